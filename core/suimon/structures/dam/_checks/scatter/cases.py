"""The cases of a dam's `[[dam.scatter]]` tables."""

from suimon._messages import say
from suimon.codes.dam import _clauses as clauses
from suimon.results._outcome import Outcome, case_of
from suimon.results._results import Case
from suimon.structures._plan import Jobs, PlannedCase
from suimon.structures.dam._checks.scatter import verdict as checks
from suimon.structures.dam._checks.scatter.monte_carlo import run_samples
from suimon.structures.dam._checks.scatter.sample import Sampler
from suimon.structures.dam._checks.scatter.shaking import earthquake_of
from suimon.structures.dam._checks.scatter.statistics import Tally, point_elements
from suimon.structures.dam._checks.scatter.tables import statistics_of
from suimon.structures.dam._checks.start import Groundwork, Start
from suimon.structures.dam._checks.thin_parts import incomplete_if_mesh_too_coarse
from suimon.structures.dam._input.scatter import NO_STRENGTH_MPA, Scatter
from suimon.structures.dam._model.variation import Variation

_NOT_SAMPLED = "dam_shear", "sliding", "overturning"


def scatter_case(scatter: Scatter, groundwork: Groundwork) -> PlannedCase:
    name, title = scatter.name, say("scatter.title", name=scatter.name)

    def first_sample() -> Jobs:
        start = groundwork.start
        sampler = Sampler(start.models, earthquake_of(scatter, start), start.context.solver)
        return [("", sampler.jobs(Variation(scatter, start.models).draw(1))[0])]

    def analyse() -> Case:
        return case_of(name, title, _outcomes(scatter, groundwork.start))

    return PlannedCase(name, title, analyse, first_sample, effort=3)


def _outcomes(scatter: Scatter, start: Start) -> list[Outcome]:
    models, body, context = start.models, start.places.mesh, start.context
    variation, earthquake = Variation(scatter, models), earthquake_of(scatter, start)
    sampler = Sampler(models, earthquake, context.solver)
    uniform = sampler.analyse(variation.uniform())
    tally = Tally(body, point_elements(scatter, body, variation.varies))
    run = run_samples(sampler, variation, tally, lambda s: context.progress(f"{scatter.name}: {s}"))
    failed = Outcome(checks=[checks.failure_of(scatter, run)] if run.failures else [])
    if not tally.count:
        return [failed]
    method = Outcome(
        clauses=[checks.METHOD, checks.STRENGTH, checks.FACTORS, checks.VARIATION],
        notes=[
            say(f"scatter_note.{key}", least=NO_STRENGTH_MPA)
            for key in ("method", "strengths", "redrawn", "factors", "probability", "scope")
        ],
    )
    method.clauses += [clauses.BIAXIAL, clauses.FACES, clauses.RESOLUTION]
    if not sampler.limits.all():
        method.unchecked = [say("dam_unchecked.some_strengths")]
    method.unchecked += [say(f"dam_unchecked.{key}") for key in _NOT_SAMPLED]
    return [
        failed,
        method,
        earthquake.setting,
        statistics_of(run, uniform, variation, sampler.limits),
        incomplete_if_mesh_too_coarse(body.section, checks.check_probability(scatter, run)),
        checks.check_accuracy(run),
    ]
