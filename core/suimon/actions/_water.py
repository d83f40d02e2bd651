"""Pressures of water on a vertical face. `depth` is measured down from the surface."""

import math

from suimon._units import GRAVITY
from suimon.codes._clause import Clause

WATER_UNIT_WEIGHT = 9.81
SEISMIC_WAVE_PERIOD = 1.0
WESTERGAARD_FACTOR = 7 / 8

WESTERGAARD = Clause("道路橋示方書 V", "", "6.2.5", "secondary", "westergaard")
SEISMIC_WAVE = Clause("ダム・堰施設技術基準(案)", "", "", "secondary", "seismic_wave")
COLUMN_IN_WATER = Clause("道路橋示方書 V", "", "6.2.5", "unverified", "column_in_water")

WESTERGAARD_FORMULA = "7 / 8 × {γw} × {kh} × √({H} × {z})"
SEISMIC_WAVE_FORMULA = "{kh} × {τ} / (2 × π) × √({g} × {H})"


def hydrostatic_pressure(depth: float, unit_weight: float = WATER_UNIT_WEIGHT) -> float:
    """Hydrostatic pressure γw·z (静水圧), in kN/m², none above water; elementary mechanics."""
    return unit_weight * max(depth, 0.0)


def westergaard_pressure(
    kh: float, water_depth: float, depth: float, unit_weight: float = WATER_UNIT_WEIGHT
) -> float:
    """Westergaard's pressure pd = (7/8)·γw·kh·√(H·z) (地震時動水圧), in kN/m²; 道路橋示方書 V
    6.2.5. H reaches the bed, even if the loaded face ends above it.
    """
    root = math.sqrt(max(water_depth, 0.0) * max(depth, 0.0))
    return WESTERGAARD_FACTOR * unit_weight * kh * root


def seismic_wave_height(kh: float, water_depth: float) -> float:
    """Seismic wave he = (kh·τ/2π)·√(g·H) (地震時波浪高), in m above the still surface;
    ダム・堰施設技術基準(案).
    """
    return kh * SEISMIC_WAVE_PERIOD / (2 * math.pi) * math.sqrt(GRAVITY * max(water_depth, 0.0))


def westergaard_force(kh: float, water_depth: float, unit_weight: float) -> float:
    """Resultant of Westergaard's pressure (地震時動水圧の合力), in kN on a metre's width, 0.4·H
    above the bed; 道路橋示方書 V 6.2.5.
    """
    return 2 / 3 * westergaard_pressure(kh, water_depth, water_depth, unit_weight) * water_depth


def column_shape_factor(width: float, water_depth: float) -> float:
    """Shape factor f of the hydrodynamic force on a column (地震時動水圧), round which water
    escapes more easily if it is wide for its depth; 道路橋示方書 V 6.2.5, unverified.
    """
    ratio = width / water_depth
    return max(1 - ratio / 4, 0.7 - ratio / 10, 0.3)


def column_force(
    kh: float, water_depth: float, area: float, width: float, length: float, unit_weight: float
) -> float:
    """Hydrodynamic force on a column in water (地震時動水圧の合力), in kN, 3·H/7 above the bed;
    道路橋示方書 V 6.2.5, unverified. `length` is along the motion.
    """
    shape = column_shape_factor(width, water_depth)
    return 3 / 4 * kh * unit_weight * area * water_depth * width / length * shape
