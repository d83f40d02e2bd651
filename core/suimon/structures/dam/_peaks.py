"""The extreme stresses that are checked: in each element, and averaged at the heel and toe."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon.codes.dam._strength import (
    LARGEST_FACTOR,
    Strengths,
    biaxial_line,
    principal_stresses,
    shear_friction_factor,
)
from suimon.model._dynamic_responses import Envelopes, Extreme
from suimon.model._dynamics import StressWatch
from suimon.model._responses import Array
from suimon.model._solid import Indices, Mask
from suimon.structures.dam._models import Models


@dataclass(frozen=True, eq=False)
class Peaks:
    """Over the points of `Places`. A factor is LARGEST_FACTOR where a strength is not known."""

    major: Extreme
    minor: Extreme
    shear: Extreme
    biaxial: Extreme


class Places:
    """Each of the dam's elements, and then each group of them at a corner."""

    def __init__(self, models: Models) -> None:
        self.mesh, self.strengths = models.mesh.body, models.strengths
        self.points = [*((k,) for k in range(len(self.mesh.elements))), *self.mesh.corners]
        self.elements: Indices = np.array([point[0] for point in self.points])
        self.zones = self.mesh.zones[self.elements]
        # A corner is singular, so its own element's stress only grows as the mesh is refined.
        self.checked: Mask = np.ones(len(self.points), dtype=bool)
        self.checked[[group[0] for group in self.mesh.corners]] = False

    def watch(self, static_stresses: Array) -> StressWatch:
        """The biaxial line is a second Mohr-Coulomb criterion, so its points are watched twice."""
        again = np.flatnonzero(self._biaxial[0])
        lines = np.hstack([self._shear, self._biaxial[:, again]])
        return StressWatch(
            points=(*self.points, *(self.points[k] for k in again)),
            static_stresses=static_stresses,
            cohesions=lines[0],
            friction_angles=lines[1],
        )

    def peaks_of(self, envelopes: Envelopes) -> Peaks:
        count, factors = len(self.points), envelopes.shear_factor
        major, minor, shear = (
            Extreme(values=each.values[:count], states=each.states[:count])
            for each in (envelopes.major, envelopes.minor, factors)
        )
        values, states = np.full(count, LARGEST_FACTOR), np.zeros(count, np.intp)
        again = self._biaxial[0] > 0
        values[again], states[again] = factors.values[count:], factors.states[count:]
        known = np.where(self._shear[0] > 0, shear.values, LARGEST_FACTOR)
        shear = Extreme(values=known, states=shear.states)
        return Peaks(major, minor, shear, Extreme(values=values, states=states))

    def peaks_at_rest(self, stresses: Array) -> Peaks:
        watch = self.watch(stresses)
        means = stresses[[point[0] for point in watch.points]]
        for k, point in enumerate(watch.points):
            if len(point) > 1:
                means[k] = np.average(stresses[list(point)], 0, self.mesh.areas[list(point)])
        major, minor = principal_stresses(means)
        factors = shear_friction_factor(major, minor, watch.cohesions, watch.friction_angles)
        states = np.zeros(len(means), np.intp)
        extremes = [Extreme(values=values, states=states) for values in (major, minor, factors)]
        return self.peaks_of(
            Envelopes(major=extremes[0], minor=extremes[1], shear_factor=extremes[2])
        )

    @cached_property
    def _shear(self) -> Array:
        return self._lines(lambda s: (s.shear or 0.0, s.friction_angle or 0.0))

    @cached_property
    def _biaxial(self) -> Array:
        return self._lines(
            lambda s: (
                biaxial_line(s.compressive, s.tensile) if s.compressive and s.tensile else (0, 0)
            )
        )

    def _lines(self, line_of: Callable[[Strengths], tuple[float, float]]) -> Array:
        """[(cohesion, angle), point], with no cohesion where it is not known."""
        return np.array([line_of(each) for each in self.strengths], dtype=float)[self.zones].T
