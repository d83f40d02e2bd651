"""Items 13 to 18, 28 and 29: the deformation of the ground under one culvert."""

from collections.abc import Callable, Iterator
from functools import wraps

from suimon._messages import say
from suimon.checklist._finding import Finding, State
from suimon.checklist._subject import LIQUEFACTION_DOUBTS, Subject, lacking
from suimon.checklist._wording import joined, row_text, worded
from suimon.codes._motion_levels import LEVEL2
from suimon.results._results import Case
from suimon.structures.culvert._input.culvert import Culvert

_Culvert = Subject[Culvert]
_Item = Callable[[_Culvert], Iterator[Finding]]
_STAGES, _SHAKEN = ["ground/stages"], [f"ground/{level}" for level in LEVEL2]
_SETTLEMENT = "crest_settlement_mm"


def _of_our_analysis(item: _Item) -> _Item:
    """Another program's analysis is for the engineer to review; a failed one of ours is not."""

    @wraps(item)
    def findings(culvert: _Culvert) -> Iterator[Finding]:
        if culvert.given.ground is not None:
            yield from item(culvert)
            yield from ground_doubts(culvert)
            return
        for level in LEVEL2:
            given = [d for d in culvert.given.displacement if d.level in (None, level)]
            if not given:
                cause = say("cause.missing_input", key=f"ground / displacement ({level})")
                yield culvert.found(State.MISSING, lacking(cause))
            for each in given:
                source = each.file.as_posix() if each.file else worded("project_file")
                yield culvert.found(State.JUDGEMENT, worded("imported", source=source))

    return findings


def ground_doubts(culvert: _Culvert) -> Iterator[Finding]:
    for case in culvert.result.cases:
        if case.name.startswith("ground/") and case.verdict != "OK":
            yield culvert.unfinished(case)


def scaled_movement(culvert: _Culvert) -> Iterator[Finding]:
    """The sheet asks for a correction past 0.75 H, and scaling the movement down is none."""
    for case in culvert.result.cases:
        if case.name in LEVEL2:
            yield from culvert.checks(case, ["settlement_limit"])


@_of_our_analysis
def method(culvert: _Culvert) -> Iterator[Finding]:
    yield from culvert.described(_SHAKEN, _SETTLEMENT, State.JUDGEMENT, lambda _: worded("method"))
    ground = culvert.given.ground
    if ground and (ground.stiffness_table or ground.stiffness_file):
        yield culvert.found(State.JUDGEMENT, worded("stiffness_table"))
    for soil in culvert.given.soil:
        if soil.liquefied_ratio is not None:
            text = worded("stiffness_ratio", layer=soil.layer, ratio=soil.liquefied_ratio)
            yield culvert.found(State.JUDGEMENT, text)


@_of_our_analysis
def model(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        yield culvert.found(State.JUDGEMENT, worded("mesh", **case.values), case)
        yield from _whole_table(culvert, case, "ground_materials")

    return culvert.solved(_STAGES, "elements", findings)


@_of_our_analysis
def stages(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        names = joined((next(iter(row.values())) for row in case.tables["stages"]), " → ", " → ")
        yield culvert.found(State.JUDGEMENT, worded("stages", names=names, **case.values), case)

    return culvert.solved(_STAGES, "rebound_mm", findings)


@_of_our_analysis
def settlement(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        governs = case.values["limit_governs"] not in ("no", 0)
        key = "settlement_limited" if governs else "settlement"
        yield culvert.found(State.JUDGEMENT, worded(key, **case.values), case)

    yield from culvert.solved(_SHAKEN, _SETTLEMENT, findings)
    yield from scaled_movement(culvert)


@_of_our_analysis
def reconsolidation(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        yield culvert.found(State.OK, worded("reconsolidation", **case.values), case)
        if case.values["liquefied_area_m2"] and not case.values["reconsolidation_mm"]:
            yield culvert.found(State.JUDGEMENT, worded("no_reconsolidation"), case)

    yield from culvert.solved(_SHAKEN, "reconsolidation_mm", findings)
    yield from culvert.cautions(*LIQUEFACTION_DOUBTS)


@_of_our_analysis
def hollow_weight(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        box = float(case.values["culvert_unit_weight_kN_m3"])
        fill = culvert.given.levee.unit_weight_kN_m3
        if fill is not None and box < fill:
            yield culvert.found(State.OK, worded("box_lighter", box=box, fill=fill), case)
        else:
            yield culvert.found(State.JUDGEMENT, worded("box_heavier", box=box, fill=fill), case)

    return culvert.solved(_STAGES, "culvert_unit_weight_kN_m3", findings)


@_of_our_analysis
def liquefied_zone(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        fields = {"FL_min": None, **case.values}
        yield culvert.found(State.JUDGEMENT, worded("liquefied_zone", **fields), case)
        yield from _whole_table(culvert, case, "liquefied_layers")

    return culvert.solved(_SHAKEN, "liquefied_area_m2", findings)


@_of_our_analysis
def deformed_shape(culvert: _Culvert) -> Iterator[Finding]:
    yield from culvert.described(
        _SHAKEN, _SETTLEMENT, State.JUDGEMENT, lambda c: worded("deformed_shape", **c.values)
    )
    yield from scaled_movement(culvert)


def _whole_table(culvert: _Culvert, case: Case, name: str) -> Iterator[Finding]:
    for row in case.tables.get(name, []):
        yield culvert.found(State.JUDGEMENT, row_text(row, list(row)), case)
