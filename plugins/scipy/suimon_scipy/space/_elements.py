"""Timoshenko beams, flat shells and fully integrated trilinear bricks.

A shell is a bilinear membrane, Bathe and Dvorkin's MITC4 plate, and a drilling penalty.
"""

import numpy as np

from suimon._arrays import Array
from suimon.model._quads import (
    CORNERS,
    GAUSS_POINTS,
    elasticity_matrices,
    lame_constants,
    shape_functions,
)
from suimon.model.space import Beams, Bricks, Shells, beam_axes
from suimon.solvers import SolverError

_BRICK_CORNERS = np.array([(x, y, z) for z in (-1.0, 1.0) for x, y in CORNERS])


def beam_matrices(nodes: Array, beams: Beams) -> tuple[Array, Array]:
    """The local stiffness [beam, 12, 12], and the rotation from global to local alike."""
    length, axes = beam_axes(nodes, beams)
    stiffness = np.zeros((len(length), 12, 12))

    def put(entries: list[int], block: Array) -> None:
        stiffness[:, np.array(entries)[:, None], entries] = np.moveaxis(block, -1, 0)

    bar = np.array([[1.0, -1.0], [-1.0, 1.0]])[:, :, None] / length
    put([0, 6], beams.modulus * beams.area * bar)
    put([3, 9], beams.shear_modulus * beams.torsion * bar)
    planes = ([1, 5, 7, 11], 1, 0, length), ([2, 4, 8, 10], 0, 1, -length)
    for entries, about, along, arm in planes:
        rigidity = beams.modulus * beams.inertias[about]
        phi = 12 * rigidity / (beams.shear_modulus * beams.shear_areas[along] * length**2)
        a, b = np.full_like(length, 12.0), 6 * arm
        near, far = (4 + phi) * length**2, (2 - phi) * length**2
        block = np.array([[a, b, -a, b], [b, near, -b, far], [-a, -b, a, -b], [b, far, -b, near]])
        put(entries, rigidity / ((1 + phi) * length**3) * block)
    return stiffness, _rotations(axes, 4)


def _rotations(axes: Array, vectors: int) -> Array:
    """[element, 3, 3] repeated down a diagonal."""
    size = 3 * vectors
    return np.asarray(np.einsum("ab,eij->eaibj", np.eye(vectors), axes).reshape(-1, size, size))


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
        strains, area = _shell_strains(flat, point)
        stiffness += area[:, None, None] * strains.swapaxes(1, 2) @ rigidity @ strains
    turn = _rotations(axes, 8)
    return np.asarray(turn.swapaxes(1, 2) @ stiffness @ turn)


def _shell_strains(flat: Array, point: Array) -> tuple[Array, Array]:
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


def brick_stiffness(nodes: Array, bricks: Bricks) -> Array:
    """[brick, 24, 24], for the three translations of each corner."""
    corners = nodes[bricks.nodes]
    lame, shear = lame_constants(bricks.modulus, bricks.poisson, "strain")
    weighted = []
    for point in _BRICK_CORNERS / np.sqrt(3):
        halves = (1 + _BRICK_CORNERS * point) / 2
        slopes = (_BRICK_CORNERS / 2 * halves.prod(axis=1, keepdims=True) / halves).T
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
