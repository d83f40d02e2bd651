"""Newmark's average acceleration, written as a recurrence on the displacements alone.

With w = u₊ + 2u + u₋, each step solves
(K + 2C/h + 4M/h²) w = f₊ + 2f + f₋ + 16 M u / h² + 4 C (u + u₋) / h.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from suimon._arrays import Array
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._factor import factorise
from suimon_scipy.solid._system import SolidSystem

Blocks = Iterator[tuple[int, Array]]
"""The first state of each block, and its displacements [state, unknown]."""

_DIRECT_BLOCK = 32
_REDUCED_BLOCK = 512
_STRIDE = 16
_MOST_VECTORS_IN_STRIDES = 128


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


def step_directly(system: SolidSystem, loading: Loading, deadline: Deadline) -> Blocks:
    h = loading.step
    effective = system.stiffness + 2 / h * system.damping + 4 / h**2 * system.mass
    solve = factorise(effective, "in the time history", system.memory)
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
    """For small, dense `matrices` of mass, damping and stiffness."""
    (mass, damping, stiffness), h, size = matrices, loading.step, matrices.shape[1]
    effective = stiffness + 2 / h * damping + 4 / h**2 * mass
    right = [4 / h * damping - effective, 16 / h**2 * mass + 4 / h * damping - 2 * effective]
    solved = np.linalg.solve(effective, np.hstack([*right, loading.patterns]))
    advance, drive = np.ascontiguousarray(solved[:, : 2 * size]), solved[:, 2 * size :]
    run = _in_strides(advance) if size <= _MOST_VECTORS_IN_STRIDES else partial(_singly, advance)
    block = np.zeros((2, size))
    for first in range(0, len(loading.factors), _REDUCED_BLOCK):
        deadline.check()
        block = run(block[-2:], loading.sums(first, _REDUCED_BLOCK) @ drive.T)
        yield first, block


def _singly(advance: Array, latest: Array, driven: Array) -> Array:
    """The states after the two `latest`: each is its drive plus `advance` times the two before."""
    block, size = np.vstack([latest, driven]), len(advance)
    flat = block.reshape(-1)
    for k, row in enumerate(block[2:]):
        row += advance.dot(flat[k * size : (k + 2) * size])
    return block[2:]


def _in_strides(advance: Array) -> Callable[[Array, Array], Array]:
    """As `_singly`, for a system so small that the calls would cost more than the arithmetic.

    All strides are stepped together from rest, and each then gains the free vibration that the
    stride before it leaves.
    """
    size = len(advance)

    def together(runs: Array) -> Array:
        for k in range(_STRIDE):
            runs[:, k + 2] += runs[:, k : k + 2].reshape(len(runs), 2 * size) @ advance.T
        return runs[:, 2:]

    units = np.zeros((2 * size, _STRIDE + 2, size))
    units[:, :2] = np.eye(2 * size).reshape(2 * size, 2, size)
    free = together(units).reshape(2 * size, _STRIDE * size)
    leap = np.ascontiguousarray(free[:, (_STRIDE - 2) * size :])

    def run(latest: Array, driven: Array) -> Array:
        count = -(-len(driven) // _STRIDE)
        runs = np.zeros((count, _STRIDE + 2, size))
        runs[np.arange(len(driven)) // _STRIDE, 2 + np.arange(len(driven)) % _STRIDE] = driven
        from_rest, starts = together(runs), np.empty((count, 2 * size))
        starts[0] = latest.ravel()
        for k in range(1, count):
            starts[k] = from_rest[k - 1, -2:].ravel() + starts[k - 1] @ leap
        states = from_rest + (starts @ free).reshape(from_rest.shape)
        return np.asarray(states.reshape(count * _STRIDE, size)[: len(driven)])

    return run
