"""One sparse LDLᵀ factorisation, for many solutions."""

from collections.abc import Callable
from typing import Any

import numpy as np
import qdldl
from scipy import sparse
from scipy.sparse.linalg import splu

from suimon._arrays import Array, Mask
from suimon.solvers import SolverError
from suimon_scipy.solid._memory import Memory, digest

# Rounding leaves a mechanism a pivot of about 1e-13 of its diagonal term.
_LEAST_PIVOT = 1e-11
NARROW_BLOCK = 2


def factorise(
    matrix: sparse.csr_array, at: str, memory: Memory, free: Mask | None = None
) -> Callable[[Array], Array]:
    """The function that solves a symmetric system, or its `free` part, for one right-hand side.

    It holds until the next factorisation `at` the same place, which reuses the ordering.
    """
    part = np.ones(matrix.shape[0], dtype=bool) if free is None else free
    key = at, digest(matrix.indptr, matrix.indices, part)
    factor = memory.recall(key, lambda: _Factor(matrix, part))
    loose = SolverError(f"no equilibrium {at}: some part of the solid is not held")
    try:
        held = factor.take(matrix.data)
    except (RuntimeError, ValueError) as error:
        raise loose from error
    if not held:
        raise loose
    solve: Callable[[Array], Array] = factor.solver.solve
    return solve


def factorise_for_blocks(
    matrix: sparse.csr_array, width: int, memory: Memory
) -> Callable[[Array], Array]:
    """For [right-hand side, unknown], with about `width` of them at a time."""
    if width <= NARROW_BLOCK:
        solve = factorise(matrix, "in the reduced model", memory)
        return lambda block: np.array([solve(row) for row in block]).reshape(block.shape)
    # Slower than LDLᵀ for one right-hand side, but twice as fast for a wide block of them.
    factor = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    return lambda block: np.asarray(factor.solve(block.T).T)


class _Factor:
    """For matrices that have their terms in the same places."""

    def __init__(self, matrix: sparse.csr_array, part: Mask) -> None:
        counted = np.arange(1, matrix.nnz + 1), matrix.indices, matrix.indptr
        places = sparse.csr_array(counted, shape=matrix.shape)[part][:, part]
        self._upper = sparse.csc_matrix(sparse.triu(places))
        self._terms = self._upper.data - 1
        self.solver: Any = None

    def take(self, terms: Array) -> bool:
        """Whether the matrix of these terms is positive definite."""
        self._upper.data = terms[self._terms]
        if self.solver is None:
            self.solver = qdldl.Solver(self._upper, upper=True)
        else:
            self.solver.update(self._upper, upper=True)
        _, pivots, order = self.solver.factors()
        return bool((pivots > _LEAST_PIVOT * abs(self._upper.diagonal()[order])).all())
