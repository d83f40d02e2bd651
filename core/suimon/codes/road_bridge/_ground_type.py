"""Shear-wave velocity, the base layer and the ground type (道示 V 4.5)."""

from collections.abc import Iterable

from suimon.codes._motion_levels import GroundType

SOFTEST_VELOCITY = 50.0
BASE_VELOCITY = 300.0


def base_n(cohesive: bool) -> float:
    """The N from which a layer can be the base (耐震設計上の基盤面), and at which the formula for
    Vs ends; 道路橋示方書 V 4.5.
    """
    return 25.0 if cohesive else 50.0


def velocity_factor(cohesive: bool) -> float:
    """Factor on N^(1/3) in the shear-wave velocity (平均せん断弾性波速度), in m/s; 道路橋示方書 V
    4.5.
    """
    return 100.0 if cohesive else 80.0


def shear_wave_velocity(n: float, cohesive: bool) -> float:
    """Shear-wave velocity Vs (平均せん断弾性波速度), in m/s: 100 N^(1/3) for clay, 80 N^(1/3) for
    sand; 道路橋示方書 V 4.5. The formulas start at N = 1; below that, the value for N = 0 is used.
    """
    if n < 1:
        return SOFTEST_VELOCITY
    return velocity_factor(cohesive) * float(min(n, base_n(cohesive)) ** (1 / 3))


def ground_period(layers: Iterable[tuple[float, float]]) -> float:
    """Ground period TG = 4 Σ Hi/Vsi (地盤の特性値), in s, from the (thickness, Vs) of the layers
    above the base; 道路橋示方書 V 4.5.
    """
    return 4.0 * sum(thickness / velocity for thickness, velocity in layers)


def ground_type(period: float) -> GroundType:
    """Ground type (耐震設計上の地盤種別), from TG in s; 道路橋示方書 V 4.5."""
    # Binary noise must not move a period that is exactly on a boundary.
    period = round(period, 9)
    if period < 0.2:
        return "I"
    return "II" if period < 0.6 else "III"
