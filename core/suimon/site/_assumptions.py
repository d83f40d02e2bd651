"""From a log to a profile: what was not measured is assumed, and marked as such.

The values are ours, not a standard's. Light soil raises σv/σv′, few fines and a large D50 lower
Na, and an unknown plasticity or age exempts nothing, so they lean towards liquefaction.
"""

from typing import Any

from suimon.codes.road_bridge._ground_type import BASE_VELOCITY
from suimon.codes.road_bridge._liquefaction import COARSEST_D50
from suimon.site._input import Layer, Soil
from suimon.site._log import BoreholeLog, PenetrationTest, VelocityReading
from suimon.site._profile import Assumable, SoilLayer, SoilProfile
from suimon.site._soil_names import read_name

_UNIT_WEIGHTS: dict[Soil, tuple[float, float]] = {
    "clay": (14.0, 15.0),
    "silt": (15.0, 16.0),
    "sand": (17.0, 18.0),
    "gravel": (18.0, 19.0),
    "rock": (20.0, 20.0),
}
_FINES_OF_FINE_SOIL = 50.0
_PLASTICITY_OF_CLAY = 20.0
# The last test of a boring often starts where its last layer ends.
OVERRUN = 0.5


def profile_of(log: BoreholeLog, design_water_depth: float | None = None) -> SoilProfile:
    layers, top = [], 0.0
    in_order = sorted(log.tests, key=lambda test: test.middle)
    for given in log.layers:
        reach = given.bottom_m + (OVERRUN if given is log.layers[-1] else 0.0)
        tests = tuple(t for t in in_order if top <= t.middle < reach and given.n is None)
        vs = given.vs_m_s or _logged_velocity(log.velocities, top, given.bottom_m)
        layers.append(_completed(given, top, tests, vs))
        top = given.bottom_m
    # Water above the ground adds nothing to the effective stress.
    logged = None if log.water_depth is None else max(log.water_depth, 0.0)
    design = logged if design_water_depth is None else design_water_depth
    return SoilProfile(tuple(layers), design, logged)


def _completed(
    given: Layer, top: float, tests: tuple[PenetrationTest, ...], vs: float | None
) -> SoilLayer:
    named = read_name(given.name or "")
    soil = given.soil or named.soil or "sand"
    above, below = _UNIT_WEIGHTS[soil]
    # A silt or a gravel may have been classed broadly, as 粘性土 or 砂質土.
    is_plastic = soil == "clay" and named.soil in ("clay", None) and not named.may_be_lean
    is_gravelly = soil == "gravel" or (soil == "sand" and named.soil == "gravel")
    is_cored = soil == "rock" and named.is_sound and not tests and given.n is None
    given_or_assumed: dict[Assumable, tuple[Any, Any]] = {
        "soil": (given.soil, soil),
        "unit_weight": (
            given.unit_weight_kN_m3,
            min(above, given.saturated_unit_weight_kN_m3 or above),
        ),
        "saturated_unit_weight": (
            given.saturated_unit_weight_kN_m3,
            given.unit_weight_kN_m3 or below,
        ),
        "fc": (
            given.fc_percent,
            _FINES_OF_FINE_SOIL if soil in ("clay", "silt") else named.least_fines,
        ),
        "ip": (given.ip, _PLASTICITY_OF_CLAY if is_plastic else None),
        "d50": (given.d50_mm, COARSEST_D50 if is_gravelly else None),
        "vs": (vs, BASE_VELOCITY if is_cored else None),
        "alluvial": (given.alluvial, soil != "rock"),
    }
    values: dict[str, Any] = {
        key: guess if known is None else known for key, (known, guess) in given_or_assumed.items()
    }
    return SoilLayer(
        top=top,
        bottom=given.bottom_m,
        name=given.name or soil,
        d10=given.d10_mm,
        rl=given.rl,
        n=given.n,
        tests=tests,
        assumed=frozenset(
            key
            for key, (known, guess) in given_or_assumed.items()
            if known is None and guess is not None
        ),
        **values,
    )


def _logged_velocity(
    readings: tuple[VelocityReading, ...], top: float, bottom: float
) -> float | None:
    """The mean by travel time, if PS logging covers the layer but for its last half metre."""
    parts = [(max(min(r.bottom, bottom) - max(r.top, top), 0.0), r.vs) for r in readings]
    covered = sum(length for length, _ in parts)
    if covered <= 0 or covered < bottom - top - OVERRUN:
        return None
    return round(covered / sum(length / vs for length, vs in parts), 6)
