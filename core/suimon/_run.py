"""From a project to its results."""

import logging
import math
from collections.abc import Callable, Iterator
from contextlib import closing
from datetime import datetime

from suimon._errors import InputError
from suimon._loading import Resolved, resolve
from suimon._messages import say
from suimon._project import Project, structures_of
from suimon._slips import input_cautions
from suimon._sluice._findings import as_one_structure
from suimon._version import __version__
from suimon.checklist._sheet import filled
from suimon.results._caution import Caution
from suimon.results._comparison import cross_check_case
from suimon.results._results import Case, Results, SolverUsed, StructureResult
from suimon.results._unfinished import unfinished_case
from suimon.site._cautions import site_cautions
from suimon.site._summary import site_conditions
from suimon.solvers._discovery import ALL_BUILT_IN, listed_solvers, solver_names
from suimon.solvers._session import Session
from suimon.structures._kind import Context, Findings, Structure, implementation

DEFAULT_TIME_LIMIT_S = 300.0
_LONGEST_TIME_LIMIT_S = 1e6

Verified = tuple[StructureResult, list[Caution]]


def run(
    project: Project,
    *,
    solver: str | None = None,
    time_limit_s: float | None = None,
    cross_check: bool = False,
    progress: Callable[[str], None] | None = None,
) -> Results:
    """Verify every structure. An analysis that fails gives INCOMPLETE, not an exception.

    `time_limit_s` applies to each analysis. `progress` is called with a line for each case.
    `cross_check` repeats the analyses in the other built-in solver, and adds a case that compares.
    """
    resolved = resolve(require_project(project))
    project = resolved.project
    require_options(solver, time_limit_s)  # Bad options should not wait for the motions.
    motions = list(_motion_summaries(resolved, progress))
    finished: dict[str, StructureResult] = {}
    cautions = list(input_cautions(resolved.typed))
    cautions += site_cautions(resolved.site) if resolved.site else []
    for _, structure in structures_of(project):

        def verify(session: Session, structure: Structure = structure) -> Verified:
            return verified(structure, context_of(resolved, structure, session, finished, progress))

        with closing(open_session(solver, time_limit_s)) as session:
            finished[structure.name], raised = verify(session)
        cautions += raised
        if cross_check and (first := finished[structure.name]).solvers:
            compared = _cross_check(first, verify, solver, time_limit_s)
            finished[structure.name] = first.model_copy(update={"cases": [*first.cases, compared]})
    results = Results(
        title=project.title,
        version=__version__,
        created=datetime.now().astimezone().isoformat(timespec="seconds"),
        input_sha256=resolved.sha256,
        files=resolved.files,
        cautions=cautions,
        structures=list(finished.values()),
        conditions=[
            *(site_conditions(resolved.site, finished.values()) if resolved.site else []),
            *motions,
        ],
        actions=[each.case for each in resolved.actions.values()],
    )
    return filled(as_one_structure(results, project, resolved.hangings), resolved)


def open_session(
    solver: str | None, time_limit_s: float | None, second_opinion: bool = False
) -> Session:
    require_options(solver, time_limit_s)
    limit = DEFAULT_TIME_LIMIT_S if time_limit_s is None else time_limit_s
    return Session(solver, min(limit, _LONGEST_TIME_LIMIT_S), second_opinion)


def require_project(given: object) -> Project:
    if isinstance(given, Project):
        return given
    raise TypeError(
        f"a Project is needed, not a {type(given).__name__}: "
        "use suimon.load(path), or suimon.Project(...) around a structure"
    )


def require_options(solver: str | None, time_limit_s: float | None) -> None:
    for name in listed_solvers(solver):
        if name != ALL_BUILT_IN and name not in solver_names():
            known = ", ".join(solver_names())
            raise InputError("", [("solver", f"{name!r} is not installed; there is {known}")])
    if time_limit_s is not None and (math.isnan(time_limit_s) or time_limit_s <= 0):
        raise InputError("", [("time limit", "should be a positive number of seconds")])


def _cross_check(
    first: StructureResult,
    verify: Callable[[Session], Verified],
    solver: str | None,
    time_limit_s: float | None,
) -> Case:
    with closing(open_session(solver, time_limit_s, second_opinion=True)) as other:
        second, _ = verify(other)
        if not other.has_refused:
            return cross_check_case(first, second)
        with closing(open_session(solver, time_limit_s)) as session:
            session.refuses_as = other
            case = cross_check_case(verify(session)[0], second)
    return case.model_copy(update={"notes": [*case.notes, say("cross_check.same_model")]})


def _motion_summaries(resolved: Resolved, progress: Callable[[str], None] | None) -> Iterator[Case]:
    for name, motion in resolved.motions.items():
        # Its spectra need scipy.signal, which takes longer to import than a pier takes to push.
        from suimon.motions._summary import motion_summary

        if progress is not None:
            progress(f"motion {name}")
        yield motion_summary(name, motion)


def context_of(
    resolved: Resolved,
    structure: Structure,
    session: Session,
    finished: dict[str, StructureResult],
    progress: Callable[[str], None] | None,
) -> Context:
    def report(stage: str) -> None:
        if progress is not None:
            progress(f"{structure.name}: {stage}")

    project = resolved.project
    return Context(
        resolved.site,
        project.edition,
        resolved.motions,
        project.material,
        session,
        report,
        finished,
        resolved.attachments[structure.name],
        actions=resolved.actions,
    )


def verified(structure: Structure, context: Context) -> Verified:
    try:
        return _filed(structure, implementation(structure.kind).verify(structure, context), context)
    except Exception as error:
        # A fault of ours in one structure must not cost the user the others.
        logging.getLogger("suimon").debug("verification failed", exc_info=True)
        cause = say("cause.internal", error=f"{type(error).__name__}: {error}")
        return _filed(
            structure, Findings([unfinished_case("all", say("case.all"), cause)]), context
        )


def _filed(structure: Structure, findings: Findings, context: Context) -> Verified:
    result = StructureResult(
        name=structure.name,
        kind=structure.kind,
        cases=findings.cases,
        input=structure.model_dump(mode="json", exclude_none=True),
        solvers=[SolverUsed(name=n, version=v) for n, v in context.solver.versions.items()],
        tables=findings.tables,
        notes=findings.notes,
    )
    return result, list(dict.fromkeys(each.about(structure.name) for each in findings.cautions))
