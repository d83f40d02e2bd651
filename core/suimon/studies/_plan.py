"""From a study file to its cases, each with everything that a worker needs."""

import hashlib
import json
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from itertools import product
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from suimon._errors import InputError
from suimon._loading import load
from suimon._program import plugin_version, program
from suimon._project import Project
from suimon.inputs._files import file_name
from suimon.inputs._problems import Location, as_input_error, key_path
from suimon.inputs._schema import KeyProblem
from suimon.inputs._text import read_bytes
from suimon.studies._axes import Axis, KeyChange, axes_of, require_independent, told_apart
from suimon.studies._input import MOST_CASES, Study, read_study
from suimon.studies._keys import contains, edited, value_at
from suimon.studies._tasks import Analysis, Options


@dataclass(frozen=True)
class StudyCase:
    """One case of the study."""

    sweep: str
    indices: tuple[int, ...]
    """Along each of its sweep's axes."""
    name: str
    parameters: dict[str, Any]
    """The value of each key that it sets, and None for each that it removes."""
    changed: list[Location]
    key: str
    """Of everything that its results depend on. Empty if its input is invalid."""
    problem: str = ""


@dataclass(frozen=True)
class StudyPlan:
    study: Study
    axes: dict[str, list[Axis]]
    """By sweep."""
    points: list[StudyCase]
    analyses: dict[str, Analysis]
    """By key, so that a case that several sweeps share is run once."""
    originals: dict[str, tuple[Location, Any]]
    """The place of each key that some case changes, and the project's own value there."""

    def original(self, point: StudyCase, key: str) -> Any:
        """The single value that `point` leaves `key` at. None if it changes a table above it."""
        location, value = self.originals[key]
        is_hidden = any(contains(changed, location) for changed in point.changed)
        return None if is_hidden or isinstance(value, dict | list) else value


def plan_study(path: Path, options: Options) -> StudyPlan:
    study = read_study(path)
    project_path = path.parent / file_name(study.project)
    try:
        _require_file(project_path)
        base = load(project_path)
        shared = list(axes_of(study, "", base))
        axes = {
            sweep.name: told_apart([*shared, *axes_of(sweep, f"sweep[{k}].", base)])
            for k, sweep in enumerate(study.sweep)
        } or {"": told_apart(shared)}
        count = sum(math.prod(len(axis.levels) for axis in each) for each in axes.values())
        if count > MOST_CASES:
            raise KeyProblem("grid", f"gives {count:,} cases; the limit is {MOST_CASES:,}")
        planner = _Planner(base, project_path.parent, options)
        points = [point for name, each in axes.items() for point in planner.points(name, each)]
    except KeyProblem as error:
        raise InputError(str(path), [(error.key, error.message)]) from None
    if not planner.analyses:
        message = f"no case is valid. In the first, {points[0].name}: {points[0].problem}"
        raise InputError(str(path), [("", message)])
    whole = base.model_dump(mode="json", exclude_none=True)
    originals = {key: (place, value_at(whole, place)) for place, key in planner.spellings.items()}
    return StudyPlan(study, axes, points, planner.analyses, originals)


def _require_file(path: Path) -> None:
    with suppress(OSError):
        if path.is_file():
            return
    raise KeyProblem("project", f"there is no file {path}")


class _Planner:
    def __init__(self, base: Project, folder: Path, options: Options) -> None:
        self.analyses: dict[str, Analysis] = {}
        self._base = base.model_dump(mode="json", exclude_unset=True)
        self._folder, self._options = folder, options
        self._program, self._plugin = program(options.solver), plugin_version(options.solver)
        self._contents: dict[str, bytes] = {}
        self._hashes: dict[str, str] = {}
        # Two spellings of one key share a column.
        self.spellings: dict[Location, str] = {}

    def points(self, sweep: str, axes: list[Axis]) -> Iterator[StudyCase]:
        for indices in product(*(range(len(axis.levels)) for axis in axes)):
            steps = list(zip(axes, indices, strict=True))
            changes = [change for axis, k in steps for change in axis.levels[k].changes]
            require_independent(changes)
            name = ", ".join(axis.label(k) for axis, k in steps)
            try:
                key, problem = self._register(self._project(changes)), ""
            except InputError as error:
                key, problem = "", "; ".join(str(error).splitlines())
            changed = [change.location for change in changes]
            yield StudyCase(sweep, indices, name, self._parameters(changes), changed, key, problem)

    def _parameters(self, changes: list[KeyChange]) -> dict[str, Any]:
        removed = [change.location for change in changes if change.removes]
        return {
            self.spellings.setdefault(change.location, change.key): (
                None if any(contains(gone, change.location) for gone in removed) else change.value
            )
            for change in changes
        }

    def _project(self, changes: list[KeyChange]) -> Project:
        values = {change.location: change.value for change in changes if not change.removes}
        removed = [change.location for change in changes if change.removes]
        try:
            return Project.model_validate(edited(self._base, values, removed))
        except ValidationError as error:
            problems = as_input_error(error, Project, "")
            # A value may suit some cases and not others, but a misspelt key suits none.
            for unknown in (d["loc"] for d in error.errors() if d["type"] == "extra_forbidden"):
                for change in changes:
                    if contains(unknown, change.location) or contains(change.location, unknown):
                        message = dict(problems.problems)[key_path(unknown)]
                        raise KeyProblem(change.place, f"`{unknown[-1]}`: {message}") from None
            raise problems from None

    def _register(self, project: Project) -> str:
        names = sorted({file_name(path) for path in _paths_in(project.model_dump())})
        for name in names:
            if name not in self._contents:
                self._contents[name] = read_bytes(self._folder / name)
                self._hashes[name] = hashlib.sha256(self._contents[name]).hexdigest()
        data = project.model_dump(mode="json")
        covered = data, [self._hashes[name] for name in names], asdict(self._options), self._program
        key = hashlib.sha256(json.dumps(covered).encode()).hexdigest()[:20]
        files = {name: self._contents[name] for name in names}
        self.analyses.setdefault(key, Analysis(data, files, self._options, self._plugin))
        return key


def _paths_in(data: object) -> Iterator[Path]:
    if isinstance(data, Path):
        yield data
    elif isinstance(data, dict | list | tuple):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _paths_in(item)
