"""A layer's resistance to liquefaction."""

from dataclasses import dataclass
from typing import Literal

from suimon.codes.road_bridge import _liquefaction as formulas
from suimon.codes.road_bridge._reconsolidation import relative_density
from suimon.site._profile import SoilLayer, SoilProfile

# A refusal scaled up to 300 mm says little about a sand's strength.
HIGHEST_N = 50.0

Lack = Literal["no_water_level", "no_n", "below_log"]
"""Why a point cannot be judged. `say(f"soil_reason.{lack}")` words it, and an Exemption too."""


@dataclass(frozen=True)
class Resistance:
    rl: float
    n: float | None = None
    """As used: at most 50."""
    n1: float | None = None
    na: float | None = None
    """None, like `n1`, where RL is a laboratory's."""
    dr: float | None = None
    """The relative density as a fraction; None without N or a water level."""


def exemption_of(layer: SoilLayer) -> formulas.Exemption | None:
    """Why this soil need not be judged, wherever it lies; None if it has to be."""
    return formulas.soil_exemption(layer.alluvial, layer.fc, layer.ip, layer.d50, layer.d10)


def resistance_at(
    profile: SoilProfile, layer: SoilLayer, depth: float, method: formulas.Method
) -> Resistance | Lack:
    """RL of `layer` at a depth of the log, or the input that it lacks. It does not screen.

    RL is the laboratory's, or else follows from N and the effective stress at the time of the
    boring, so it does not change with a fill or a water level that comes later.
    """
    n = layer.n_at(depth)
    if n is None or profile.water_depth is None:
        if layer.rl is not None:
            return Resistance(layer.rl)
        return "no_water_level" if profile.water_depth is None else "no_n"
    n, stress = min(n, HIGHEST_N), profile.boring_effective_stress(depth)
    dr = relative_density(n, stress)
    if layer.rl is not None:
        return Resistance(layer.rl, n, dr=dr)
    n1 = formulas.normalised_n(n, stress)
    na = formulas.adjusted_n(n1, layer.fc, layer.d50, method)
    return Resistance(formulas.cyclic_strength(na, method), n, n1, na, dr)
