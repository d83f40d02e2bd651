"""The model and analysis behind one case, with no more analysis than it takes to make them."""

from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, replace

from suimon._errors import InputError, SolverError
from suimon._loading import file_label, resolve
from suimon._project import Project, structures_of
from suimon._run import context_of, open_session, require_project, verified
from suimon.model import Job
from suimon.results._results import Case, StructureResult, leaves
from suimon.solvers._session import Session
from suimon.structures._kind import Structure, implementation
from suimon.structures.spillway import Spillway

_BY_FORMULAS = ("gate", "basin")
_DEFAULT_CASES = {"pier": "across/L2-2"}
_NO_MODEL = "is worked out with no solver, so it has no model to give"
_DIAGONAL = (
    "The added mass is diagonal, as with `--solver opensees`, which cannot take the full matrix.\n"
    "So the results differ from those of a plain `suimon run`."
)


def prepare(
    project: Project,
    case: str,
    *,
    structure: str | None = None,
    part: str | None = None,
    solver: str | None = None,
) -> Job:
    """The model and analysis behind one case, such as `across/L2-2`.

    `structure` may be left out when only one has a model. `part`, such as `C1+` or `frame-`,
    defaults to the one that governs; finding that out may run the case.
    """
    request = _Request(require_project(project), structure, case, part, None)
    with closing(open_session(solver, None)) as session:
        return request.chosen_from(request.parts(session))[1]


def exported(
    project: Project,
    case: str | None,
    *,
    structure: str | None,
    part: str | None,
    solver: str | None,
    progress: Callable[[str], None],
) -> str:
    """The script of the job that `run` solves, or else of the one that its writer would get."""
    request, writer = _Request(project, structure, case, part, progress), solver or "opensees"
    with (
        closing(open_session(solver, None)) as session,
        closing(open_session(writer, None)) as writing,
    ):
        parts, notes = request.parts(session), list[str]()
        if solver is None and request.meets_refusal(parts, writing):
            session.refuses_as = writing
            parts = request.parts(session)
            notes = [_DIAGONAL]
        name, job = request.chosen_from(parts)
        names = project.title or file_label(project), request.structure.name, request.case, name
        script = writing.script(job, "\n".join([", ".join(filter(None, names)), *notes]))
    for note in notes:
        progress(note)
    return script


@dataclass(frozen=True)
class _Parts:
    jobs: dict[str, Job]
    governing: str


class _Found(BaseException):
    """Ends a verification early. It is no `Exception`, so that nothing reports it as a fault."""


class _Watched(dict[tuple[str, str], Job]):
    """A context's `jobs`, which stops the work when the one that is wanted arrives."""

    def __init__(self, wanted: tuple[str | None, str]) -> None:
        self._wanted = wanted

    def __setitem__(self, key: tuple[str, str], job: Job) -> None:
        super().__setitem__(key, job)
        if key == self._wanted:
            raise _Found


class _Request:
    def __init__(
        self,
        project: Project,
        structure: str | None,
        case: str | None,
        part: str | None,
        progress: Callable[[str], None] | None,
    ) -> None:
        self._file, self._resolved, self._progress = file_label(project), resolve(project), progress
        self._by_name = {s.name: s for _, s in structures_of(self._resolved.project)}
        self.structure = self._structure(structure)
        self.case = _DEFAULT_CASES.get(self.structure.kind) if case is None else case
        # The results say ± where one sense stands for both.
        self._part = part and part.replace("±", "+")

    def parts(self, session: Session) -> _Parts:
        structure, jobs = self.structure, _Watched((self.case, self._part or ""))
        finished: dict[str, StructureResult] = {}
        context = context_of(self._resolved, structure, session, finished, self._progress)
        for _, _, name in structure._references():
            other = self._by_name[name]
            around = context_of(self._resolved, other, session, finished, self._progress)
            finished[name], _ = verified(other, replace(around, only_case=self._case_of_others()))
        try:
            watched = replace(context, only_case=self.case or "", jobs=jobs)
            cases = implementation(structure.kind).verify(structure, watched).cases
            governing = self._among(cases, any(of == self.case for of, _ in jobs)).part
        except _Found:
            governing = self._part or ""
        found = {name: job for (of, name), job in jobs.items() if of == self.case}
        return _Parts(found, governing.replace("±", "+"))

    def meets_refusal(self, parts: _Parts, writing: Session) -> bool:
        """A part that is not there may be what takes the place of one that is refused."""
        chosen = parts.jobs.get(self._part or parts.governing)
        return any(map(writing.refusal, [chosen] if chosen else parts.jobs.values()))

    def chosen_from(self, parts: _Parts) -> tuple[str, Job]:
        name = self._part or parts.governing
        if name in parts.jobs:
            return name, parts.jobs[name]
        if "" in parts.jobs:
            raise self._error("part", f"should be left out, since {self.case} has no parts")
        raise self._not_among("part", self._part or None, parts.jobs)

    def _structure(self, name: str | None) -> Structure:
        modelled = [s.name for s in self._by_name.values() if s.kind not in _BY_FORMULAS]
        if not modelled:
            raise self._error("", f"everything in it {_NO_MODEL}")
        if name is None and len(modelled) == 1:
            name = modelled[0]
        if name in modelled:
            return self._by_name[name]
        if name in self._by_name or name in self._resolved.actions:
            raise self._error("structure", f"{name!r} {_NO_MODEL}; try {', '.join(modelled)}")
        raise self._not_among("structure", name, modelled)

    def _case_of_others(self) -> str:
        """The one case that it reads from a structure that it stands on, if that has it."""
        if isinstance(self.structure, Spillway):
            sources = {each.name: each.dam_case for each in self.structure.time_history}
            return sources.get(self.case or "") or ""
        return self.case or ""

    def _among(self, cases: list[Case], has_jobs: bool) -> Case:
        by_name = {case.name: case for case in cases}
        if self.case not in by_name and "all" not in by_name:
            raise self._not_among("case", self.case, by_name)
        case = by_name.get(self.case or "") or cases[0]
        if has_jobs:
            return case
        if failed := [c for leaf in leaves(case) for c in leaf.checks if c.verdict != "OK"]:
            raise SolverError("; ".join(str(check.cause or check.title) for check in failed))
        raise self._error("case", f"{self.case!r} {_NO_MODEL}")

    def _not_among(self, option: str, value: str | None, choices: Iterable[str]) -> InputError:
        wrong = "" if value is None else f", not {value!r}"
        return self._error(option, f"should be one of {', '.join(choices)}{wrong}")

    def _error(self, option: str, message: str) -> InputError:
        return InputError(self._file, [(option, message)])
