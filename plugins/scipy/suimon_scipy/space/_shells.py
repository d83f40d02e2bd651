"""Flat shells: a bilinear membrane, Bathe and Dvorkin's MITC4 plate, and a drilling penalty."""

import numpy as np

from suimon._arrays import Array
from suimon.model._quads import CORNERS, GAUSS_POINTS, elasticity_matrices, shape_functions
from suimon.model.space import Shells
from suimon_scipy.space._beams import rotations


def shell_stiffness(nodes: Array, shells: Shells) -> Array:
    """[shell, 24, 24], in global axes."""
    corners = nodes[shells.nodes]
    first, second = np.einsum("ca,ecx->aex", CORNERS, corners)
    axes = np.stack([first, np.cross(np.cross(first, second), first), np.cross(first, second)], 1)
    axes /= np.linalg.norm(axes, axis=2, keepdims=True)
    flat = corners @ axes[:, :2].swapaxes(1, 2)

    t, plane = shells.thickness, elasticity_matrices(shells.modulus, shells.poisson, "stress")
    rigidity = np.diag([0.0] * 6 + [shells.shear_factor] * 2 + [1.0]) * t * plane[2, 2]
    rigidity[:3, :3], rigidity[3:6, 3:6] = t * plane, t**3 / 12 * plane

    stiffness = np.zeros((len(flat), 24, 24))
    for point in GAUSS_POINTS:
        strains, area = _strains(flat, point)
        stiffness += area[:, None, None] * strains.swapaxes(1, 2) @ rigidity @ strains
    turn = rotations(axes, 8)
    return np.asarray(turn.swapaxes(1, 2) @ stiffness @ turn)


def _strains(flat: Array, point: Array) -> tuple[Array, Array]:
    """Three stretches, three curvatures, two shears and the drilling mismatch; and |J|."""
    values, slopes = shape_functions(point)
    jacobian = slopes @ flat
    inverse = np.linalg.inv(jacobian)
    dx, dy = (inverse @ slopes).swapaxes(0, 1)
    b = np.zeros((len(flat), 9, 4, 6))
    b[:, 0, :, 0], b[:, 1, :, 1], b[:, 2, :, 0], b[:, 2, :, 1] = dx, dy, dy, dx
    b[:, 3, :, 4], b[:, 4, :, 3], b[:, 5, :, 4], b[:, 5, :, 3] = dx, -dy, dy, -dx
    b[:, 8, :, 0], b[:, 8, :, 1], b[:, 8, :, 5] = -dy / 2, dx / 2, -values
    natural = np.zeros((len(flat), 2, 4, 6))
    for axis in (0, 1):
        # Each shear is taken from the middles of the two sides along it, so a thin plate can bend.
        for side in (-1.0, 1.0):
            at_side, along = shape_functions(side * np.eye(2)[1 - axis])
            tangent, weight = along[axis] @ flat, (1 + side * point[1 - axis]) / 2
            natural[:, axis, :, 2] += weight * along[axis]
            natural[:, axis, :, 4] += weight * tangent[:, :1] * at_side
            natural[:, axis, :, 3] -= weight * tangent[:, 1:] * at_side
    strains = b.reshape(-1, 9, 24)
    strains[:, 6:8] = inverse @ natural.reshape(-1, 2, 24)
    return strains, np.linalg.det(jacobian)
