"""The lower-bound spectrum (照査用下限加速度応答スペクトル), at 5 % damping."""

from suimon._units import GAL
from suimon.codes._clause import Clause

PERIOD_RANGE = 0.02, 4.0
CLAUSE = Clause(
    "大規模地震に対するダム耐震性能照査指針(案)", "H17", "", "unverified", "dam_spectrum"
)


def lower_bound_spectrum(period: float) -> float:
    """Lower-bound spectrum (照査用下限加速度応答スペクトル) at 5 % damping, in m/s²;
    大規模地震に対するダム耐震性能照査指針(案), unverified.
    """
    if period < 0.1:
        return (300 + 400 / 0.08 * (period - 0.02)) * GAL
    return float(700 * max(period / 0.7, 1.0) ** -1.642) * GAL
