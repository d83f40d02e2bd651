"""The suite's cases, by name: the rules of the contract, and then the closed forms."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields, make_dataclass, replace
from functools import partial
from typing import Any

import pytest

from suimon._errors import SolverError
from suimon.model import DynamicSolid, Job, PlaneSolid, SofteningSolid
from suimon.solvers._hooks import Solver
from suimon.solvers._trials import TRIALS
from suimon.solvers._trials._attempt import CLAIMS_NOTHING, attempt, refusal_of, version_of
from suimon.solvers._trials._trial import Trial

_TIME_LIMIT_S = 120.0


def _claims_something(solver: Solver) -> None:
    if not _claimed(solver):
        raise SolverError(CLAIMS_NOTHING)


def _refuses_unknown_types(solver: Solver) -> None:
    known = [make().job for make in TRIALS.values()]
    accepted = {
        what
        for trial in _claimed_or_skip(solver)
        for what, job in _unknown_jobs(trial.job, known)
        if refusal_of(solver, job) is None
    }
    if accepted:
        raise SolverError(f"it accepts {'; '.join(sorted(accepted))}")


def _works_after_no_time(solver: Solver) -> None:
    """With no time it may stop, or answer at once. The next job must not suffer."""
    trial = _claimed_or_skip(solver)[0]
    with suppress(SolverError):
        solver.solve(trial.job, 1e-6)
    attempt(solver, trial, _TIME_LIMIT_S)


def _exports_text_or_says_that_it_cannot(solver: Solver) -> None:
    for trial in _claimed_or_skip(solver):
        try:
            script: object = solver.script(trial.job, "A title")
        except SolverError:
            continue
        if not isinstance(script, str) or not script.strip():
            raise SolverError(f"`script` gave {script!r}")


def _meets_closed_form(make: Callable[[], Trial], solver: Solver) -> None:
    trial = make()
    if refusal := refusal_of(solver, trial.job):
        pytest.skip(f"it refuses {refusal}")
    attempt(solver, trial, _TIME_LIMIT_S)


def _claimed(solver: Solver) -> list[Trial]:
    trials = (make() for make in TRIALS.values())
    return [trial for trial in trials if refusal_of(solver, trial.job) is None]


def _claimed_or_skip(solver: Solver) -> list[Trial]:
    return _claimed(solver) or pytest.skip(CLAIMS_NOTHING)


def _unknown_jobs(job: Job, known: list[Job]) -> Iterator[tuple[str, Job]]:
    """What is unknown, and the job. `known` has every pair of model and analysis there is."""
    model, analysis = type(job.model).__name__, type(job.analysis).__name__
    yield f"an unknown model with {analysis}", replace(job, model=_future(job.model))
    yield f"an unknown analysis of a {model}", replace(job, analysis=_future(job.analysis))
    own = {type(other.analysis) for other in known if type(other.model) is type(job.model)}
    foreign = {type(other.analysis): other.analysis for other in known}
    for kind in foreign.keys() - own:
        yield f"{kind.__name__} of a {model}", replace(job, analysis=foreign[kind])
    for part, changed in _with_unknown_parts(job.model):
        yield f"an unknown {part} in a {model}", replace(job, model=changed)


def _with_unknown_parts(model: object) -> Iterator[tuple[str, Any]]:
    if isinstance(model, PlaneSolid):
        yield "material", replace(model, materials=_last_unknown(model.materials))
    elif isinstance(model, DynamicSolid):
        for part, solid in _with_unknown_parts(model.solid):
            yield part, replace(model, solid=solid)
        if model.added_mass is not None:
            yield "added mass", replace(model, added_mass=_future(model.added_mass))
        if model.damping:
            yield "damping", replace(model, damping=_last_unknown(model.damping))
    elif isinstance(model, SofteningSolid):
        for part, elastic in _with_unknown_parts(model.elastic):
            yield part, replace(model, elastic=elastic)
        yield "curve", replace(model, curves=_last_unknown(model.curves))


def _last_unknown(parts: tuple[Any, ...]) -> tuple[Any, ...]:
    return *parts[:-1], _future(parts[-1])


def _future(known: Any) -> Any:
    """With the same fields, so that only its type tells it apart."""
    values = {field.name: getattr(known, field.name) for field in fields(known)}
    return make_dataclass(f"Future{type(known).__name__}", values, frozen=True, eq=False)(**values)


CASES: dict[str, Callable[[Solver], object]] = {
    "contract-version": version_of,
    "contract-claims": _claims_something,
    "contract-unknown-types": _refuses_unknown_types,
    "contract-no-time": _works_after_no_time,
    "contract-export": _exports_text_or_says_that_it_cannot,
    **{name: partial(_meets_closed_form, make) for name, make in TRIALS.items()},
}
