"""A gate's likely slips, and the checks that are left out for lack of input."""

from collections.abc import Iterator

from suimon._messages import say
from suimon._units import MM, MPA
from suimon.codes.gate._allowable import GRADES
from suimon.inputs._tiny_lengths import LEAST_LIKELY_M
from suimon.results._caution import Caution, caution
from suimon.results._results import Case, StructureResult
from suimon.site._resolved import ResolvedSite
from suimon.structures.gate._input.gate import Gate
from suimon.structures.gate._model.coefficient import least_coefficient
from suimon.structures.gate._model.combinations import SHAKEN

_FURTHEST_BELOW_M = 15.0


def cautions(
    gate: Gate, cases: list[Case], pier: StructureResult | None, site: ResolvedSite
) -> Iterator[Caution]:
    water, normal = gate.water, gate.water.normal
    if water.tsunami is None and not water.no_tsunami:
        yield caution("gate_no_tsunami")
    if gate.pier is None and gate.guide_height_m is None:
        yield caution("gate_drift_unchecked")
    if max(normal.front_m, normal.back_m) <= gate.sill_m:
        yield caution("gate_dry", front=normal.front_m, back=normal.back_m, sill=gate.sill_m)
    yield from _of_depths(gate)
    used = {case.name: case.values["kh"] for case in cases if "kh" in case.values}
    for level in SHAKEN:
        if level in used and used[level] < (least := least_coefficient(gate, pier, site, level)):
            key, title = "kh" if level in gate.kh else "period_s", say(f"level.{level}")
            yield caution(
                "gate_low_coefficient", key=key, level=title, given=used[level], least=least
            )
    yield from _high_allowables(gate)


def _of_depths(gate: Gate) -> Iterator[Caution]:
    """Elevations typed as millimetres lie close together, or far below those typed as metres."""
    water = gate.water
    given = {f"water.{key}": getattr(water, key) for key in ("normal", "seismic", "tsunami")}
    given |= {f"combination[{k}]": each for k, each in enumerate(gate.combination)}
    for key, levels in given.items():
        if levels is None:
            continue
        lowest, deepest = sorted(level - gate.sill_m for level in (levels.front_m, levels.back_m))
        if 0 < deepest < LEAST_LIKELY_M - 1e-9:
            yield caution("gate_shallow_water", key=key, depth=deepest / MM, sill=gate.sill_m)
        elif lowest < -_FURTHEST_BELOW_M:
            yield caution("gate_water_far_below", key=key, depth=-lowest, sill=gate.sill_m)


def _high_allowables(gate: Gate) -> Iterator[Caution]:
    for grade, own in gate.allowable.items():
        if table := GRADES.get(grade):
            for name, given, usual in (
                ("bending_MPa", own.bending_MPa, table.bending),
                ("shear_MPa", own.shear_MPa, table.shear),
            ):
                if given is not None and given * MPA > usual:
                    key = f"allowable.{grade}.{name}"
                    yield caution("gate_high_allowable", key=key, given=given, table=usual / MPA)
