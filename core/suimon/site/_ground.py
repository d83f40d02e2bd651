"""The base layer, the period TG and the ground type of a profile."""

import math
from dataclasses import dataclass
from statistics import fmean, median_low
from typing import Literal

from suimon.codes._motion_levels import GroundType
from suimon.codes.road_bridge import _ground_type as formulas
from suimon.site._profile import SoilLayer, SoilProfile

# Tests are a metre apart, so a thin layer can fall between two of them.
_THICKEST_UNTESTED = 2.0
_TYPES: tuple[GroundType, ...] = ("I", "II", "III")

VelocitySource = Literal["measured", "rock", "own_n", "nearby_n", "unknown"]


@dataclass(frozen=True)
class Stratum:
    """The part of a layer that lies between the natural ground and the base."""

    layer: SoilLayer
    bottom: float
    thickness: float
    n: float | None
    vs: float | None
    source: VelocitySource


@dataclass(frozen=True)
class Ground:
    strata: tuple[Stratum, ...]
    base_depth: float | None
    """None if the log ends above the base."""
    period: float
    """TG; its least possible value where the base or a layer's Vs is unknown."""
    possible_types: tuple[GroundType, ...]
    """Stiffest first. There are several where the log does not settle the matter."""

    @property
    def is_complete(self) -> bool:
        return self.base_depth is not None and all(s.vs is not None for s in self.strata)


def classify(profile: SoilProfile) -> Ground:
    base = _base_depth(profile)
    end = profile.bottom if base is None else base
    strata = tuple(
        _stratum(profile, layer, top, bottom)
        for layer in profile.layers
        if (top := max(layer.top, profile.natural_depth)) < (bottom := min(layer.bottom, end))
    )

    def period(unknown_velocity: float) -> float:
        return formulas.ground_period((s.thickness, s.vs or unknown_velocity) for s in strata)

    shortest = period(math.inf)
    longest = math.inf if base is None else period(formulas.SOFTEST_VELOCITY)
    first, last = (_TYPES.index(formulas.ground_type(each)) for each in (shortest, longest))
    return Ground(strata, base, shortest, _TYPES[first : last + 1])


def _base_depth(profile: SoilProfile) -> float | None:
    """The top of the stiff ground that goes on to the end of the log; a stiff lens is no base."""
    if profile.bottom <= profile.natural_depth:
        return None
    base = None
    for layer in reversed(profile.layers):
        stiff_from = _stiff_from(profile, layer)
        if stiff_from is None:
            break
        base = stiff_from
        if stiff_from > layer.top:
            break
    return base


def _stiff_from(profile: SoilProfile, layer: SoilLayer) -> float | None:
    """The depth from which the layer is stiff down to its bottom."""
    if layer.vs is not None:
        return layer.top if layer.vs >= formulas.BASE_VELOCITY else None
    least = formulas.base_n(layer.cohesive)
    spans = [(span.top, span.n) for span in layer.spans() if span.n is not None]
    if not spans:
        return layer.top if (_nearby_n(profile, layer) or 0) >= least else None
    # A test a little short of the limit does not spoil ground that is stiff on the whole.
    for k, (top, n) in enumerate(spans):
        rest = [each for _, each in spans[k:]]
        if n >= least and median_low(rest) >= least and min(rest) >= 0.8 * least:
            return top
    return None


def _stratum(profile: SoilProfile, layer: SoilLayer, top: float, bottom: float) -> Stratum:
    part = layer, bottom, bottom - top
    if layer.vs is not None:
        is_assumed = "vs" in layer.assumed
        return Stratum(*part, None, layer.vs, "rock" if is_assumed else "measured")
    own = [s.n for s in layer.spans() if s.n is not None and s.top < bottom and s.bottom > top]
    nearby = None if own else _nearby_n(profile, layer)
    if not own and nearby is None:
        return Stratum(*part, None, None, "unknown")
    n = fmean(min(each, formulas.base_n(layer.cohesive)) for each in own or [nearby or 0.0])
    vs = formulas.shear_wave_velocity(n, layer.cohesive)
    return Stratum(*part, n, vs, "own_n" if own else "nearby_n")


def _nearby_n(profile: SoilProfile, layer: SoilLayer) -> float | None:
    """For a thin layer that the tests missed: the lower of the nearest test on each side."""
    if layer.thickness > _THICKEST_UNTESTED:
        return None
    tests = [test for each in profile.layers for test in each.tests]
    above = [t.n for t in tests if 0 <= layer.top - t.middle <= _THICKEST_UNTESTED]
    below = [t.n for t in tests if 0 <= t.middle - layer.bottom <= _THICKEST_UNTESTED]
    return min(above[-1:] + below[:1], default=None)
