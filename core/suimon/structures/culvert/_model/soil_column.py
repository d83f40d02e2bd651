"""The soil under one point of the culvert, where the layers and the water need not be level."""

from dataclasses import dataclass

import numpy as np

from suimon._messages import say
from suimon.results._unfinished import OutsideMethodError
from suimon.site._profile import WATER_UNIT_WEIGHT
from suimon.structures.culvert._input.strata import Stratum


@dataclass(frozen=True)
class SoilColumn:
    """All are elevations. `tops` has one for each stratum, and fill lies above `natural`."""

    strata: list[Stratum]
    tops: list[float]
    natural: float
    surface: float
    water: float
    fill_weight: float

    @property
    def bottom(self) -> float:
        return min(-self.strata[-1].layer.bottom, self.tops[-1] - self.strata[-1].layer.thickness)

    def depth(self, y: float) -> float:
        """Below the natural ground."""
        return max(self.natural - y, 0.0)

    def stratum(self, y: float) -> tuple[Stratum, float]:
        """The stratum at `y`, and the depth in the log that lies as far through it."""
        if y < self.bottom:
            raise OutsideMethodError(say("culvert.below_log", depth=-y))
        k = max(sum(y < top for top in self.tops) - 1, 0)
        layer, bounds = self.strata[k].layer, [[*self.tops, self.bottom][k + 1], self.tops[k]]
        return self.strata[k], float(np.interp(y, bounds, [layer.bottom, layer.top]))

    def stresses(self, y: float) -> tuple[float, float]:
        """The total and effective vertical stresses."""
        total = self.fill_weight * max(self.surface - max(self.natural, y), 0.0)
        for stratum, top, bottom in zip(self.strata, self.tops, [*self.tops[1:], y], strict=True):
            top, bottom = min(top, self.natural), max(bottom, y)
            total += stratum.layer.unit_weight * max(top - max(bottom, self.water), 0.0)
            wet = max(min(top, self.water) - bottom, 0.0)
            total += stratum.layer.saturated_unit_weight * wet
        pore = WATER_UNIT_WEIGHT * max(min(self.water, self.surface) - y, 0.0)
        return max(total, 1.0), max(total - pore, 1.0)
