"""A basis of load-dependent Krylov vectors, grown until the response on it can be trusted.

Each round runs the whole record on the basis so far. The forces that this leaves unbalanced
start the next vectors, so the basis learns what this record, these dashpots and this added mass
need. Histories are compared through a few random sums over time, whose size measures their root
mean square; no history is kept.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from suimon._arrays import Array, Mask
from suimon.solvers import Rate, SolverError
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._factor import NARROW_BLOCK, factorise_for_blocks
from suimon_scipy.solid._stepping import Blocks, Loading, step_reduced
from suimon_scipy.solid._system import SolidSystem

# In rad/s. It holds a solid that floats on dashpots, and lies low in the band of earthquakes.
_SHIFT = 15.0
_SUMS = 16
_ROUNDING = 1e-6
_LEAST_GROWTH = 12
_GROWTH = 0.35
_MOST_VECTORS = 700
_MOST_BYTES = 400e6
# A gauge that hardly moves, as on an axis of symmetry, is judged against this share of the most.
_QUIET_GAUGE = 0.1


class NotReducibleError(Exception):
    """Direct integration should be used, for the reason given."""


@dataclass(frozen=True, eq=False)
class Reduced:
    basis: Array
    """[vector, unknown]"""
    matrices: Array
    loading: Loading
    error_estimate: float

    def blocks(self, deadline: Deadline) -> Blocks:
        return step_reduced(self.matrices, self.loading, deadline)


def reduce(
    system: SolidSystem, loading: Loading, gauged: Mask, tolerance: float, deadline: Deadline
) -> Reduced:
    """Stresses must converge everywhere, and accelerations, which are slower, where `gauged`."""
    size, states = len(system.free), len(loading.factors)
    # Beyond these, stepping the whole solid is as quick, or memory would run short.
    most = int(min(_MOST_VECTORS, size / 3, states / 3, _MOST_BYTES / (8 * size)))
    if most < 2 * _LEAST_GROWTH or not loading.factors.size:
        raise NotReducibleError("the job is too small to gain from a reduced model")
    basis = _Basis(system, most, loading.patterns.shape[1], deadline)
    growth, estimate, earlier, round_ = _LEAST_GROWTH, np.inf, None, 0
    while True:
        vectors, matrices = basis.vectors, basis.matrices
        projected = replace(loading, patterns=vectors @ loading.patterns)
        # The last round's sums show the change. They have shaped the basis, so the residual
        # needs fresh ones.
        factors, motions = _random_sums(matrices, projected, (round_, round_ + 1), deadline)
        moved, speed, acceleration = (vectors.T @ each.T for each in motions[:, _SUMS:])
        unbalanced = loading.patterns @ factors[_SUMS:].T
        unbalanced -= system.stiffness @ moved
        unbalanced -= system.damping @ speed
        unbalanced -= system.mass @ acceleration
        corrections = basis.solve(_condensed(unbalanced.T))
        if earlier is not None:
            stress = _peak(system.stresses @ moved)
            changes = motions[:, :_SUMS].copy()
            changes[:, :, : earlier.shape[2]] -= earlier
            shaken = max(_peak(acceleration[gauged]), _QUIET_GAUGE * _peak(acceleration))
            errors = (
                _peak(system.stresses @ corrections.T) / stress,
                _peak(system.stresses @ (vectors.T @ changes[0].T)) / stress,
                _peak(vectors[:, gauged].T @ changes[2].T) / shaken,
            )
            estimate = float(np.max(errors))
            if estimate <= tolerance:
                return Reduced(vectors, matrices, projected, estimate)
        if basis.count == most or not basis.grow(corrections, min(growth, most - basis.count)):
            raise NotReducibleError(
                f"the error estimate was {estimate:.1e} on {basis.count} vectors,"
                f" against a tolerance of {tolerance:.1e}"
            )
        growth = max(_LEAST_GROWTH, int(_GROWTH * basis.count))
        earlier, round_ = motions[:, _SUMS:], round_ + 1


class _Basis:
    """Orthonormal under the shifted stiffness, with the system's matrices projected on it."""

    def __init__(self, system: SolidSystem, most: int, loads: int, deadline: Deadline) -> None:
        self._system, self._deadline = system, deadline
        self._shifted, self._solve = _shifted_stiffness(system, loads)
        self._vectors = np.empty((most, len(system.free)))
        self._matrices = np.empty((3, most, most))
        self.count = 0

    @property
    def vectors(self) -> Array:
        return self._vectors[: self.count]

    @property
    def matrices(self) -> Array:
        return self._matrices[:, : self.count, : self.count]

    def solve(self, forces: Array) -> Array:
        self._deadline.check()
        return self._solve(forces)

    def grow(self, start: Array, count: int) -> bool:
        """Add the main directions in `start`, and the Krylov vectors that follow from them."""
        system, first = self._system, self.count
        block = self._append(start, count, least=0.03)
        while len(block) and self.count < first + count:
            room = first + count - self.count
            block = self._append(self.solve((system.mass @ block[:room].T).T), room, least=1e-5)
        new = slice(first, self.count)
        for small, large in zip(
            self.matrices, (system.mass, system.damping, system.stiffness), strict=True
        ):
            small[:, new] = self.vectors @ (large @ self.vectors[new].T)
            small[new, :first] = small[:first, new].T
        return self.count > first

    def _append(self, block: Array, room: int, least: float) -> Array:
        forces = self._shifted @ block.T
        # The second pass removes what rounding left of the old vectors: too little to alter forces.
        for first, share in ((True, least), (False, 0.5)):
            block = block - (self.vectors @ forces).T @ self.vectors
            if first:
                forces = self._shifted @ block.T
            squares, turns = np.linalg.eigh(block @ forces)
            kept = np.flatnonzero(squares > share**2 * max(squares[-1], 0.0))[::-1][:room]
            turns = turns[:, kept] / np.sqrt(squares[kept])
            block, forces = turns.T @ block, forces @ turns
            if not len(block):
                break
        self._vectors[self.count : self.count + len(block)] = block
        self.count += len(block)
        return block


def _shifted_stiffness(
    system: SolidSystem, loads: int
) -> tuple[sparse.csr_array, Callable[[Array], Array]]:
    # A solid that stands needs no shift, which would bring a dense added mass into the factors.
    # Only the factorisation for narrow blocks can tell whether it does stand.
    if not system.has_dashpots and loads <= NARROW_BLOCK:
        with suppress(SolverError):
            return system.stiffness, factorise_for_blocks(system.stiffness, loads, system.memory)
    shifted = system.stiffness + _SHIFT * system.damping + _SHIFT**2 * system.mass
    try:
        return shifted, factorise_for_blocks(shifted, loads, system.memory)
    except (RuntimeError, SolverError) as error:
        raise NotReducibleError("its equations are singular") from error


def _random_sums(
    matrices: Array, loading: Loading, seeds: tuple[int, int], deadline: Deadline
) -> tuple[Array, Array]:
    """Of the load factors [sum, load], and of the motion [(u, v, a), sum, vector]."""
    generators = [np.random.default_rng(seed) for seed in seeds]
    velocity, acceleration = Rate(loading.step), Rate(loading.step)
    factors = np.zeros((2 * _SUMS, loading.factors.shape[1]))
    motions = np.zeros((3, 2 * _SUMS, matrices.shape[1]))
    for first, block in step_reduced(matrices, loading, deadline):
        weights = np.vstack([each.standard_normal((_SUMS, len(block))) for each in generators])
        speeds = velocity(block)
        factors += weights @ loading.factors[first : first + len(block)]
        motions += weights @ np.stack([block, speeds, acceleration(speeds)])
    return factors, motions


def _condensed(sums: Array) -> Array:
    """Fewer sums with the same root mean square: on a fixed base, about one for each load."""
    squares, turns = np.linalg.eigh(sums @ sums.T)
    return np.asarray(turns[:, squares >= _ROUNDING**2 * squares[-1]].T @ sums)


def _peak(sums: Array) -> float:
    """The greatest root mean square among the rows, to a factor that all share. Never zero."""
    return float(np.sqrt(np.einsum("ij,ij->i", sums, sums).max(initial=0.0))) + 1e-300
