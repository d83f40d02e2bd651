"""The senses in which a motion is applied, and the responses to two of them from one analysis."""

from dataclasses import replace

from suimon._errors import SolverError
from suimon.model import DynamicSolid, Envelopes, Job, Shaking, ShakingResponse
from suimon.solvers._session import Session


def opposite_of(reversal: str, has_vertical: bool) -> str:
    """The sense with every motion turned round. A linear response to it is the same, negated."""
    turned = "".join(f"-{axis}" for axis in "HV"[: 1 + has_vertical] if axis not in reversal)
    return turned and f"/{turned}"


def turned_round(job: Job) -> Job:
    assert isinstance(job.analysis, Shaking)
    loads = tuple(replace(load, factors=-load.factors) for load in job.analysis.loads)
    accelerations = -job.analysis.accelerations
    return replace(job, analysis=replace(job.analysis, accelerations=accelerations, loads=loads))


def solve_senses(job: Job, both: bool, solver: Session) -> tuple[ShakingResponse, list[Envelopes]]:
    """The response to `job`, with its envelopes and, if `both`, those of the opposite sense."""
    model, analysis = job.model, job.analysis
    assert isinstance(model, DynamicSolid)
    assert isinstance(analysis, Shaking)
    assert analysis.watch is not None
    asked = replace(analysis, watch=replace(analysis.watch, reversed_too=both))
    response = solver.solve(replace(job, analysis=asked), ShakingResponse)
    found = [response.envelopes]
    if both and (opposite := response.reversed_envelopes) is not None:
        found.append(opposite)
    elif both:
        # A solver need not know of `reversed_too`.
        again = turned_round(replace(job, analysis=replace(analysis, gauges=())))
        found.append(solver.solve(again, ShakingResponse).envelopes)
    if None in found:
        raise SolverError("no stress envelopes came back")
    return response, [each for each in found if each is not None]
