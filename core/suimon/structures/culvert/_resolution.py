"""A pass that another mesh of the ground could turn into a failure.

The allowances are ours, from comparing meshes of 0.5 to 3 m; see docs/ground.md.
"""

from dataclasses import dataclass

import numpy as np

from suimon._messages import say
from suimon.codes._clause import own_rule
from suimon.results._check import Check, incomplete
from suimon.results._results import Case

_FINE_ENOUGH = 1.0
_FOR_EACH_METRE_COARSER = 0.05
_FOR_EACH_METRE_AT_AN_EDGE = 0.2
_FREE_OF_MOVEMENT = "bearing", "uplift"


@dataclass(frozen=True)
class Resolution:
    size: float
    has_edge: bool
    """Whether FL passes 1 inside a layer, where the liquefied zone ends in steps of an element."""

    def allowance(self, size: float) -> float:
        """The share by which a mesh of this size may read low."""
        coarseness = _FOR_EACH_METRE_COARSER * max(size - _FINE_ENOUGH, 0.0)
        return coarseness + _FOR_EACH_METRE_AT_AN_EDGE * size * self.has_edge

    def doubts(self, case: Case) -> list[Check]:
        moved = [check for check in case.checks if check.id not in _FREE_OF_MOVEMENT]
        if case.verdict != "OK" or not moved:
            return []
        nearest = max(moved, key=lambda check: check.ratio or 0.0)
        ratio, allowance = nearest.ratio or 0.0, self.allowance(self.size)
        if ratio * (1 + allowance) <= 1:
            return []
        sizes = np.arange(0.05, self.size, 0.05).tolist()
        enough = max((s for s in sizes if ratio * (1 + self.allowance(s)) <= 1), default=0.05)
        numbers = {"ratio": ratio, "size": self.size, "percent": 100 * allowance, "enough": enough}
        cause = say("culvert.mesh_decides", check=nearest.title, **numbers)
        return [incomplete("ground_mesh", cause, own_rule("ground_mesh"))]
