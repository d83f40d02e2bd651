"""The geometry and elasticity of four-node elements, for all of them at once."""

import numpy as np

from suimon._arrays import Array, Indices
from suimon.model._solid import PlaneSolid

AHEAD, BEHIND = [1, 2, 3, 0], [3, 0, 1, 2]


def corners_of(at_nodes: Array, elements: Indices) -> Array:
    """[(x, y), corner, element]. With the elements last, numpy's inner loops are long."""
    return np.take(at_nodes.T, elements.T, axis=1)


def areas_and_centroids(nodes: Array, elements: Indices) -> tuple[Array, Array]:
    corners = corners_of(nodes, elements)
    here = corners - corners[:, :1]
    following = np.roll(here, -1, axis=1)
    crossed = here[0] * following[1] - here[1] * following[0]
    areas = crossed.sum(axis=0) / 2
    moments = (crossed * (here + following)).sum(axis=1) / 6
    return areas, np.ascontiguousarray((corners[:, 0] + moments / areas).T)


def mean_gradients(nodes: Array, elements: Indices) -> Array:
    """[(by x, by y), corner, element]: of the shape functions, by the divergence theorem."""
    x, y = corners_of(nodes, elements)
    normals = np.array([y[AHEAD] - y[BEHIND], x[BEHIND] - x[AHEAD]])
    return np.asarray(normals / (normals[0] * (x - x[0])).sum(axis=0))


def strains_from(gradients: Array, moved: Array) -> Array:
    """[element, (εx, εy, γxy)]. `moved` is as from `corners_of`."""
    slopes = np.einsum("ice,jce->ije", moved, gradients)
    return np.column_stack([slopes[0, 0], slopes[1, 1], slopes[0, 1] + slopes[1, 0]])


def mean_strains(nodes: Array, elements: Indices, displacements: Array) -> Array:
    """[element, (εx, εy, γxy)]"""
    return strains_from(mean_gradients(nodes, elements), corners_of(displacements, elements))


def lame_constants(solid: PlaneSolid) -> tuple[Array, Array]:
    """λ, as it acts in the plane, and the shear modulus."""
    modulus, poisson = solid._elasticity
    shear = modulus / (2 * (1 + poisson))
    return 2 * shear * poisson / (1 - (2 if solid.plane == "strain" else 1) * poisson), shear


def elastic_stresses(solid: PlaneSolid, strains: Array) -> Array:
    (lame, shear), (x, y, sheared) = lame_constants(solid), strains.T
    spread = lame * (x + y)
    return np.column_stack([2 * shear * x + spread, 2 * shear * y + spread, shear * sheared])
