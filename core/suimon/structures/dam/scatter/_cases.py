"""The cases of a dam's `[[dam.scatter]]` tables."""

from typing import TYPE_CHECKING

from suimon._messages import Language, say
from suimon.codes.dam import _clauses as clauses
from suimon.results._results import Case
from suimon.results._unfinished import UNFINISHED, OutsideMethodError, cause_of, unfinished_case
from suimon.structures._kind import Context
from suimon.structures.dam._mesh import DamMesh
from suimon.structures.dam._modal import Modes
from suimon.structures.dam._models import Models
from suimon.structures.dam._outcome import Outcome, case_of
from suimon.structures.dam._peaks import Places
from suimon.structures.dam._section import Section
from suimon.structures.dam._static import AtRest
from suimon.structures.dam._thin_parts import doubting_thin_parts
from suimon.structures.dam.scatter import _checks as checks
from suimon.structures.dam.scatter._input import NO_STRENGTH_MPA, Scatter
from suimon.structures.dam.scatter._monte_carlo import run_samples
from suimon.structures.dam.scatter._points import point_elements
from suimon.structures.dam.scatter._sample import Sampler
from suimon.structures.dam.scatter._shaking import earthquake_of
from suimon.structures.dam.scatter._statistics import Tally
from suimon.structures.dam.scatter._tables import statistics_of
from suimon.structures.dam.scatter._variation import Variation

if TYPE_CHECKING:
    from suimon.report._figure import Figure

_NOT_SAMPLED = "dam_shear", "sliding", "overturning"


def scatter_cases(
    models: Models, places: Places, modes: Modes | None, rest: AtRest | None, context: Context
) -> list[Case]:
    cases = []
    for scatter in models.dam.scatter:
        name, title = scatter.name, say("scatter.title", name=scatter.name)
        if context.only_case not in (None, name):
            cases.append(Case(name=name, title=title))
            continue
        try:
            context.progress(name)
            if modes is None or rest is None:
                raise OutsideMethodError(say("dam.no_start"))
            outcomes = _outcomes(scatter, models, places.mesh, modes, rest, context)
            cases.append(case_of(name, title, outcomes))
        except UNFINISHED as error:
            cases.append(unfinished_case(name, title, cause_of(error)))
    return cases


def scatter_figures(section: Section, case: Case, language: Language) -> list["Figure"]:
    if "elements" not in case.series:
        return []
    from suimon.structures.dam.scatter import _figures

    return [
        _figures.stress_maps(section, case, language),
        _figures.safety_maps(section, case, language),
        _figures.samples_at_points(case, language),
    ]


def _outcomes(
    scatter: Scatter, models: Models, body: DamMesh, modes: Modes, rest: AtRest, context: Context
) -> list[Outcome]:
    variation = Variation(scatter, models)
    earthquake = earthquake_of(scatter, models, modes, rest, context)
    sampler = Sampler(models, earthquake, context.solver)
    if context.only_case is not None:
        # A scripter wants a model, not hours of samples.
        context.jobs[scatter.name, ""] = sampler.jobs(variation.draw(1))[0]
        return []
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
        doubting_thin_parts(body.section, checks.check_probability(scatter, run)),
        checks.check_accuracy(run),
    ]
