"""From the factors' scores to a rating and a priority (1.2.2 and 1.3.2). Higher is worse."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal

Rating = Literal["high", "medium", "low"]
WORST_TEN_POINT = 10.0


def exact(value: float) -> float:
    """A value rounded (丸め) to nine places, since binary noise must not move one that is exactly
    on a boundary; a rule of ours.
    """
    return round(value, 9)


def two_places(value: float) -> float:
    """A score rounded half up (四捨五入), so that 13.365 is 13.37; as on the sheets of
    浄水施設簡易耐震診断の手引き.
    """
    return math.floor(exact(value * 100) + 0.5) / 100


def total_score(scores: Sequence[float]) -> float:
    """Total score (総合得点), the product of the factors' scores; 浄水施設簡易耐震診断の手引き
    1.2.2.
    """
    return float(f"{math.prod(scores):.12g}")


def rating(total: float, high_below: float, low_above: float) -> Rating:
    """Rating of the seismic resistance (耐震性), where both limits belong to `medium`;
    浄水施設簡易耐震診断の手引き 1.2.2.
    """
    if total < high_below:
        return "high"
    return "medium" if total <= low_above else "low"


def geometric_mean(scores: Sequence[float]) -> float:
    """Geometric mean of the factors' scores (評価平均値); 浄水施設簡易耐震診断の手引き 1.2.3 ⑬."""
    return float(total_score(scores) ** (1 / len(scores)))


def ten_point_score(mean: float, worst_mean: float) -> float:
    """Ten-point score (10点満点換算値): a geometric mean against that of the worst class of each of
    the same factors; 浄水施設簡易耐震診断の手引き 1.2.3 ⑬.
    """
    return WORST_TEN_POINT * mean / worst_mean


def priority_score(ten_point: float, impact: float) -> float:
    """Priority score (耐震性改善必要度); 浄水施設簡易耐震診断の手引き 1.3.2, which multiplies the
    ten-point score and the impact as its sheets show them.
    """
    return exact(two_places(ten_point) * two_places(impact))


def ranks(priorities: Sequence[float]) -> list[int]:
    """Ranks by priority (優先順位), 1 for the highest; a rule of ours. Scores that read the same
    share a rank.
    """
    keys = [-two_places(priority) for priority in priorities]
    ordered = sorted(keys)
    return [bisect_left(ordered, key) + 1 for key in keys]
