"""One sparse LDLᵀ factorisation, for many solutions."""

from collections.abc import Callable

import qdldl
from scipy import sparse

from suimon.solvers import SolverError
from suimon_scipy.solid._elements import Array

# Rounding leaves a mechanism a pivot of about 1e-13 of its diagonal term.
_LEAST_PIVOT = 1e-11


def factorise(matrix: sparse.csr_array, at: str) -> Callable[[Array], Array]:
    """The function that solves a symmetric system for one right-hand side."""
    loose = SolverError(f"no equilibrium {at}: some part of the solid is not held")
    try:
        factor = qdldl.Solver(sparse.csc_matrix(sparse.triu(matrix)), upper=True)
    except (RuntimeError, ValueError) as error:
        raise loose from error
    _, pivots, order = factor.factors()
    if not (pivots > _LEAST_PIVOT * abs(matrix.diagonal()[order])).all():
        raise loose
    solve: Callable[[Array], Array] = factor.solve
    return solve
