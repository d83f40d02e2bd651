"""The force of a hinge or a spring, as straight branches that lead away from its last state."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from suimon.model import Hinge, Spring
from suimon.solvers import SolverError

_HARDENING = 1e-6
"""Shares the rotation between hinges that could otherwise turn against each other for free."""


class Branch(NamedTuple):
    """force = intercept + slope × deformation, from `low` to `high`."""

    low: float
    high: float
    slope: float
    intercept: float
    sense: int = 0
    """The one way in which it can be followed, or 0 if it is elastic."""

    def force(self, deformation: float) -> float:
        return self.intercept + self.slope * deformation


class YieldingJoint(ABC):
    """A hinge or a spring. `branches` are in rising order, and it is on the one at `place`."""

    def __init__(self, stiffness: float, positive: float, negative: float) -> None:
        self.stiffness = stiffness
        self._yields = {1: positive / stiffness, -1: -negative / stiffness}
        elastic = Branch(self._yields[-1], self._yields[1], stiffness, 0.0)
        self._lay([elastic], 0)

    @property
    def branch(self) -> Branch:
        return self.branches[self.place]

    def commit(self, deformation: float) -> None:
        """It has followed its branch this far, and would unload from here."""
        if self.branch.sense:
            self._lay(*self._between_plateaus(deformation))

    @abstractmethod
    def _between_plateaus(self, deformation: float) -> tuple[list[Branch], int]:
        """The branches short of full strength, and its place among them, which may be outside."""

    def _lay(self, inner: list[Branch], place: int) -> None:
        slope, rest = _HARDENING * self.stiffness, (1 - _HARDENING) * self.stiffness
        self.branches = [
            Branch(-math.inf, inner[0].low, slope, rest * self._yields[-1], -1),
            *inner,
            Branch(inner[-1].high, math.inf, slope, rest * self._yields[1], 1),
        ]
        self.place = place + 1


class ElasticPlastic(YieldingJoint):
    def __init__(self, spring: Spring) -> None:
        if not spring.stiffness > 0:
            raise SolverError("a spring needs a positive stiffness")
        super().__init__(spring.stiffness, spring.positive_limit, spring.negative_limit)

    def _between_plateaus(self, deformation: float) -> tuple[list[Branch], int]:
        sense, force = self.branch.sense, self.branch.force(deformation)
        other_end = deformation - self._yields[sense] + self._yields[-sense]
        return [_through(deformation, force, self.stiffness, other_end)], sense


class PeakOriented(YieldingJoint):
    """It unloads more softly the further it has yielded, and reloads towards its last peak."""

    def __init__(self, hinge: Hinge) -> None:
        positive, negative = (
            float(np.interp(hinge.dead_axial_force, hinge.axial_forces, strengths))
            for strengths in (hinge.positive_strengths, hinge.negative_strengths)
        )
        if not all(0 < value < math.inf for value in (hinge.stiffness, positive, negative)):
            raise SolverError(f"hinge {hinge.name!r} needs a positive stiffness and strength")
        super().__init__(hinge.stiffness, positive, negative)
        self._exponent, self._peaks = hinge.unloading_exponent, dict(self._yields)

    def _between_plateaus(self, deformation: float) -> tuple[list[Branch], int]:
        branch, sense = self.branch, self.branch.sense
        moment, yielding = branch.force(deformation), math.isinf(branch.high - branch.low)
        if yielding:
            self._peaks[sense] = deformation
        ahead, behind = self._peaks[sense], self._peaks[-sense]
        slope = self.stiffness * (ahead / self._yields[sense]) ** -self._exponent
        unloaded = deformation - moment / slope
        aim = self.branches[0 if sense > 0 else -1].force(behind)
        inner = [
            _through(unloaded, 0.0, aim / (behind - unloaded), behind, -sense),
            _through(deformation, moment, slope, unloaded),
        ]
        if not yielding:
            inner.append(_through(deformation, moment, branch.slope, ahead, sense))
        return inner[::sense], 2 if sense > 0 else len(inner) - 3


def _through(start: float, force: float, slope: float, end: float, sense: int = 0) -> Branch:
    return Branch(min(start, end), max(start, end), slope, force - slope * start, sense)
