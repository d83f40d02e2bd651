"""Stepping a softening solid in the child process, at little more than a linear one's cost.

An element that has never cracked is exactly an elastic one, which OpenSees works out several times
as fast. So each stays elastic until it nears its strength, and until the first does, one
factorisation serves every step.
"""

from typing import Any

import numpy as np

from suimon._arrays import Array
from suimon.model import SofteningSnapshot, SofteningSolid, stress_matrix
from suimon_opensees._dynamic_driver import shake
from suimon_opensees._softening_driver import Cracking
from suimon_opensees._softening_points import GaussPoints

# Shares of the strength. Each change of the model costs a step or two, so they come in batches.
_NEAR = 0.85
_IN_THE_BATCH = 0.7
_POINTS = "1", "2", "3", "4"


class SofteningRun:
    def __init__(self, ops: Any, model: SofteningSolid, plan: dict[str, Any]) -> None:
        self._ops, self._step = ops, plan["step"]
        self._points, solid = GaussPoints(model), model.elastic.solid
        softening = plan.pop("softening")
        next(shake(ops, **plan))
        self._cracking = Cracking(ops, plan["model"], softening)
        self._tags, self._node_count = sorted(ops.getNodeTags()), len(solid.nodes)
        self._motion = np.zeros((3, len(self._tags), 2))
        """Displacements, velocities and accelerations."""
        self._stress_matrix, count = stress_matrix(solid), len(self._points.elements)
        self._replaced = np.zeros(count, dtype=bool)
        self._demands = self._points.demands(self._motion[0])
        self._greatest = np.ones((count, 4))
        """The material's own greatest equivalent strains, as shares of that at the peak."""
        self._secants: dict[int, Array] = {}
        self._damped_by: dict[int, Array] = {}
        self._widths = np.zeros((len(solid.elements), 2))
        self.state = self._repeated_steps = 0

    def advance(self) -> None:
        start, before = self._motion, self._demands.max(axis=1, initial=0.0)
        while True:
            self._cracking.advance(self._step, self._converged)
            demands = self._demands.max(axis=1, initial=0.0)
            if not (demands[~self._replaced] > 1).any():
                break
            # An elastic element passed its strength, so the step is taken again with it softening.
            self._repeated_steps += 1
            self._rewind(start)
            self._replace(demands)
        self.state += 1
        expected = np.maximum(demands, 2 * demands - before)
        if self._replaced.any() and (expected[~self._replaced] > _NEAR).any():
            self._replace(expected)

    def snapshot(self) -> SofteningSnapshot:
        points, (moved, velocities, accelerations) = (
            self._points,
            self._motion[:, : self._node_count],
        )
        stresses, rates = (
            (self._stress_matrix @ each.ravel()).reshape(-1, 3) for each in (moved, velocities)
        )
        for k in self._secants:
            element, shares = int(points.elements[k]), points.areas[k] / points.areas[k].sum()
            total = np.reshape(self._ops.eleResponse(element, "stresses"), (4, 3))
            stresses[element] = shares @ total - points.initial[k]
            if k in self._damped_by:
                straining = self._damped_by[k] @ points.strain_matrices[k]
                rates[element] = shares @ (straining @ velocities[points.corners[k]].ravel())
        return SofteningSnapshot(
            displacements=moved,
            velocities=velocities,
            accelerations=accelerations,
            stresses=stresses,
            stress_rates=rates,
            crack_widths=self._widths.copy(),
        )

    def log(self) -> tuple[str, ...]:
        counts = {
            "steps divided to converge": self._cracking.divided_steps,
            "steps taken again with more elements able to soften": self._repeated_steps,
        }
        return tuple(f"{what}: {count}" for what, count in counts.items() if count)

    def _converged(self, step: float) -> None:
        """Newmark's rule gives the rates, which saves reading them."""
        read, points = self._ops.nodeDisp, self._points
        moved = np.array([value for tag in self._tags for value in read(tag)]).reshape(-1, 2)
        if not np.isfinite(moved).all():
            raise FloatingPointError("the displacements are no longer finite")
        velocities = 2 * (moved - self._motion[0]) / step - self._motion[1]
        accelerations = 2 * (velocities - self._motion[1]) / step - self._motion[2]
        self._motion = np.array([moved, velocities, accelerations])
        self._demands = points.demands(moved)
        growing = self._replaced & (self._demands > 0.99 * self._greatest).any(axis=1)
        for k in np.flatnonzero(growing).tolist():
            strains = self._at_points(k, "equivalentTotalStrain")[:, 0]
            self._greatest[k] = np.maximum(strains / points.onsets[k], 1.0)
            widths = points.widths(k, strains)
            self._widths[points.elements[k]] = widths.min(), widths.max()
        cracked = np.flatnonzero(self._widths[points.elements, 1]).tolist()
        self._damped_by = self._secants
        self._secants = {k: self._at_points(k, "tangent").reshape(4, 3, 3) for k in cracked}

    def _at_points(self, k: int, name: str) -> Array:
        element = int(self._points.elements[k])
        return np.array([self._ops.eleResponse(element, "material", p, name) for p in _POINTS])

    def _replace(self, demands: Array) -> None:
        """Those near their strength, and those beside one that is past it."""
        corners = self._points.corners
        beside = np.isin(corners, corners[demands > 1]).any(axis=1) & (demands > _IN_THE_BATCH / 2)
        chosen = ~self._replaced & ((demands > _IN_THE_BATCH) | beside)
        self._cracking.soften(self._points.elements[chosen].tolist())
        self._replaced |= chosen

    def _rewind(self, motion: Array) -> None:
        ops, self._motion = self._ops, motion
        setters = ops.setNodeDisp, ops.setNodeVel, ops.setNodeAccel
        for setter, field in zip(setters, motion.tolist(), strict=True):
            for tag, (x, y) in zip(self._tags, field, strict=True):
                setter(tag, 1, x, "-commit")
                setter(tag, 2, y, "-commit")
        ops.setTime(self.state * self._step)
