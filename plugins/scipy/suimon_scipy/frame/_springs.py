"""A frame on elastic-plastic springs whose supports move.

Each step minimises a convex energy, so Newton's method with an exact line search cannot cycle.
"""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from suimon._arrays import Array
from suimon.model import Frame, StaticResponse, SupportMovement
from suimon.solvers import SolverError
from suimon_scipy._deadline import Deadline
from suimon_scipy.frame._system import FrameSystem

_HARDENING = 1e-6
"""Keeps the equations solvable when every spring of a span has yielded."""
_MOST_ITERATIONS = 200


def move_supports(frame: Frame, analysis: SupportMovement, time_limit_s: float) -> StaticResponse:
    system = FrameSystem(frame)
    state = _State(system, system.loads(frame.dead_loads), Deadline(time_limit_s).check)
    movements = np.zeros((len(frame.nodes), 3))
    for node, x, y in analysis.movements:
        movements[node, :2] = x, y
    increment = movements[system.supports].ravel() / analysis.steps
    dead = state.settle(0 * increment)
    for _ in range(analysis.steps):
        moved = state.settle(increment)
    solutions, springs = (np.column_stack(pair) for pair in zip(dead, moved, strict=True))
    return system.response(solutions, np.array([0.0, 1.0]), np.zeros((0, 2)), springs)


class _State:
    def __init__(
        self, system: FrameSystem, loads: Array, look_at_clock: Callable[[], None]
    ) -> None:
        self.system, self.loads, self.look_at_clock = system, loads, look_at_clock
        springs = system.frame.springs
        self.limits = [-s.negative_limit for s in springs], [s.positive_limit for s in springs]
        self.moved, self.slip = np.zeros(system.size), np.zeros(len(springs))
        self.yielded = np.zeros(len(springs), bool)

    def settle(self, increment: Array) -> tuple[Array, Array]:
        """The solution and the springs' forces after the supports have moved by `increment`."""
        system, stiffness = self.system, self.system.spring_stiffness
        for iteration in range(_MOST_ITERATIONS):
            self.look_at_clock()
            solve = system.solver(stiffness * (_HARDENING + ~self.yielded))
            step = solve(self._unbalanced(self.moved), None if iteration else increment)
            change = step[: system.size]
            self.moved = self.moved + change * (self._best_part(change) if iteration else 1.0)
            stretches = system.stretches @ self.moved
            elastic = self._elastic_forces(stretches)
            before, self.yielded = self.yielded, elastic != stiffness * (stretches - self.slip)
            if iteration and np.array_equal(before, self.yielded) and np.abs(change).max() < 1e-8:
                self.slip = stretches - elastic / stiffness
                return np.append(self.moved, step[system.size :]), self._forces(stretches)
        raise SolverError(f"no equilibrium on the springs after {_MOST_ITERATIONS} iterations")

    def _best_part(self, change: Array) -> float:
        def slope(part: float) -> float:
            return float(change @ self._unbalanced(self.moved + part * change))

        return float(brentq(slope, 0, 1, xtol=1e-14)) if slope(1) < 0 < slope(0) else 1.0

    def _elastic_forces(self, stretches: Array) -> Array:
        return np.asarray(
            np.clip(self.system.spring_stiffness * (stretches - self.slip), *self.limits)
        )

    def _forces(self, stretches: Array) -> Array:
        return (
            self._elastic_forces(stretches) + _HARDENING * self.system.spring_stiffness * stretches
        )

    def _unbalanced(self, moved: Array) -> Array:
        system = self.system
        springs = system.stretches.T @ self._forces(system.stretches @ moved)
        return np.asarray(self.loads - system.stiffness @ moved - springs)
