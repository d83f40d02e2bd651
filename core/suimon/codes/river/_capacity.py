"""The ductility design method (地震時保有水平耐力法) for gate piers."""

import math
from typing import Literal

from suimon.codes._motion_levels import Edition, Level2

FailureMode = Literal["flexure", "flexure-shear", "shear"]
Performance = Literal[2, 3]

RESIDUAL_FACTOR = 0.6
"""cR of reinforced concrete, whose post-yield stiffness ratio r is 0."""

RESIDUAL_DRIFT_LIMIT = 1 / 100
PERIOD_FACTOR = 2.01


def failure_mode(flexural: float, shear: float, monotonic_shear: float) -> FailureMode:
    """Failure mode (破壊形態), from Pu, Ps and Ps0; check sheet item 46."""
    if flexural <= shear:
        return "flexure"
    return "flexure-shear" if flexural <= monotonic_shear else "shear"


def lateral_capacity(mode: FailureMode, flexural: float, monotonic_shear: float) -> float:
    """Lateral capacity Pa (地震時保有水平耐力), in kN; check sheet item 52."""
    return min(monotonic_shear, flexural) if mode == "shear" else flexural


def safety_factor(performance: Performance, level: Level2, edition: Edition) -> float:
    """Safety factor α (安全係数) on the allowable ductility; check sheet item 47. That of the H24
    edition for Level 2-1 is from 道路橋示方書 V H14, unverified.
    """
    if (edition, level) == ("H24", "L2-1"):
        return 3.0 if performance == 2 else 2.4
    return 1.5 if performance == 2 else 1.2


def allowable_ductility(mode: FailureMode, yielding: float, ultimate: float, alpha: float) -> float:
    """Allowable ductility μa = 1 + (δu − δy)/(α·δy) (許容塑性率), and 1 unless the pier fails in
    flexure; check sheet item 47.
    """
    if mode != "flexure":
        return 1.0
    return 1 + max(ultimate - yielding, 0.0) / (alpha * yielding)


def structure_factor(ductility: float) -> float:
    """Structure factor cs = 1/√(2μa − 1) (構造物特性補正係数); check sheet item 49."""
    return 1 / math.sqrt(2 * ductility - 1)


def own_weight_factor(mode: FailureMode) -> float:
    """Factor cp in W = WU + cp·WP (等価重量算出係数); 道路橋示方書 V H14 6.4.6."""
    return 1.0 if mode == "shear" else 0.5


def natural_period(displacement: float) -> float:
    """Natural period T = 2.01·√δ (固有周期), in s, with δ in m under the weights applied
    horizontally; 道路橋示方書 V H14 6.2.3, unverified.
    """
    return PERIOD_FACTOR * math.sqrt(displacement)


def response_ductility(elastic_force: float, capacity: float) -> float:
    """Response ductility μr = ½[(cz·kh0·W/Pa)² + 1] (最大応答塑性率), by equal energy;
    道路橋示方書 V H14 6.4.6.
    """
    return ((elastic_force / capacity) ** 2 + 1) / 2


def residual_displacement(ductility: float, yielding: float) -> float:
    """Residual displacement δR = cR·(μr − 1)·δy (残留変位), in m, and none for a pier that stays
    elastic; 道路橋示方書 V H14 6.4.6.
    """
    return RESIDUAL_FACTOR * max(ductility - 1, 0.0) * yielding
