"""Earth pressures. Angles are in degrees."""

import math

from suimon.codes._clause import Clause

AT_REST = 0.5
SURCHARGE = Clause("道路土工 カルバート工指針", "", "", "unverified", "surcharge")
PASSIVE = Clause("道路橋示方書 V", "", "6.2.4", "secondary", "passive_pressure")
LATERAL_SPREADING = Clause("道路橋示方書 V", "H14", "8.3", "unverified", "lateral_spreading")
SEISMIC_ACTIVE = Clause("道路橋示方書 V", "", "6.2.4", "unverified", "seismic_earth_pressure")

FLOW_LIQUEFIED_FACTOR = 0.3
# KEA = a + b·kh of the modified Mononobe-Okabe method, by interface and backfill.
SEISMIC_ACTIVE_LINES = {
    ("concrete", "gravel"): (0.21, 0.90),
    ("concrete", "sandy"): (0.24, 1.08),
    ("soil", "gravel"): (0.22, 0.81),
    ("soil", "sandy"): (0.26, 0.97),
}
_SURCHARGE_FACTORS = 1.0, 1.2, 1.35, 1.5, 1.6


def surcharge_factor(cover: float, width: float) -> float:
    """Factor α in pv = α·γ·h (鉛直土圧係数), for the fill that settles beside a culvert and hangs
    on it; 道路土工 カルバート工指針, unverified.
    """
    return _SURCHARGE_FACTORS[min(int(cover / width + 1e-9), len(_SURCHARGE_FACTORS) - 1)]


def wall_friction(friction: float) -> float:
    """Friction coefficient μ = tan(2φ/3) (摩擦係数) of soil on concrete; check sheet item 20."""
    return math.tan(math.radians(2 * friction / 3))


def vertical_pressure(factor: float, unit_weight: float, cover: float) -> float:
    """Vertical earth pressure pv = α·γ·h (鉛直土圧), in kN/m²; 道路土工 カルバート工指針,
    unverified.
    """
    return factor * unit_weight * cover


def at_rest_pressure(unit_weight: float, depth: float) -> float:
    """Earth pressure at rest K0·γ·z (静止土圧), in kN/m²;
    各種作用の整理, with the usual K0 of 0.5.
    """
    return AT_REST * unit_weight * depth


def at_rest_force(unit_weight: float, height: float) -> float:
    """Resultant of the earth pressure at rest (静止土圧合力), in kN on a metre of wall, a third of
    the way up; 各種作用の整理, with the usual K0 of 0.5.
    """
    return AT_REST * unit_weight * height**2 / 2


def friction_from_n(n: float) -> float:
    """Lower bound of the friction angle φ (せん断抵抗角) of sand with N > 5, in degrees;
    各種作用の整理, with its missing root restored.
    """
    return min(15 + math.sqrt(15 * n), 45.0)


def active_coefficient(friction: float, wall: float, slope: float) -> float:
    """Coulomb's active coefficient KA (主働土圧係数) on a vertical wall with the friction `wall`,
    under ground that rises away at `slope`, all in degrees; 各種作用の整理, unverified.
    """
    phi, delta, beta = map(math.radians, (friction, wall, slope))
    wedge = math.sin(phi + delta) * math.sin(phi - beta) / (math.cos(delta) * math.cos(beta))
    return math.cos(phi) ** 2 / (math.cos(delta) * (1 + math.sqrt(wedge)) ** 2)


def passive_coefficient(friction: float, wall: float | None = None, slope: float = 0.0) -> float:
    """Coulomb's passive coefficient KP (受働土圧係数) on a vertical wall; 道路橋示方書 V 6.2.4.
    Angles are in degrees. The friction `wall` is a magnitude, and φ/6 by default.
    """
    phi, beta = math.radians(friction), math.radians(slope)
    delta = -phi / 6 if wall is None else -math.radians(wall)
    wedge = math.sin(phi - delta) * math.sin(phi + beta) / (math.cos(delta) * math.cos(beta))
    return math.cos(phi) ** 2 / (math.cos(delta) * (1 - math.sqrt(wedge)) ** 2)


def lateral_pressure(coefficient: float, stress: float, cohesion: float) -> float:
    """Earth pressure K·σv′ + 2c·√K (土圧強度), in kN/m²; 道路橋示方書 V 6.2.4 for the passive side.
    c is negative on the active side, and soil does not pull.
    """
    return max(coefficient * stress + 2 * cohesion * math.sqrt(coefficient), 0.0)


def passive_pressure(friction: float, cohesion: float, effective_stress: float) -> float:
    """Passive earth pressure in an earthquake pEP (地震時受働土圧強度), in kN/m²; 道路橋示方書 V
    6.2.4.
    """
    return lateral_pressure(passive_coefficient(friction), effective_stress, cohesion)


def flow_distance_factor(distance: float) -> float:
    """Factor cs on the force of lateral spreading (水際線からの距離による補正係数), by the distance
    from the waterfront in m; 道路橋示方書 V H14 8.3, unverified.
    """
    return 1.0 if distance <= 50 else 0.5 if distance <= 100 else 0.0


def flow_crust_factor(potential: float) -> float:
    """Factor cNL on the force of the spreading crust (非液状化層中の流動力の補正係数), by the
    liquefaction potential PL; 道路橋示方書 V H14 8.3, unverified.
    """
    return min(max((0.2 * potential - 1) / 3, 0.0), 1.0)
