"""The natural period, with its working."""

from suimon.codes.river._capacity import natural_period
from suimon.codes.road_bridge import _clauses as bridge
from suimon.results._working import Working


def show_period(working: Working, displacement: float) -> float:
    working.step("δ", "", displacement, "m", bridge.PERIOD)
    period = natural_period(displacement)
    working.step("T", "2.01 × √({δ})", period, "s", bridge.PERIOD)
    return period
