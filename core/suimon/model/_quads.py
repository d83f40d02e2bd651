"""The geometry, elasticity and mean stresses of four-node elements, for all of them at once."""

from typing import TypeVar

import numpy as np
from scipy import sparse

from suimon._arrays import Array, Indices
from suimon.model._solid import PlaneSolid

AHEAD, BEHIND = [1, 2, 3, 0], [3, 0, 1, 2]
CORNERS = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
GAUSS_POINTS = CORNERS / np.sqrt(3)
"""In the order of OpenSees' quad. Each has a weight of 1."""

_Constant = TypeVar("_Constant", float, Array)


def shape_functions(point: Array) -> tuple[Array, Array]:
    """The four bilinear functions at a natural point, and their slopes [natural axis, corner]."""
    halves = (1 + CORNERS * point) / 2
    return halves.prod(axis=1), (CORNERS / 2 * halves[:, ::-1]).T


def gradients_at(corners: Array, point: Array) -> tuple[Array, Array]:
    """The Jacobians, and ∇N as [element, (by x, by y), corner], from [element, corner, (x, y)]."""
    _, slopes = shape_functions(point)
    (dx_ds, dx_dt), (dy_ds, dy_dt) = np.einsum("eck,jc->kje", corners, slopes)[..., None]
    jacobians, (by_s, by_t) = dx_ds * dy_dt - dx_dt * dy_ds, slopes
    gradients = np.stack([dy_dt * by_s - dy_ds * by_t, dx_ds * by_t - dx_dt * by_s], axis=1)
    # A flat element is its caller's to refuse.
    with np.errstate(divide="ignore", invalid="ignore"):
        return jacobians[:, 0], gradients / jacobians[:, None]


def strain_matrices(gradients: Array) -> Array:
    """[..., (εx, εy, γxy), x and y of each corner in turn], from ∇N as `gradients_at` gives it."""
    matrices = np.zeros((*gradients.shape[:-2], 3, 8))
    matrices[..., 0, 0::2] = matrices[..., 2, 1::2] = gradients[..., 0, :]
    matrices[..., 1, 1::2] = matrices[..., 2, 0::2] = gradients[..., 1, :]
    return matrices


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


def shear_modulus_of(modulus: _Constant, poisson: _Constant) -> _Constant:
    return modulus / (2 * (1 + poisson))


def lame_constants(
    modulus: _Constant, poisson: _Constant, plane: str
) -> tuple[_Constant, _Constant]:
    """λ, as it acts in the plane, and the shear modulus. In space, λ is that of plane strain."""
    shear = shear_modulus_of(modulus, poisson)
    return 2 * shear * poisson / (1 - (2 if plane == "strain" else 1) * poisson), shear


def elasticity_matrices(modulus: _Constant, poisson: _Constant, plane: str) -> Array:
    """[..., stress, strain]"""
    lame, shear = lame_constants(modulus, poisson, plane)
    spread = np.multiply.outer(lame, [[1, 1, 0], [1, 1, 0], [0, 0, 0]])
    return np.asarray(spread + np.multiply.outer(shear, np.diag([2, 2, 1])))


def elastic_stresses(solid: PlaneSolid, strains: Array) -> Array:
    modulus, poisson = solid._elasticity
    (lame, shear), (x, y, sheared) = lame_constants(modulus, poisson, solid.plane), strains.T
    spread = lame * (x + y)
    return np.column_stack([2 * shear * x + spread, 2 * shear * y + spread, shear * sheared])


def unknowns_of(nodes: Indices) -> Indices:
    """The last axis of `nodes` becomes twice as long: x and y of each."""
    nodes = np.asarray(nodes, dtype=np.intp)
    return (2 * nodes[..., None] + (0, 1)).reshape(*nodes.shape[:-1], 2 * nodes.shape[-1])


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
