"""The ground's deformation under the levee's weight and liquefaction."""

from dataclasses import dataclass, field, replace

from suimon._messages import Text, say
from suimon.codes._motion_levels import LEVEL2, Level2
from suimon.inputs._files import Files
from suimon.model import SolidResponse
from suimon.model._responses import Array
from suimon.results._caution import Caution
from suimon.results._results import Case
from suimon.results._unfinished import UNFINISHED, OutsideMethodError, cause_of, unfinished_case
from suimon.site._liquefaction import assess
from suimon.site._resolved import ResolvedSite
from suimon.structures._kind import Context
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._movement import Movement
from suimon.structures.culvert._resolution import Resolution
from suimon.structures.culvert._soils import Stratum, missing
from suimon.structures.culvert.ground._cautions import ground_cautions
from suimon.structures.culvert.ground._earthquake import Shaken, reconsolidate
from suimon.structures.culvert.ground._level_case import level_case, limit_doubts
from suimon.structures.culvert.ground._liquefaction import borehole_column, judge, stiffness_ratios
from suimon.structures.culvert.ground._model import model_of
from suimon.structures.culvert.ground._section import Section
from suimon.structures.culvert.ground._section_building import section_of
from suimon.structures.culvert.ground._stages import Built, stages_job
from suimon.structures.culvert.ground._stages_case import STAGES_CASE, stages_case
from suimon.structures.culvert.ground._stiffness import StiffnessChart, chart_of
from suimon.structures.culvert.ground._undrained import (
    Undrained,
    deform,
    undrained_job,
    with_sides_further,
)


@dataclass(frozen=True)
class GroundFindings:
    """A level is absent from `movements` when its case is INCOMPLETE."""

    cases: list[Case]
    movements: dict[Level2, Movement]
    cautions: list[Caution] = field(default_factory=list)


@dataclass(frozen=True)
class _Read:
    section: Section
    chart: StiffnessChart | None


def read_ground(geometry: Geometry, site: ResolvedSite, files: Files) -> object:
    """Read what `[culvert.ground]` names, and raise KeyProblem for bad input. It must be quick."""
    given = geometry.culvert.ground
    assert given is not None
    return _Read(section_of(geometry, given, site), chart_of(given, files))


def analyse_ground(
    geometry: Geometry, strata: list[Stratum], read: object, context: Context
) -> GroundFindings:
    assert isinstance(read, _Read)
    titles = {STAGES_CASE: say("ground.stages")} | {f"ground/{m}": _title(m) for m in LEVEL2}
    if context.only_case not in (None, *titles):
        return GroundFindings([Case(name=name, title=title) for name, title in titles.items()], {})
    try:
        built = _build(read.section, strata, context)
    except UNFINISHED as error:
        return GroundFindings(
            [unfinished_case(*each, cause_of(error)) for each in titles.items()], {}
        )
    findings, levels = GroundFindings([stages_case(built)], {}), _Levels(built, read.chart, context)
    for level in LEVEL2:
        if context.only_case not in (None, f"ground/{level}"):
            findings.cases.append(Case(name=f"ground/{level}", title=_title(level)))
            continue
        try:
            case, movement, cautions = levels.analyse(level)
        except UNFINISHED as error:
            findings.cases.append(
                unfinished_case(f"ground/{level}", _title(level), cause_of(error))
            )
            continue
        findings.cases.append(case)
        findings.cautions.extend(cautions)
        if case.verdict == "OK":
            findings.movements[level] = movement
    return findings


def _title(level: Level2) -> Text:
    return say("ground.level", level=say(f"level.{level}"))


def _build(section: Section, strata: list[Stratum], context: Context) -> Built:
    site = context.site
    assert site is not None
    assert site.profile is not None
    assert site.ground is not None
    if site.profile.water_depth is None:
        raise missing("site.water_level_m")
    if site.ground.base_depth is None and section.given.depth_m is None:
        raise OutsideMethodError(say("ground_cause.no_base", depth=site.profile.bottom))
    context.progress(STAGES_CASE)
    model = model_of(section, strata)
    job = context.jobs[STAGES_CASE, "stages"] = stages_job(model)
    return Built(model, context.solver.solve(job, SolidResponse))


class _Levels:
    """Both levels often soften the same elements alike, and then share the undrained step."""

    def __init__(self, built: Built, chart: StiffnessChart | None, context: Context) -> None:
        self._built, self._chart, self._context = built, chart, context
        self._solved: dict[bytes, tuple[Undrained, Array]] = {}

    def analyse(self, level: Level2) -> tuple[Case, Movement, list[Caution]]:
        built, context, name = self._built, self._context, f"ground/{level}"
        assert context.site is not None
        context.progress(name)
        borehole = assess(borehole_column(context.site), level, context.site.khg(level))
        judged = judge(built, context.site, level, borehole)
        ratios = stiffness_ratios(built, judged, self._chart)
        key = ratios.tobytes() + judged.liquefies.tobytes()
        if key not in self._solved:
            undrained = deform(built, ratios, judged.liquefies, context.solver)
            self._solved[key] = undrained, with_sides_further(built, undrained, context.solver)
        undrained, wider = self._solved[key]
        context.jobs[name, "undrained"] = undrained_job(built, undrained.ratios)
        shaken = Shaken(built, judged, undrained, reconsolidate(built, judged, context, name))
        blank = Case(name=name, title=_title(level), part="undrained")
        case = level_case(blank, shaken, wider, borehole, context.site, level)
        movement = replace(
            built.model.movement(shaken.since_built),
            doubts=limit_doubts(shaken),
            resolution=Resolution(built.model.section.given.mesh_size_m, shaken.has_edge),
        )
        return case, movement, list(ground_cautions(shaken, borehole, level))
