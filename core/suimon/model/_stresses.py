"""The mean stress in each element, which every kind of four-node element agrees on."""

import numpy as np
from scipy import sparse

from suimon.model._inertia import corner_areas, unknowns_of
from suimon.model._quads import elastic_stresses
from suimon.model._responses import Array
from suimon.model._solid import PlaneSolid


def corner_normals(solid: PlaneSolid) -> Array:
    """[element, corner, (x, y)]: ∫ ∇N dA, which turns a mean stress into nodal forces."""
    corners = solid.nodes[solid.elements]
    diagonals = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    return np.asarray(diagonals[..., ::-1] * (0.5, -0.5))


def stress_matrix(solid: PlaneSolid) -> sparse.csr_array:
    """[3 × element + component, 2 × node + direction]"""
    count = len(solid.elements)
    gradients = corner_normals(solid) / corner_areas(solid).sum(axis=1)[:, None, None]
    strains = np.zeros((count, 3, 8))
    strains[:, 0, 0::2] = strains[:, 2, 1::2] = gradients[..., 0]
    strains[:, 1, 1::2] = strains[:, 2, 0::2] = gradients[..., 1]
    units = np.broadcast_to(np.eye(3)[:, None], (3, count, 3))
    elasticity = np.stack([elastic_stresses(solid, unit) for unit in units], axis=2)
    places = np.repeat(np.arange(3 * count), 8), np.tile(unknowns_of(solid.elements), 3).ravel()
    shape = 3 * count, 2 * len(solid.nodes)
    return sparse.csr_array(((elasticity @ strains).ravel(), places), shape=shape)
