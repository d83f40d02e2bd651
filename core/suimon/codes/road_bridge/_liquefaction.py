"""Liquefaction by the FL method (道示 V H14 and H24 8.2, H29 7.2).

Stresses are in kN/m², depths in m below the natural ground, FC in % and grain sizes in mm.
Each function takes one point's numbers, so the stresses may come from anywhere.
"""

import math
from typing import Literal

from suimon.codes._motion_levels import Edition, GroundType, Level

Method = Literal["H14", "H24", "H29"]
"""An edition of 道示 V. H14 and H24 share their formulas and differ in khg0 for Level 2-1."""

Exemption = Literal[
    "not_alluvial", "deep_water", "above_water", "too_deep", "plastic_fines", "coarse"
]

DEEPEST_WATER = 10.0
DEEPEST_LAYER = 20.0
GRAVEL_D50 = 2.0
COARSEST_D50 = 10.0
DENSE_NA = 14.0

_SURFACE_COEFFICIENT: dict[Level, dict[GroundType, float]] = {
    "L1": {"I": 0.12, "II": 0.15, "III": 0.18},
    "L2-1": {"I": 0.50, "II": 0.45, "III": 0.40},
    "L2-2": {"I": 0.80, "II": 0.70, "III": 0.60},
}
_LEVEL21_OF_H14: dict[GroundType, float] = {"I": 0.30, "II": 0.35, "III": 0.40}


def method_of(edition: Edition) -> Method:
    """The edition of the FL method (液状化の判定法) that goes with an edition of the river
    guideline; a rule of ours.
    """
    return "H29" if edition == "R2" else "H14"


def position_exemption(depth: float, water_depth: float) -> Exemption | None:
    """Why a point's depth in m spares it the judgement of liquefaction (液状化の判定), or None if
    it has to be judged; check sheet item 11, first condition.
    """
    if water_depth > DEEPEST_WATER:
        return "deep_water"
    if depth < water_depth:
        return "above_water"
    return "too_deep" if depth > DEEPEST_LAYER else None


def soil_exemption(
    alluvial: bool, fc: float | None, ip: float | None, d50: float | None, d10: float | None
) -> Exemption | None:
    """Why a soil is spared the judgement of liquefaction (液状化の判定), or None; check sheet item
    11, second and third conditions. An unknown value exempts nothing, and fill counts as alluvial.
    """
    if not alluvial:
        return "not_alluvial"
    if fc is not None and fc > 35 and ip is not None and ip > 15:
        return "plastic_fines"
    if (d50 is not None and d50 > COARSEST_D50) or (d10 is not None and d10 > 1):
        return "coarse"
    return None


def normalised_n(n: float, effective_stress: float) -> float:
    """Normalised blow count N1 = 170 N / (σv′ + 70) (換算N値), with σv′ in kN/m² as it was when N
    was measured; 道路橋示方書 V 8.2.
    """
    return 170 * n / (effective_stress + 70)


def fines_factors(fc: float) -> tuple[float, float]:
    """Fines factors c1 and c2 (細粒分含有率によるN値の補正係数), from FC in %; 道路橋示方書 V H14
    and H24 8.2.
    """
    if fc < 10:
        return 1.0, 0.0
    return (fc + 40) / 50 if fc < 60 else fc / 20 - 1, (fc - 10) / 18


def fines_factor(fc: float) -> float:
    """Fines factor cFC (細粒分含有率によるN値の補正係数), from FC in %; 道路橋示方書 V H29 7.2."""
    if fc < 10:
        return 1.0
    return (fc + 20) / 30 if fc < 40 else (fc - 16) / 12


def is_gravel(d50: float | None) -> bool:
    """Whether D50 in mm is known and makes the soil a gravel (礫質土); 道路橋示方書 V 8.2."""
    return d50 is not None and d50 >= GRAVEL_D50


def adjusted_n(n1: float, fc: float, d50: float | None, method: Method) -> float:
    """Blow count Na, corrected for grain size (補正N値); 道路橋示方書 V 8.2, or H29 7.2. Without
    D50 the soil is taken as sand.
    """
    if d50 is not None and is_gravel(d50):
        return (1 - 0.36 * math.log10(d50 / 2)) * n1
    if method == "H29":
        return fines_factor(fc) * (n1 + 2.47) - 2.47
    c1, c2 = fines_factors(fc)
    return c1 * n1 + c2


def cyclic_strength(na: float, method: Method) -> float:
    """Cyclic triaxial strength ratio RL (繰返し三軸強度比); 道路橋示方書 V 8.2, or H29 7.2."""
    if na >= DENSE_NA:
        return 0.0882 * math.sqrt(na / 1.7) + 1.6e-6 * math.pow(na - DENSE_NA, 4.5)
    return 0.0882 * math.sqrt((0.85 * na + 2.1 if method == "H29" else na) / 1.7)


def motion_factor(rl: float, level: Level) -> float:
    """Motion factor cw (地震動特性による補正係数), which gives the dynamic shear strength ratio R =
    cw RL; 道路橋示方書 V 8.2.
    """
    if level != "L2-2" or rl <= 0.1:
        return 1.0
    return 3.3 * rl + 0.67 if rl <= 0.4 else 2.0


def standard_surface_coefficient(level: Level, ground: GroundType, method: Method) -> float:
    """Standard seismic coefficient at the surface khg0 (地盤面の設計水平震度の標準値), which the
    regional factor turns into khg; 道路橋示方書 V 8.2, or H29 7.2.
    """
    if (level, method) == ("L2-1", "H14"):
        return _LEVEL21_OF_H14[ground]
    return _SURFACE_COEFFICIENT[level][ground]


def depth_factor(depth: float) -> float:
    """Reduction rd of the stress ratio with depth in m (深さ方向の低減係数); 道路橋示方書 V 8.2."""
    return 1 - 0.015 * depth


def stress_ratio(depth: float, khg: float, total_stress: float, effective_stress: float) -> float:
    """Seismic shear stress ratio L = rd khg σv / σv′ (地震時せん断応力比); 道路橋示方書 V 8.2. The
    effective stress must be positive.
    """
    return depth_factor(depth) * khg * total_stress / effective_stress


def resistance_factor(rl: float, level: Level, load: float) -> float:
    """Resistance to liquefaction FL = cw RL / L (液状化に対する抵抗率), where `load` is L;
    道路橋示方書 V 8.2. A point liquefies where FL ≤ 1.
    """
    return motion_factor(rl, level) * rl / load


def reduction_factor(fl: float, depth: float, strength: float) -> float:
    """Reduction DE of the soil constants (土質定数の低減係数) under a Level 2 motion; check sheet
    item 26. `strength` is R = cw RL.
    """
    if fl > 1 or depth > DEEPEST_LAYER:
        return 1.0
    band = 0 if fl <= 1 / 3 else 1 if fl <= 2 / 3 else 2
    if depth > 10:
        return (1 / 3, 2 / 3, 1.0)[band]
    return ((0.0, 1 / 3, 2 / 3) if strength <= 0.3 else (1 / 6, 2 / 3, 1.0))[band]


def potential_share(fl: float, top: float, bottom: float) -> float:
    """What a slice of constant FL adds to the liquefaction potential (液状化指数), PL = ∫ (1 −
    FL)(10 − 0.5 x) dx over the top 20 m; 道路橋示方書 V H24 8.3, unverified.
    """
    top, bottom = min(top, DEEPEST_LAYER), min(bottom, DEEPEST_LAYER)
    return max(1 - fl, 0.0) * (10 - 0.25 * (top + bottom)) * (bottom - top)
