"""Wall area over plan area (1.2.3 ⑥), and thickness over height (⑦). Lengths in m."""

import math

from suimon.codes.waterworks._scores import exact


def required_wall_ratio(capacity_m3: float) -> float:
    """Least wall area over plan area (方向別壁面積／池面積の基準値); 浄水施設簡易耐震診断の手引き
    1.2.3 ⑥.
    """
    return 0.07 if exact(capacity_m3) < 1000 else 0.04


def has_enough_walls(ratio: float, capacity_m3: float) -> bool:
    """Whether wall area over plan area (方向別壁面積／池面積) reaches the least for the capacity;
    浄水施設簡易耐震診断の手引き 1.2.3 ⑥.
    """
    return exact(ratio) >= required_wall_ratio(capacity_m3)


def wall_ratio(along: float, across: float, columns: float, plan: float) -> float:
    """Wall area over plan area (方向別壁面積／池面積) in the weaker direction, from horizontal
    areas in m²; 浄水施設簡易耐震診断の手引き 1.2.3 ⑥. Columns count in full in both directions.
    """
    return (min(along, across) + columns) / plan


def circle_area(diameter: float) -> float:
    """Plan area of a round basin (池面積), in m²; elementary geometry."""
    return math.pi * diameter**2 / 4


def half_ring_area(diameter: float, thickness: float) -> float:
    """Wall area that a cylinder gives to either direction (方向別壁面積), in m²; a rule of ours.
    `diameter` is to the wall's centre.
    """
    return math.pi * diameter * thickness / 2


def thickness_ratio(thickness: float, height: float) -> float:
    """Wall thickness over height (側壁厚／側壁高); 浄水施設簡易耐震診断の手引き 1.2.3 ⑦."""
    return exact(thickness / height)
