"""A `[[gate]]` of the project file, and what its tables must satisfy together."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from suimon._units import MM, MM2
from suimon.codes.gate._allowable import SEISMIC_INCREASE, SPAN_OVER_DEFLECTION
from suimon.inputs._schema import EACH_KEY_ONCE, NUMERIC, Input, KeyProblem, Metres, Name
from suimon.structures._combination import named_actions
from suimon.structures._kind import Structure
from suimon.structures._steel.tables import (
    Allowable,
    Corrosion,
    Girder,
    GradeName,
    Skin,
    Stiffener,
)
from suimon.structures.gate._input.loads import (
    Combination,
    Elevation,
    Increase,
    MotionLevel,
    Silt,
    Water,
)
from suimon.structures.gate._input.on_pier import OnPier, require_on
from suimon.structures.pier import Pier

_Ratio = Annotated[float, Field(ge=100, le=5000), NUMERIC]
_STEEL_UNIT_WEIGHT = 77.0
_LEAST_WEIGHT_SHARE = 0.8
"""Of the skin plate and girders; it leaves room for girders that taper."""
_DEEPEST_WATER = 200.0
_BUILT_IN_CASES = "normal", "L1", "L2-1", "L2-2", "tsunami"


class Method(Input):
    """Choices that the standards at hand leave open."""

    seismic_increase: Increase = SEISMIC_INCREASE
    """On the allowable stresses, at Levels 1 and 2."""
    tsunami_increase: Increase = 1.0
    """The same under the tsunami level."""
    seismic_wave: bool = True
    """Whether shaking raises a wave."""
    deflection_ratio: _Ratio = SPAN_OVER_DEFLECTION
    """A girder may deflect by its span over this."""
    seismic_deflection_ratio: _Ratio | None = None
    """In place of `deflection_ratio` while shaken."""


class Gate(Structure):
    """A closed flat steel leaf (扉体) on horizontal girders."""

    kind: ClassVar[str] = "gate"
    _has_model: ClassVar[bool] = False

    span_m: Metres
    """Between the rollers or bearing plates."""
    loaded_width_m: Metres | None = None
    """Between the side seals. By default the span."""
    height_m: Metres
    """Of the leaf."""
    sill_m: Elevation
    """The elevation of the bottom of the leaf."""
    ground_level_m: Elevation | None = None
    """The elevation of the site's ground surface, if the gate's datum is not the culvert's."""
    weight_kN: Annotated[float, Field(gt=0, le=1e5), NUMERIC]
    """Of the whole leaf. It loads the `pier` too."""
    steel: GradeName
    """SS400, SM400, SM490, SUS304, or a grade described in `allowable`."""
    corrosion_mm: Corrosion
    """Lost from each face of every plate."""
    skin: Skin
    girder: list[Girder] = Field(min_length=1, max_length=50)
    stiffener: Stiffener | None = None
    allowable: Annotated[dict[GradeName, Allowable], EACH_KEY_ONCE] = {}
    """By grade."""
    water: Water
    silt: Silt | None = None
    combination: list[Combination] = Field(default=[], max_length=50)
    pier: Name | None = None
    """The `[[pier]]` that guides it, which gives its period and residual displacement."""
    on_pier: OnPier | None = None
    guide_height_m: Metres | None = None
    """Without a `pier`, the h of what guides it, for the residual limit of h/100."""
    period_s: Annotated[float, Field(ge=0.01, le=5), NUMERIC] | None = None
    """In place of the pier's. With neither, the coefficient is the largest of any period."""
    kh: Annotated[
        dict[MotionLevel, Annotated[float, Field(gt=0, le=5), NUMERIC]], EACH_KEY_ONCE
    ] = {}
    """Seismic coefficients by level, in place of those from the period."""
    performance: Annotated[Literal[2, 3], NUMERIC] | None = None
    """Required under Level 2 motions. By default the pier's, or else 2."""
    residual_mm: Annotated[float, Field(ge=0, le=10_000), NUMERIC] | None = None
    """The guides' residual displacement, found elsewhere. Needed without a `pier`."""
    allowable_residual_mm: Annotated[float, Field(gt=0, le=10_000), NUMERIC] | None = None
    """What still lets the gate move. The pier's applies as well."""
    method: Method = Method()

    def _actions(self) -> Iterator[tuple[str, str]]:
        return named_actions(self.combination)

    def _references(self) -> Iterator[tuple[str, str, str]]:
        if self.pier is not None:
            yield "pier", "pier", self.pier

    def _require_fit(self, structures: Mapping[str, Structure]) -> None:
        if self.on_pier and isinstance(pier := structures.get(self.pier or ""), Pier):
            require_on(pier, self.on_pier)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.on_pier and self.pier is None:
            raise KeyProblem("on_pier", "needs `pier`")
        _require_sound(self)
        return self


def _require_sound(gate: Gate) -> None:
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


def _parts(gate: Gate) -> Iterator[tuple[str, Skin | Girder | Stiffener]]:
    yield "skin", gate.skin
    yield from ((f"girder[{k}]", girder) for k, girder in enumerate(gate.girder))
    if gate.stiffener:
        yield "stiffener", gate.stiffener


def _require_steel(gate: Gate) -> None:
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


def _require_girders(gate: Gate) -> None:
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


def _require_weight(gate: Gate) -> None:
    """A mass in tonnes would leave out nine tenths of the inertia."""
    area = gate.skin.thickness_mm * MM * gate.height_m
    for each in gate.girder:
        web = (each.depth_mm - 2 * each.flange_mm) * each.web_mm
        area += len(each.heights_m) * (web + 2 * each.width_mm * each.flange_mm) * MM2
    bare = _STEEL_UNIT_WEIGHT * area * (gate.loaded_width_m or gate.span_m)
    if gate.weight_kN < _LEAST_WEIGHT_SHARE * bare:
        raise KeyProblem("weight_kN", f"the skin plate and girders alone weigh {bare:.1f} kN")


def _require_levels(gate: Gate) -> None:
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
