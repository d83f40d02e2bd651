"""Liquefaction of a level column of ground, slice by slice."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from suimon.codes._motion_levels import Level
from suimon.codes.road_bridge import _liquefaction as formulas
from suimon.codes.road_bridge._reconsolidation import NO_STRAIN_FL, volumetric_strain
from suimon.site._profile import SoilLayer, SoilProfile, Span
from suimon.site._resistance import Lack, Resistance, exemption_of, resistance_at

_THICKEST_SLICE = 2.0
_REACH_OF_TEST = 2.0

Finding = Literal["liquefies", "does_not_liquefy", "not_judged"]


@dataclass(frozen=True)
class Slice:
    """Ground from `top` to `bottom` that is judged at `depth`, all down the log."""

    top: float
    bottom: float
    depth: float
    layer: SoilLayer
    resistance: Resistance
    total_stress: float
    effective_stress: float
    boring_stress: float
    natural_depth: float

    @property
    def x(self) -> float:
        """The depth below the natural ground, which is 0 within a levee."""
        return max(self.depth - self.natural_depth, 0.0)

    @property
    def extent(self) -> tuple[float, float]:
        """The top and the bottom, likewise."""
        return max(self.top - self.natural_depth, 0.0), max(self.bottom - self.natural_depth, 0.0)


@dataclass(frozen=True)
class Omission:
    """Ground without an FL: it need not be judged, or it lacks an input."""

    top: float
    bottom: float
    layer: SoilLayer | None
    reason: formulas.Exemption | Lack

    @property
    def is_lack(self) -> bool:
        return self.reason in ("no_water_level", "no_n", "below_log")


@dataclass(frozen=True)
class SlicedColumn:
    slices: tuple[Slice, ...]
    omissions: tuple[Omission, ...]

    @property
    def lacks(self) -> list[Omission]:
        return [omission for omission in self.omissions if omission.is_lack]


@dataclass(frozen=True)
class Point:
    """A slice under one motion."""

    slice: Slice
    strength: float
    load: float
    fl: float
    reduction: float | None
    """DE, which the guideline has for Level 2 only."""
    strain: float | None
    """None where Dr is needed and unknown."""


@dataclass(frozen=True)
class Assessment:
    """Where the column has `lacks`, the sums are least values."""

    column: SlicedColumn
    points: tuple[Point, ...]

    @property
    def finding(self) -> Finding:
        if any(point.fl <= 1 for point in self.points):
            return "liquefies"
        return "not_judged" if self.column.lacks else "does_not_liquefy"

    @property
    def weakest(self) -> Point | None:
        return min(self.points, key=lambda point: point.fl, default=None)

    @property
    def liquefied_thickness(self) -> float:
        return math.fsum(p.slice.bottom - p.slice.top for p in self.points if p.fl <= 1)

    @property
    def potential(self) -> float:
        shares = (formulas.potential_share(p.fl, *p.slice.extent) for p in self.points)
        return math.fsum(shares)

    @property
    def settlement(self) -> float:
        """Of the natural ground in m, without the points whose strain is unknown."""
        return self.settlement_below(0.0)

    def settlement_below(self, depth: float) -> float:
        """What the natural ground below that depth of the log adds to it."""
        return math.fsum(
            (p.strain or 0)
            * max(p.slice.bottom - max(p.slice.top, p.slice.natural_depth, depth), 0)
            for p in self.points
        )


def divide(profile: SoilProfile, method: formulas.Method, reaches_base: bool) -> SlicedColumn:
    parts = [part for layer in profile.layers for part in _parts(profile, layer, method)]
    slices = [part for part in parts if isinstance(part, Slice)]
    omissions = [part for part in parts if isinstance(part, Omission)]
    water_is_deep = _water_below_natural(profile) > formulas.DEEPEST_WATER
    if profile.bottom < _deepest(profile) and not (reaches_base or water_is_deep):
        omissions.append(Omission(profile.bottom, _deepest(profile), None, "below_log"))
    return SlicedColumn(tuple(slices), tuple(omissions))


def assess(column: SlicedColumn, level: Level, khg: float) -> Assessment:
    return Assessment(column, tuple(_point(each, level, khg) for each in column.slices))


def _deepest(profile: SoilProfile) -> float:
    return round(profile.natural_depth + formulas.DEEPEST_LAYER, 9)


def _water_below_natural(profile: SoilProfile) -> float:
    """An unknown water level might be anywhere, so it exempts nothing."""
    return round((profile.water_depth or 0.0) - profile.natural_depth, 9)


def _point(part: Slice, level: Level, khg: float) -> Point:
    rl, dr = part.resistance.rl, part.resistance.dr
    load = formulas.stress_ratio(part.x, khg, part.total_stress, part.effective_stress)
    strength = formulas.motion_factor(rl, level) * rl
    fl = formulas.resistance_factor(rl, level, load)
    reduction = None if level == "L1" else formulas.reduction_factor(fl, part.x, strength)
    strain = 0.0 if fl >= NO_STRAIN_FL else None if dr is None else volumetric_strain(fl, dr)
    return Point(part, strength, load, fl, reduction, strain)


def _parts(
    profile: SoilProfile, layer: SoilLayer, method: formulas.Method
) -> Iterator[Slice | Omission]:
    water = profile.water_depth
    limits = {water or 0.0, profile.natural_depth, _deepest(profile)}
    inner = sorted(limit for limit in limits if layer.top < limit < layer.bottom)
    for top, bottom in pairwise([layer.top, *inner, layer.bottom]):
        middle = (top + bottom) / 2
        position = middle - profile.natural_depth, _water_below_natural(profile)
        exemption = formulas.position_exemption(*position) or exemption_of(layer)
        resistance = resistance_at(profile, layer, middle, method)
        if exemption is not None:
            yield Omission(top, bottom, layer, exemption)
        elif water is None:
            yield Omission(top, bottom, layer, "no_water_level")
        elif isinstance(resistance, str):
            yield Omission(top, bottom, layer, resistance)
        else:
            for span in layer.spans():
                within = max(span.top, top), min(span.bottom, bottom)
                yield from _span_parts(profile, layer, method, span, *within)


def _span_parts(
    profile: SoilProfile,
    layer: SoilLayer,
    method: formulas.Method,
    span: Span,
    top: float,
    bottom: float,
) -> Iterator[Slice | Omission]:
    """A dense test must not vouch for ground that lies far from it."""
    first, last = top, bottom
    if span.test_depth is not None and layer.rl is None:
        reach = span.test_depth - _REACH_OF_TEST, span.test_depth + _REACH_OF_TEST
        first, last = (min(max(round(edge, 9), top), bottom) for edge in reach)
    if top < first:
        yield Omission(top, first, layer, "no_n")
    for edges in _sliced(span, first, last, profile.natural_depth):
        yield _slice(profile, layer, method, *edges)
    if last < bottom:
        yield Omission(last, bottom, layer, "no_n")


def _sliced(
    span: Span, top: float, bottom: float, datum: float
) -> list[tuple[float, float, float]]:
    """(top, bottom, depth): at the test, or else at every whole metre from `datum`."""
    if bottom <= top:
        return []
    if span.test_depth is not None and bottom - top <= _THICKEST_SLICE:
        depths = [span.test_depth] if top < span.test_depth < bottom else []
    else:
        first, last = round(top - datum, 9), round(bottom - datum, 9)
        depths = [datum + metre for metre in range(math.floor(first) + 1, math.ceil(last))]
    depths = depths or [(top + bottom) / 2]
    edges = pairwise([top, *((a + b) / 2 for a, b in pairwise(depths)), bottom])
    return [(*pair, depth) for pair, depth in zip(edges, depths, strict=True)]


def _slice(
    profile: SoilProfile,
    layer: SoilLayer,
    method: formulas.Method,
    top: float,
    bottom: float,
    depth: float,
) -> Slice:
    resistance = resistance_at(profile, layer, depth, method)
    assert isinstance(resistance, Resistance)
    return Slice(
        top,
        bottom,
        depth,
        layer,
        resistance,
        profile.total_stress(depth),
        profile.effective_stress(depth),
        profile.boring_effective_stress(depth),
        profile.natural_depth,
    )
