"""Pressures of water on a vertical face. `depth` is measured down from the surface."""

import math

from suimon._units import GRAVITY
from suimon.codes._clause import Clause

WATER_UNIT_WEIGHT = 9.81
SEISMIC_WAVE_PERIOD = 1.0

WESTERGAARD = Clause("道路橋示方書 V", "", "6.2.5", "secondary", "westergaard")
SEISMIC_WAVE = Clause("ダム・堰施設技術基準(案)", "", "", "secondary", "seismic_wave")


def hydrostatic_pressure(depth: float, unit_weight: float = WATER_UNIT_WEIGHT) -> float:
    """γw·z, and nothing above the surface."""
    return unit_weight * max(depth, 0.0)


def westergaard_pressure(
    kh: float, water_depth: float, depth: float, unit_weight: float = WATER_UNIT_WEIGHT
) -> float:
    """(7/8)·γw·kh·√(H·z). H reaches the bed, even if the loaded face ends above it."""
    return 7 / 8 * unit_weight * kh * math.sqrt(max(water_depth, 0.0) * max(depth, 0.0))


def seismic_wave_height(kh: float, water_depth: float) -> float:
    """he = (kh·τ/2π)·√(g·H), the rise above the still surface."""
    return kh * SEISMIC_WAVE_PERIOD / (2 * math.pi) * math.sqrt(GRAVITY * max(water_depth, 0.0))
