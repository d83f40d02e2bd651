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
    """From Pu, Ps and Ps0."""
    if flexural <= shear:
        return "flexure"
    return "flexure-shear" if flexural <= monotonic_shear else "shear"


def lateral_capacity(mode: FailureMode, flexural: float, monotonic_shear: float) -> float:
    """Pa."""
    return min(monotonic_shear, flexural) if mode == "shear" else flexural


def safety_factor(performance: Performance, level: Level2, edition: Edition) -> float:
    """α."""
    if (edition, level) == ("H24", "L2-1"):
        return 3.0 if performance == 2 else 2.4
    return 1.5 if performance == 2 else 1.2


def allowable_ductility(mode: FailureMode, yielding: float, ultimate: float, alpha: float) -> float:
    """μa = 1 + (δu − δy)/(α·δy); 1 unless the pier fails in flexure."""
    if mode != "flexure":
        return 1.0
    return 1 + max(ultimate - yielding, 0.0) / (alpha * yielding)


def structure_factor(ductility: float) -> float:
    """cs = 1/√(2μa − 1)."""
    return 1 / math.sqrt(2 * ductility - 1)


def own_weight_factor(mode: FailureMode) -> float:
    """cp in W = WU + cp·WP."""
    return 1.0 if mode == "shear" else 0.5


def natural_period(displacement: float) -> float:
    """T = 2.01·√δ, with δ under the weights applied horizontally."""
    return PERIOD_FACTOR * math.sqrt(displacement)


def response_ductility(elastic_force: float, capacity: float) -> float:
    """μr = ½[(cz·kh0·W/Pa)² + 1], by equal energy."""
    return ((elastic_force / capacity) ** 2 + 1) / 2


def residual_displacement(ductility: float, yielding: float) -> float:
    """δR = cR·(μr − 1)·δy, and none for a pier that stays elastic."""
    return RESIDUAL_FACTOR * max(ductility - 1, 0.0) * yielding
