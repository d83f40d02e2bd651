"""Reading a project file, and the records and logs that it names."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from suimon._errors import InputError
from suimon._project import FORMAT, Project, structures_of
from suimon._sluice._weights import Hanging, with_leaves
from suimon.inputs._document import read_document, refuse_newer_format
from suimon.inputs._files import Files
from suimon.inputs._problems import as_input_error
from suimon.inputs._schema import KeyProblem
from suimon.loads._evaluation import Actions
from suimon.motions._prepared import PreparedMotion, prepare_motion
from suimon.site._resolved import ResolvedSite, resolve_site
from suimon.structures._kind import Sources, implementation


def file_label(project: Project) -> str:
    return str(project._path or "project")


def load(path: str | PathLike[str]) -> Project:
    """Read a TOML or JSON project file and the files that it names, or raise InputError."""
    project = read_project(Path(path))
    resolve(project)
    return project


def read_project(path: Path) -> Project:
    data = read_document(path)
    refuse_newer_format(data, str(path), FORMAT)
    if type(data.get("format")) is not int:
        found = f", not {data['format']!r:.40}" if "format" in data else ""
        message = f"the file should start with `format = {FORMAT}`{found}"
        raise InputError(str(path), [("format", message)])
    project = _validate(data, str(path))
    project._path, project._folder = path, path.absolute().parent
    return project


@dataclass(frozen=True)
class Resolved:
    """A project with the files that it names read."""

    project: Project
    """As it is analysed: its piers carry their leaves."""
    site: ResolvedSite | None
    motions: dict[str, PreparedMotion]
    attachments: dict[str, object]
    files: dict[str, str]
    sha256: str
    actions: Actions
    typed: Project
    """As the user gave it, which is what the hash covers."""
    hangings: list[Hanging]


def resolve(project: Project) -> Resolved:
    """Validate again, since `model_copy` and edited lists bypass validation, and read the files."""
    if not isinstance(project, Project):
        raise TypeError(
            f"a Project is needed, not a {type(project).__name__}: "
            "use suimon.load(path), or suimon.Project(...) around a structure"
        )
    label = file_label(project)
    checked = _validate(project.model_dump(warnings=False), label)
    checked._path, checked._folder = project._path, project._folder
    checked._carried = project._carried
    files, site, motions = Files(project._folder, project._carried), None, {}
    if checked.site is not None:
        with _blaming(label, "site"):
            toes = [culvert._toes().natural for culvert in checked.culvert]
            site = resolve_site(checked.site, checked.edition, files, toes)
    for name, motion in checked.motion.items():
        with _blaming(label, f"motion.{name}"):
            motions[name] = prepare_motion(motion, site, files)
    attachments, actions = {}, Actions(checked.action, site)
    sources = Sources(site, files, actions, motions)
    for key, structure in structures_of(checked):
        with _blaming(label, key):
            attachments[structure.name] = implementation(structure.kind).read(structure, sources)
        for place, name in structure._horizontal_motions():
            if motions[name].source.is_vertical:
                raise InputError(label, [(f"{key}.{place}", f"{name} is a vertical component")])
    content = checked.model_dump(mode="json", exclude_defaults=True)
    digest = hashlib.sha256(json.dumps([content, files.hashes], sort_keys=True).encode())
    try:
        loaded, hangings = with_leaves(checked)
    except KeyProblem as error:
        raise InputError(label, [(error.key, error.message)]) from error
    sha256 = digest.hexdigest()
    return Resolved(
        loaded, site, motions, attachments, files.hashes, sha256, actions, checked, hangings
    )


def _validate(data: dict[str, Any], file: str) -> Project:
    try:
        return Project.model_validate(data)
    except ValidationError as error:
        raise as_input_error(error, Project, file) from None


@contextmanager
def _blaming(file: str, table: str) -> Iterator[None]:
    try:
        yield
    except KeyProblem as error:
        raise InputError(file, [(f"{table}.{error.key}", error.message)]) from error
