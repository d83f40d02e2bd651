"""A study's lists and grids as axes, whose combinations are its cases."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from suimon._project import Project
from suimon.inputs._problems import Location
from suimon.inputs._schema import KeyProblem
from suimon.studies._input import Variations
from suimon.studies._keys import BadKeyError, contains, locate, value_at
from suimon.studies._values import as_text


@dataclass(frozen=True)
class KeyChange:
    key: str
    """As the user wrote it."""
    place: str
    """In the study file."""
    location: Location
    value: Any = None
    removes: bool = False


@dataclass(frozen=True)
class Level:
    """One step along an axis."""

    value: Any
    """A grid's value, or a listed case's name."""
    changes: list[KeyChange]


@dataclass(frozen=True)
class Axis:
    key: str
    """Empty for a list of cases."""
    levels: list[Level]
    short_key: str = ""
    """Stands for the key in a case's name."""

    def label(self, index: int) -> str:
        value = as_text(self.levels[index].value)
        return f"{self.short_key or self.key} = {value}" if self.key else value


def told_apart(axes: list[Axis]) -> list[Axis]:
    """Each key goes by its last part, unless another key ends alike."""
    ends = [axis.key.rpartition(".")[2] for axis in axes]
    pairs = zip(axes, ends, strict=True)
    return [replace(axis, short_key=end) if ends.count(end) == 1 else axis for axis, end in pairs]


def axes_of(given: Variations, prefix: str, project: Project) -> Iterator[Axis]:
    written = project.model_dump(exclude_unset=True)

    def change(key: str, table: str, value: Any = None, removes: bool = False) -> KeyChange:
        place = f'{prefix}{table}."{key}"'
        try:
            location = locate(key, project)
        except BadKeyError as error:
            raise KeyProblem(place, str(error)) from None
        if removes and value_at(written, location) is None:
            raise KeyProblem(place, "is not in the project file, so it cannot be removed")
        for k, step in enumerate(location):
            if isinstance(step, int) and value_at(written, location[:k]) is None:
                raise KeyProblem(place, "is in a list that the project file lacks; give all of it")
        return KeyChange(key, place, location, value, removes)

    listed = []
    for k, case in enumerate(given.case):
        changes = [change(key, f"case[{k}].set", value) for key, value in case.set.items()]
        changes += [change(key, f"case[{k}].remove", removes=True) for key in case.remove]
        listed.append(Level(case.name, changes))
    if listed:
        yield Axis("", listed)
    for key, values in given.grid.items():
        yield Axis(key, [Level(value, [change(key, "grid", value)]) for value in values])


def require_independent(changes: list[KeyChange]) -> None:
    """If one change undid another, the table would show a value that was never run."""
    for pair in combinations(changes, 2):
        outer, inner = sorted(pair, key=lambda change: len(change.location))
        drops_table = outer.removes and (inner.removes or outer.location != inner.location)
        if contains(outer.location, inner.location) and not drops_table:
            raise KeyProblem(pair[1].place, f"is also changed by {pair[0].place}")
