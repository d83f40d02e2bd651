"""The cautions that a project's input raises by itself, whatever its kinds of structure."""

from collections.abc import Iterator

from suimon._project import Project, structures_of
from suimon._units import MM
from suimon.inputs._schema import Input
from suimon.inputs._tiny_lengths import tiny_lengths
from suimon.results._caution import Caution, caution


def input_cautions(project: Project) -> Iterator[Caution]:
    structures = [structure for _, structure in structures_of(project)]
    if project.site is not None:
        yield from _millimetres(project.site, "site.", "")
    for structure in structures:
        yield from _millimetres(structure, "", structure.name)
    if not structures:
        return
    placed = {name for each in structures for _, name in each._actions()}
    if idle := [each.name for each in project.action if each._is_force and each.name not in placed]:
        yield caution("action_not_placed", names=", ".join(idle))
    if project.motion and not any(any(each._horizontal_motions()) for each in structures):
        yield caution("motion_not_used", names=", ".join(project.motion))


def _millimetres(table: Input, path: str, owner: str) -> Iterator[Caution]:
    found = [f"`{key}` = {metres / MM:g} mm" for key, metres in tiny_lengths(table, path)]
    if found:
        yield caution("millimetres", lengths=", ".join(found)).about(owner)
