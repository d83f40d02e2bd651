"""What the tables of a `[[gate]]` must satisfy together."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from suimon._units import MM, MM2
from suimon.inputs._schema import KeyProblem
from suimon.structures.gate._member_input import Girder, Skin, Stiffener

if TYPE_CHECKING:
    from suimon.structures.gate._input import Gate

_STEEL_UNIT_WEIGHT = 77.0
_LEAST_WEIGHT_SHARE = 0.8
"""Of the skin plate and girders; it leaves room for girders that taper."""
_DEEPEST_WATER = 200.0
_BUILT_IN_CASES = "normal", "L1", "L2-1", "L2-2", "tsunami"


def require_sound(gate: "Gate") -> None:
    if (gate.loaded_width_m or 0) > gate.span_m:
        raise KeyProblem("loaded_width_m", "should not exceed `span_m`")
    _require_steel(gate)
    _require_girders(gate)
    _require_weight(gate)
    _require_levels(gate)
    taken = set(_BUILT_IN_CASES)
    for k, combination in enumerate(gate.combination):
        if combination.name in taken:
            message = f"there is already a case named {combination.name}"
            raise KeyProblem(f"combination[{k}].name", message)
        taken.add(combination.name)


def _parts(gate: "Gate") -> Iterator[tuple[str, Skin | Girder | Stiffener]]:
    yield "skin", gate.skin
    yield from ((f"girder[{k}]", girder) for k, girder in enumerate(gate.girder))
    if gate.stiffener:
        yield "stiffener", gate.stiffener


def _require_steel(gate: "Gate") -> None:
    for place, part in _parts(gate):
        lost = 2 * (gate.corrosion_mm if part.corrosion_mm is None else part.corrosion_mm)
        for key in ("thickness_mm", "web_mm", "flange_mm", "depth_mm"):
            if (size := getattr(part, key, None)) is not None and size <= lost:
                message = f"should exceed the {lost:g} mm that corrosion takes from its two faces"
                raise KeyProblem(f"{place}.{key}", message)
    used = {part.steel or gate.steel for _, part in _parts(gate)}
    for grade in gate.allowable:
        if grade not in used:
            message = f"no member is of this grade; they are of {', '.join(sorted(used))}"
            raise KeyProblem(f"allowable.{grade}", message)


def _require_girders(gate: "Gate") -> None:
    placed = sorted((y, k) for k, girder in enumerate(gate.girder) for y in girder.heights_m)
    if len(placed) < 2:
        raise KeyProblem("girder[0].heights_m", "a leaf needs at least two girders")
    if placed[-1][0] > gate.height_m:
        message = f"{placed[-1][0]:g} is above the leaf; heights start at its bottom"
        raise KeyProblem(f"girder[{placed[-1][1]}].heights_m", message)
    for (low, j), (high, k) in pairwise(placed):
        if high - low < (gate.girder[j].width_mm + gate.girder[k].width_mm) / 2 * MM:
            message = f"the girders at {low:g} and {high:g} m overlap"
            raise KeyProblem(f"girder[{k}].heights_m", message)
    middles = [0, *((low + high) / 2 for (low, _), (high, _) in pairwise(placed)), gate.height_m]
    for (height, k), (bottom, top) in zip(placed, pairwise(middles), strict=True):
        share = round((top - bottom) / MM, 6)
        if gate.girder[k].skin_width_mm > share:
            message = f"the girder at {height:g} m has only {share:g} mm of skin plate"
            raise KeyProblem(f"girder[{k}].skin_width_mm", message)
        if (gate.girder[k].unbraced_m or 0) > gate.span_m:
            raise KeyProblem(f"girder[{k}].unbraced_m", "should not exceed `span_m`")


def _require_weight(gate: "Gate") -> None:
    """A mass in tonnes would leave out nine tenths of the inertia."""
    area = gate.skin.thickness_mm * MM * gate.height_m
    for each in gate.girder:
        web = (each.depth_mm - 2 * each.flange_mm) * each.web_mm
        area += len(each.heights_m) * (web + 2 * each.width_mm * each.flange_mm) * MM2
    bare = _STEEL_UNIT_WEIGHT * area * (gate.loaded_width_m or gate.span_m)
    if gate.weight_kN < _LEAST_WEIGHT_SHARE * bare:
        raise KeyProblem("weight_kN", f"the skin plate and girders alone weigh {bare:.1f} kN")


def _require_levels(gate: "Gate") -> None:
    water = gate.water
    for key in ("front_bed_m", "back_bed_m"):
        if (bed := getattr(water, key)) is not None and bed > gate.sill_m:
            raise KeyProblem(f"water.{key}", "should not be above `sill_m`")
    tables = {f"water.{key}": getattr(water, key) for key in ("normal", "seismic", "tsunami")}
    tables |= {f"combination[{k}]": each for k, each in enumerate(gate.combination)}
    for place, levels in tables.items():
        for key in ("front_m", "back_m"):
            if levels is not None and abs(getattr(levels, key) - gate.sill_m) > _DEEPEST_WATER:
                raise KeyProblem(f"{place}.{key}", "is far from `sill_m`; both are elevations")
    if silt := gate.silt:
        if silt.level_m <= gate.sill_m:
            raise KeyProblem("silt.level_m", "should be above `sill_m`; both are elevations")
        if silt.seismic_pressure_coefficient < silt.pressure_coefficient:
            message = "should be at least `pressure_coefficient`"
            raise KeyProblem("silt.seismic_pressure_coefficient", message)
