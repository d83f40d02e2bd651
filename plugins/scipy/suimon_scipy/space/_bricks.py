"""Trilinear bricks, fully integrated."""

import numpy as np

from suimon._arrays import Array
from suimon.model._quads import CORNERS, lame_constants
from suimon.model.space import Bricks
from suimon.solvers import SolverError

_CORNERS = np.array([(x, y, z) for z in (-1.0, 1.0) for x, y in CORNERS])


def brick_stiffness(nodes: Array, bricks: Bricks) -> Array:
    """[brick, 24, 24], for the three translations of each corner."""
    corners = nodes[bricks.nodes]
    lame, shear = lame_constants(bricks.modulus, bricks.poisson, "strain")
    weighted = []
    for point in _CORNERS / np.sqrt(3):
        halves = (1 + _CORNERS * point) / 2
        slopes = (_CORNERS / 2 * halves.prod(axis=1, keepdims=True) / halves).T
        jacobian = slopes @ corners
        volume = np.linalg.det(jacobian)
        if (volume <= 0).any():
            raise SolverError("a brick is inside out")
        gradients = (np.linalg.inv(jacobian) @ slopes).swapaxes(1, 2).reshape(-1, 24)
        weighted.append(gradients * np.sqrt(volume)[:, None])
    stacked = np.stack(weighted, axis=2)
    # [brick, corner a, i, corner b, j]: the integral of ∂Na/∂xi × ∂Nb/∂xj.
    products = (stacked @ stacked.swapaxes(1, 2)).reshape(-1, 8, 3, 8, 3)
    trace = np.einsum("eakbk,ij->eaibj", products, np.eye(3))
    return np.asarray(lame * products + shear * (products.swapaxes(2, 4) + trace)).reshape(
        -1, 24, 24
    )
