"""Newmark's average acceleration, written as a recurrence on the displacements alone.

With w = u₊ + 2u + u₋, each step solves
(K + 2C/h + 4M/h²) w = f₊ + 2f + f₋ + 16 M u / h² + 4 C (u + u₋) / h.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._elements import Array
from suimon_scipy.solid._factor import factorise
from suimon_scipy.solid._system import System

Blocks = Iterator[tuple[int, Array]]
"""The first state of each block, and its displacements [state, unknown]."""

_DIRECT_BLOCK = 32
_REDUCED_BLOCK = 512


@dataclass(frozen=True, eq=False)
class Loading:
    patterns: Array
    """[unknown, load]"""
    factors: Array
    """[state, load]"""
    step: float

    def sums(self, first: int, count: int) -> Array:
        """f₊ + 2f + f₋ for the steps that arrive at `count` states from `first` on."""
        before = np.zeros((max(2 - first, 0), self.factors.shape[1]))
        window = np.vstack([before, self.factors[max(first - 2, 0) : first + count]])
        return np.asarray(window[2:] + 2 * window[1:-1] + window[:-2])


def step_directly(system: System, loading: Loading, deadline: Deadline) -> Blocks:
    h = loading.step
    effective = system.stiffness + 2 / h * system.damping + 4 / h**2 * system.mass
    solve = factorise(effective, "in the time history")
    mass, damping = 16 / h**2 * system.mass, 4 / h * system.damping
    now, before = np.zeros((2, len(system.free)))
    for first in range(0, len(loading.factors), _DIRECT_BLOCK):
        deadline.check()
        block = loading.sums(first, _DIRECT_BLOCK) @ loading.patterns.T
        for row in block:
            both = now + before
            row += mass @ now
            row += damping @ both
            np.subtract(solve(row), both, out=row)
            row -= now
            now, before = row, now
        yield first, block


def step_reduced(matrices: Array, loading: Loading, deadline: Deadline) -> Blocks:
    """For small, dense `matrices` of mass, damping and stiffness: one product a step."""
    (mass, damping, stiffness), h, size = matrices, loading.step, matrices.shape[1]
    effective = stiffness + 2 / h * damping + 4 / h**2 * mass
    right = [4 / h * damping - effective, 16 / h**2 * mass + 4 / h * damping - 2 * effective]
    solved = np.linalg.solve(effective, np.hstack([*right, loading.patterns]))
    advance, drive = np.ascontiguousarray(solved[:, : 2 * size]), solved[:, 2 * size :]
    block = np.zeros((2, size))
    for first in range(0, len(loading.factors), _REDUCED_BLOCK):
        deadline.check()
        block = np.vstack([block[-2:], loading.sums(first, _REDUCED_BLOCK) @ drive.T])
        flat = block.reshape(-1)
        for k, row in enumerate(block[2:]):
            row += advance.dot(flat[k * size : (k + 2) * size])
        yield first, block[2:]
