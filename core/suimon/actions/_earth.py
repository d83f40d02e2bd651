"""Earth pressures. Angles are in degrees."""

import math

from suimon.codes._clause import Clause

AT_REST = 0.5
SURCHARGE = Clause("道路土工 カルバート工指針", "", "", "unverified", "surcharge")
PASSIVE = Clause("道路橋示方書 V", "", "6.2.4", "secondary", "passive_pressure")
_SURCHARGE_FACTORS = 1.0, 1.2, 1.35, 1.5, 1.6


def surcharge_factor(cover: float, width: float) -> float:
    """α in pv = α·γ·h, for the fill that settles beside a culvert and hangs on it."""
    return _SURCHARGE_FACTORS[min(int(cover / width + 1e-9), len(_SURCHARGE_FACTORS) - 1)]


def wall_friction(friction: float) -> float:
    """μ = tan(2φ/3) between soil and concrete."""
    return math.tan(math.radians(2 * friction / 3))


def passive_coefficient(friction: float) -> float:
    """Coulomb's, on a vertical wall under level ground, with a wall friction of −φ/6."""
    phi = math.radians(friction)
    delta = -phi / 6
    root = math.sqrt(math.sin(phi - delta) * math.sin(phi) / math.cos(delta))
    return math.cos(phi) ** 2 / (math.cos(delta) * (1 - root) ** 2)


def passive_pressure(friction: float, cohesion: float, effective_stress: float) -> float:
    """KEp·σv′ + 2c·√KEp."""
    coefficient = passive_coefficient(friction)
    return coefficient * effective_stress + 2 * cohesion * math.sqrt(coefficient)
