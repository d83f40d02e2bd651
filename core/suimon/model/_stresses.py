"""The mean stress in each element, which every kind of four-node element agrees on."""

import numpy as np
from scipy import sparse

from suimon._arrays import Array
from suimon.model._inertia import unknowns_of
from suimon.model._quads import AHEAD, BEHIND, corners_of, lame_constants, mean_gradients
from suimon.model._solid import PlaneSolid


def corner_normals(solid: PlaneSolid) -> Array:
    """[element, corner, (x, y)]: ∫ ∇N dA, which turns a mean stress into nodal forces."""
    x, y = corners_of(solid.nodes, solid.elements)
    return np.stack([(y[AHEAD] - y[BEHIND]).T / 2, (x[BEHIND] - x[AHEAD]).T / 2], axis=2)


def stress_matrix(solid: PlaneSolid) -> sparse.csr_array:
    """[3 × element + component, 2 × node + direction]"""
    count = len(solid.elements)
    along_x, along_y = mean_gradients(solid.nodes, solid.elements)
    modulus, poisson = solid._elasticity
    lame, shear = lame_constants(modulus, poisson, solid.plane)
    terms = [
        [(lame + 2 * shear) * along_x, lame * along_y],
        [lame * along_x, (lame + 2 * shear) * along_y],
        [shear * along_y, shear * along_x],
    ]
    columns, starts = np.tile(unknowns_of(solid.elements), 3), np.arange(0, 24 * count + 1, 8)
    matrix = sparse.csr_array(
        (np.transpose(terms, (3, 0, 2, 1)).ravel(), columns.ravel(), starts),
        shape=(3 * count, 2 * len(solid.nodes)),
    )
    matrix.sum_duplicates()
    return matrix
