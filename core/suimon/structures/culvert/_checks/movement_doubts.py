"""Why a pass on the ground's computed movement may not hold: its limit, or its mesh.

The mesh's allowances are ours, from comparing meshes of 0.5 to 3 m; see docs/ground.md.
"""

from dataclasses import dataclass

import numpy as np

from suimon._messages import say
from suimon.codes._clause import own_rule
from suimon.results._check import Check, incomplete
from suimon.results._results import Case

_FINE_ENOUGH = 1.0
_FOR_EACH_METRE_COARSER = 0.05
_OFFSET_FOR_EACH_METRE_COARSER = 0.02
"""Of the settlement, since an offset is a small difference of two settlements."""
_FOR_EACH_METRE_AT_AN_EDGE = 0.2
_FREE_OF_MOVEMENT = "bearing", "uplift"


@dataclass(frozen=True)
class MovementDoubts:
    size: float
    has_edge: bool
    """Whether FL passes 1 inside a layer, where the liquefied zone ends in steps of an element."""
    at_the_limit: tuple[Check, ...]
    """INCOMPLETE checks, if the movement was scaled down to the limit on settlement."""

    def added_to(self, case: Case) -> Case:
        """After the envelope is taken, so that the numbers still pick the governing part."""
        checks = [*case.checks, *(self.at_the_limit or self._of_the_mesh(case))]
        parts = [self.added_to(part) for part in case.parts]
        return case.model_copy(update={"checks": checks, "parts": parts})

    def _of_the_mesh(self, case: Case) -> list[Check]:
        moved = [check for check in case.checks if check.id not in _FREE_OF_MOVEMENT]
        if case.verdict != "OK" or not moved:
            return []
        settlement = abs(float(case.values.get("settlement_max_mm", 0.0)))

        def reach(size: float) -> tuple[float, Check]:
            found = ((self._reach(check, size, settlement), check) for check in moved)
            return max(found, key=lambda pair: pair[0])

        most, check = reach(self.size)
        if most <= 1:
            return []
        sizes = np.arange(0.05, self.size, 0.05).tolist()
        enough = max((size for size in sizes if reach(size)[0] <= 1), default=0.05)
        numbers = {"ratio": check.ratio, "size": self.size, "most": most, "enough": enough}
        cause = say("culvert.mesh_decides", check=check.title, **numbers)
        return [incomplete("ground_mesh", cause, own_rule("ground_mesh"))]

    def _reach(self, check: Check, size: float, settlement: float) -> float:
        """The ratio that a converged mesh might give, where one of this size gave the check's."""
        coarser = max(size - _FINE_ENOUGH, 0.0)
        share = (
            _FOR_EACH_METRE_COARSER * coarser + _FOR_EACH_METRE_AT_AN_EDGE * size * self.has_edge
        )
        ratio = (check.ratio or 0.0) * (1 + share)
        if check.id == "joint_offset" and check.limit:
            ratio += _OFFSET_FOR_EACH_METRE_COARSER * coarser * settlement / check.limit
        return ratio
