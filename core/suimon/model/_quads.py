"""The geometry and elasticity of four-node elements, for all of them at once."""

import numpy as np

from suimon.model._responses import Array
from suimon.model._solid import Indices, PlaneSolid


def areas_and_centroids(nodes: Array, elements: Indices) -> tuple[Array, Array]:
    origin = nodes[elements[:, 0]]
    here = nodes[elements] - origin[:, None]
    following = np.roll(here, -1, axis=1)
    crossed = here[..., 0] * following[..., 1] - here[..., 1] * following[..., 0]
    areas = crossed.sum(axis=1) / 2
    moments = np.einsum("ec,eck->ek", crossed, here + following) / 6
    return areas, origin + moments / areas[:, None]


def mean_strains(nodes: Array, elements: Indices, displacements: Array) -> Array:
    """[element, (εx, εy, γxy)], by the divergence theorem."""
    corners = nodes[elements]
    diagonals = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    normals = diagonals[..., ::-1] * (0.5, -0.5)
    areas = np.einsum("ec,ec->e", normals[..., 0], corners[..., 0] - corners[:, :1, 0])
    gradient = np.einsum("eci,ecj->ije", displacements[elements], normals) / areas
    return np.column_stack([gradient[0, 0], gradient[1, 1], gradient[0, 1] + gradient[1, 0]])


def elastic_stresses(solid: PlaneSolid, strains: Array) -> Array:
    modulus, poisson = np.array([(m.modulus, m.poisson) for m in solid.materials]).T
    shear = modulus / (2 * (1 + poisson))
    lame = 2 * shear * poisson / (1 - (2 if solid.plane == "strain" else 1) * poisson)
    spread = lame * (strains[:, 0] + strains[:, 1])
    return np.asarray(shear[:, None] * strains * (2, 2, 1) + np.outer(spread, (1, 1, 0)))
