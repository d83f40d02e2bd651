"""Items 19 to 27 and 30 to 33: one culvert as a beam on springs."""

from collections.abc import Callable, Iterator

from suimon._messages import Text, say
from suimon.checklist._finding import Finding, State
from suimon.checklist._ground import ground_doubts, scaled_movement
from suimon.checklist._pier import LEAF_WEIGHT
from suimon.checklist._subject import LIQUEFACTION_DOUBTS, Subject
from suimon.checklist._wording import joined, row_text, steps_text, worded
from suimon.codes._motion_levels import LEVEL2
from suimon.results._results import Case, leaves
from suimon.structures._rc.keys import performance_of
from suimon.structures.culvert._input.culvert import Culvert

_Culvert = Subject[Culvert]
_STRENGTH = ("culvert_moment", "culvert_shear", "culvert_axial")
_EQUILIBRIUM = ("bearing", "uplift")
_CONTACT = ("joint_closing", "joint_shear")
_MOVEMENT = ("joint_opening", "joint_offset", "joint_rotation")


def _solved(culvert: _Culvert, findings: Callable[[Case], Iterator[Finding]]) -> Iterator[Finding]:
    yield from culvert.solved(LEVEL2, "DE_min", findings)
    yield from ground_doubts(culvert)


def _described(culvert: _Culvert, state: State, text: Callable[[Case], Text]) -> Iterator[Finding]:
    yield from culvert.described(LEVEL2, "DE_min", state, text)
    yield from ground_doubts(culvert)


def _as_built(case: Case) -> Case:
    return next(leaves(case))


def _largest(case: Case, *keys: str) -> dict[str, float]:
    """Over the runs with and without the cut-off walls."""
    return {key: max(float(part.values[key]) for part in leaves(case)) for key in keys}


def _largest_in_beam(case: Case, column: str) -> float:
    return max(abs(value) for value in case.series["beam"][column])


def _without_spreading(culvert: _Culvert, case: Case) -> Iterator[Finding]:
    """An import whose horizontal column is all zeros has left the spreading out."""
    if not _largest_in_beam(_as_built(case), "ground_horizontal_mm"):
        yield culvert.found(State.JUDGEMENT, worded("no_spreading"), case)


def _shaken_cases(culvert: _Culvert) -> list[Case]:
    return [case for case in culvert.result.cases if case.name in LEVEL2]


def _verdict_doubts(culvert: _Culvert) -> Iterator[Finding]:
    yield from _solved(culvert, lambda case: _without_spreading(culvert, case))
    yield from culvert.misfits()
    yield from culvert.cautions()


def vertical_springs(culvert: _Culvert) -> Iterator[Finding]:
    yield from _described(
        culvert,
        State.OK,
        lambda part: worded("vertical_springs", steps=steps_text(part, "kv", "Rdown", "Rup")),
    )
    for key in ("kv_kN_m3", "surcharge_factor"):
        if getattr(culvert.given.springs, key) is not None:
            yield culvert.found(State.JUDGEMENT, worded("given", key=f"springs.{key}"))


def shear_springs(culvert: _Culvert) -> Iterator[Finding]:
    # The input admits no ratio outside 1/4 to 1/3.
    divisor = 1 / culvert.given.springs.shear_ratio
    return _described(
        culvert,
        State.OK,
        lambda part: worded("shear_springs", divisor=divisor, steps=steps_text(part, "Ks")),
    )


def horizontal_load(culvert: _Culvert) -> Iterator[Finding]:
    def text(part: Case) -> Text:
        moved = _largest_in_beam(part, "ground_horizontal_mm")
        return worded("horizontal_load", moved=moved, steps=steps_text(part, "Fmax"))

    yield from _described(culvert, State.JUDGEMENT, text)
    yield from scaled_movement(culvert)


def vertical_load(culvert: _Culvert) -> Iterator[Finding]:
    def text(part: Case) -> Text:
        moved = _largest_in_beam(part, "ground_settlement_mm")
        return worded("vertical_load", moved=moved, steps=steps_text(part, "Pvmax"))

    yield from _described(culvert, State.JUDGEMENT, text)
    yield from scaled_movement(culvert)


def breast_walls(culvert: _Culvert) -> Iterator[Finding]:
    def text(part: Case) -> Text:
        forces = (row["horizontal_kN"] for row in part.tables["culvert_loads"])
        return worded("breast_walls", forces=joined(filter(None, forces)))

    if culvert.given.breast_wall:
        yield from _described(culvert, State.OK, text)
    else:
        yield culvert.found(State.ABSENT, worded("no_breast_wall"))


def cutoff_walls(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        keys = "wall", "horizontal_kN", "passive_kN", "wall_capacity_kN", "outcome"
        for row in _as_built(case).tables["cutoff_walls"]:
            yield culvert.found(State.OK, row_text(row, keys), case)
        yield from _without_spreading(culvert, case)

    if culvert.given.cutoff_wall:
        yield from _solved(culvert, findings)
        yield from culvert.cautions("profile_shortens", "profile_without_spreading")
    else:
        yield culvert.found(State.ABSENT, worded("no_cutoff_wall"))


def own_weight(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        box = culvert.result.tables["culvert"][0]["box_weight_kN_m"]
        yield culvert.found(State.JUDGEMENT, worded("own_weight", box=box, **case.values), case)
        for row in _as_built(case).tables["culvert_loads"]:
            yield culvert.found(State.JUDGEMENT, row_text(row, ("load", "vertical_kN")), case)

    yield from _solved(culvert, findings)
    if not culvert.given.pier:
        yield culvert.found(State.JUDGEMENT, worded("no_pier_seat"))
    yield from culvert.cautions("pier_without_culvert", "leaf_weight", "cell_without_leaf")
    seated = {seat.name for seat in culvert.given.pier}
    for pier in culvert.sluice.subjects(culvert.sluice.project.pier):
        if pier.given.name in seated:
            yield from pier.cautions(*LEAF_WEIGHT)


def reduction(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        contact = _as_built(case).values
        deep = next((part.values for part in leaves(case) if part.part.endswith("-deep")), None)
        yield culvert.found(State.OK, worded("reduction", **contact), case)
        if deep:
            yield culvert.found(State.OK, worded("deep_reduction", **deep), case)
        if contact["DE_min"] == 1 and deep:
            yield culvert.found(State.JUDGEMENT, worded("reduced_by_our_rule"), case)
        elif contact["DE_min"] == 1 and _may_liquefy(culvert, case.name):
            yield culvert.found(State.JUDGEMENT, worded("not_reduced"), case)

    yield from _solved(culvert, findings)
    yield from culvert.cautions(*LIQUEFACTION_DOUBTS)
    if culvert.given.springs.DE is not None:
        yield culvert.found(State.JUDGEMENT, worded("given", key="springs.DE"))


def _may_liquefy(culvert: _Culvert, level: str) -> bool:
    site = culvert.sluice.condition(f"site/{level}")
    meshes = (case for case in culvert.result.cases if case.name == f"ground/{level}")
    is_safe = site is not None and site.values["finding"] == "does_not_liquefy"
    return not is_safe or any(case.values.get("liquefied_area_m2") for case in meshes)


def free_joints(culvert: _Culvert) -> Iterator[Finding]:
    if not culvert.given.joint:
        yield culvert.found(State.NOT_APPLICABLE, worded("no_joint"))
        return
    for joint in culvert.given.joint:
        state = State.OK if joint.type == "flexible" else State.JUDGEMENT
        yield culvert.found(state, worded(f"joint_{joint.type}"))
    yield from _solved(culvert, lambda _: iter(()))


def force_diagrams(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        peaks = _largest(case, "M_sagging_kNm", "M_hogging_kNm", "V_max_kN")
        yield culvert.found(State.JUDGEMENT, worded("force_diagrams", **peaks), case)

    yield from _solved(culvert, findings)
    yield from scaled_movement(culvert)


def joint_pattern(culvert: _Culvert) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        for part in leaves(case):
            rows = part.tables["joints"]
            lists = {key: joined(row[key] for row in rows) for key in ("opening_mm", "offset_mm")}
            text = worded("joint_pattern", **lists)
            text = joined([part.title, text]) if case.parts else text
            yield culvert.found(State.JUDGEMENT, text, case)

    if culvert.given.joint:
        yield from _solved(culvert, findings)
        yield from scaled_movement(culvert)
    else:
        yield culvert.found(State.NOT_APPLICABLE, worded("no_joint"))


def strength(culvert: _Culvert) -> Iterator[Finding]:
    yield from _verdict_doubts(culvert)
    for case in _shaken_cases(culvert):
        yield from culvert.checks(case, _STRENGTH)
        yield from (f for f in culvert.checks(case, _EQUILIBRIUM) if f.state != State.OK)
        yield from culvert.undermined(case, _STRENGTH + _EQUILIBRIUM + _MOVEMENT)


def joint_limits(culvert: _Culvert) -> Iterator[Finding]:
    if not culvert.given.joint:
        yield culvert.found(State.NOT_APPLICABLE, worded("no_joint"))
        return
    cases, ids = _shaken_cases(culvert), _MOVEMENT + _CONTACT
    found = [*_verdict_doubts(culvert), *(f for case in cases for f in culvert.checks(case, ids))]
    if performance_of(culvert.given) == 3:
        yield culvert.found(State.NOT_APPLICABLE, say("culvert_note.performance_3"))
        yield from (finding for finding in found if finding.state >= State.MISSING)
        yield from scaled_movement(culvert)
        return
    yield from found
    # The beam is elastic, so a box or a ground that gives way moves more than it says.
    for case in cases:
        yield from culvert.undermined(case, ids)
