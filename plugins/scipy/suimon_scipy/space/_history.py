"""A time history on load-dependent Krylov vectors, added until no force is left unbalanced."""

import numpy as np

from suimon._arrays import Array
from suimon.model.space import SpaceHistory, SpaceShaking
from suimon.solvers import SolverError
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._stepping import Loading, step_reduced
from suimon_scipy.space._system import SpaceSystem

_TOLERANCE = 2e-4
_FIRST_VECTORS, _MOST_VECTORS, _GROWTH = 40, 800, 1.5
_FIRST_FOR_A_LOAD = 5
_WEAKEST_START, _MOST_STARTS = 0.05, 8
_DEPENDENT = 1e-9
_ROUNDING = 1e-13


def shake(system: SpaceSystem, analysis: SpaceShaking, deadline: Deadline) -> SpaceHistory:
    loads, h = system.loads(analysis.forces), analysis.step
    basis = _KrylovBasis(system, loads, deadline)
    wanted = min(max(_FIRST_VECTORS, _FIRST_FOR_A_LOAD * loads.shape[1]), _MOST_VECTORS)
    while True:
        vectors = basis.grown(wanted)
        parts = system.mass(vectors), system.damping(vectors), system.stiffness @ vectors
        loading = Loading(vectors.T @ loads, analysis.factors, h)
        blocks = step_reduced(np.array([vectors.T @ part for part in parts]), loading, deadline)
        moved = np.vstack([block for _, block in blocks])
        speeds = _rate(moved, h)
        rates = _rate(speeds, h)
        # Forces count by the acceleration that they give, or a dam would hide its gate.
        weights = _lightness(system)[:, None]
        factors = np.hstack([rates, speeds, moved, analysis.factors])
        left = _over_time(np.hstack([*parts, -loads]), factors)
        weighted, carried = weights * left, weights * _over_time(parts[2], moved)
        balanced = np.linalg.norm(weighted) <= _TOLERANCE * np.linalg.norm(carried)
        if balanced or vectors.shape[1] == len(vectors):
            shapes = system.shapes(vectors)
            return SpaceHistory(shapes=shapes, displacements=moved, accelerations=rates)
        if wanted == _MOST_VECTORS:
            raise SolverError(f"{_MOST_VECTORS} vectors still leave forces unbalanced")
        # Uneven damping leaves forces that no chain of inertia reaches, so they start new chains.
        squares, directions = np.linalg.eigh(weighted.T @ weighted)
        strong = directions[:, squares > _WEAKEST_START**2 * squares[-1]][:, -_MOST_STARTS:]
        basis.waiting = list((left @ strong).T[::-1])
        wanted = min(round(_GROWTH * wanted), _MOST_VECTORS)


class _KrylovBasis:
    """Static shapes under the loads, then under each shape's inertia; orthonormal in stiffness."""

    def __init__(self, system: SpaceSystem, loads: Array, deadline: Deadline) -> None:
        self._system, self._deadline = system, deadline
        self.waiting, self._rows = list(loads.T), np.zeros((0, len(loads)))

    def grown(self, count: int) -> Array:
        """[unknown, vector]. There are fewer once they span all that the loads can reach."""
        system, size = self._system, len(self._rows)
        rows = np.vstack([self._rows, np.zeros((count - size, self._rows.shape[1]))])
        while self.waiting and size < count:
            self._deadline.check()
            forces = np.ascontiguousarray(self.waiting.pop(0))
            vector = system.solve(forces)
            whole = forces @ vector
            for _ in range(2):
                vector -= (rows[:size] @ forces) @ rows[:size]
                forces = system.stiffness @ vector
            if (energy := forces @ vector) > _DEPENDENT**2 * whole:
                rows[size] = vector / np.sqrt(energy)
                self.waiting.append(system.mass(rows[size, :, None])[:, 0])
                size += 1
        if size == 0:
            raise SolverError("no load acts on anything that can move")
        self._rows = rows[:size]
        return self._rows.T


def _lightness(system: SpaceSystem) -> Array:
    return np.asarray(1 / np.where(system.own_mass > 0, system.own_mass, np.inf))


def _rate(values: Array, step: float) -> Array:
    """Newmark's derivative: the mean of two rates is the slope between their values."""
    signs = (-1.0) ** np.arange(len(values))[:, None]
    slopes = np.diff(values, axis=0, prepend=0.0) / step
    return np.asarray(2 * signs * np.cumsum(signs * slopes, axis=0))


def _over_time(patterns: Array, factors: Array) -> Array:
    """A few columns with the same sums of squares as `patterns` @ every row of `factors`."""
    products = factors.T @ factors
    # Faster than a QR. The factors may be dependent, so the diagonal is lifted a little.
    lift = np.diag(_ROUNDING * products.diagonal() + np.finfo(float).tiny)
    return np.asarray(patterns @ np.linalg.cholesky(products + lift))
