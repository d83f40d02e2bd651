"""Laplace's equation on trilinear hexahedra that are a plane mesh drawn out along z.

The matrix is K ⊗ Mz + M ⊗ Kz. The eigenvectors of (Kz, Mz) split it, exactly, into one plane
problem for each node along z, so no three-dimensional matrix is ever factorised.
"""

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import splu

from suimon._arrays import Array, Indices
from suimon.model._quads import GAUSS_POINTS, gradients_at, shape_functions
from suimon.structures.spillway._input.fluid_grid import overlap


class Prism:
    """`x` is [row, column] at the heights `ys`. The top row is the surface, with no pressure.

    Only the plane nodes in `kept`, counted along the rows, can be loaded and read.
    """

    def __init__(self, x: Array, ys: Array, zs: Array, kept: Indices) -> None:
        self.nodes, self.size = x.size * len(zs), len(kept) * len(zs)
        below = slice(x.size - x.shape[1])
        stiffness, mass = (matrix[below, below] for matrix in _plane_matrices(x, ys))
        slopes = np.diff(np.eye(len(zs)), axis=0)
        along = slopes.T @ (slopes / np.diff(zs)[:, None])
        squares, self._modes = eigh(along, overlap(zs, zs, zs[0], zs[-1]))
        units = np.zeros((below.stop, len(kept)))
        units[kept, np.arange(len(kept))] = 1.0
        plane = (sparse.csc_matrix(stiffness + square * mass) for square in squares)
        self._flexibility = np.array([splu(k, "MMD_AT_PLUS_A").solve(units)[kept] for k in plane])

    def solve(self, loads: Array) -> Array:
        """[kept node × z, case], in and out."""
        across, cases = len(self._modes), loads.shape[1]
        split = (self._modes.T @ loads.reshape(-1, across, cases)).swapaxes(0, 1)
        solved = (self._flexibility @ np.ascontiguousarray(split)).swapaxes(0, 1)
        return np.asarray(self._modes @ np.ascontiguousarray(solved)).reshape(-1, cases)

    def flexibility(self, nodes: Indices, columns: Indices) -> Array:
        """Among some of the kept nodes, at some of the z's."""
        plane, modes = self._flexibility[:, nodes[:, None], nodes], self._modes[columns].T
        whole = np.tensordot(plane, modes[:, :, None] * modes[:, None, :], (0, 0))
        return whole.swapaxes(1, 2).reshape(len(nodes) * len(columns), -1)


def _plane_matrices(x: Array, ys: Array) -> tuple[sparse.csr_array, sparse.csr_array]:
    """∫ ∇N·∇N and ∫ N·N over bilinear quadrilaterals."""
    ids = np.arange(x.size).reshape(x.shape)
    quads = np.stack([ids[:-1, :-1], ids[:-1, 1:], ids[1:, 1:], ids[1:, :-1]], -1).reshape(-1, 4)
    corners = np.column_stack([x.ravel(), np.repeat(ys, x.shape[1])])[quads]
    stiffness, mass = np.zeros((2, len(quads), 4, 4))
    for point in GAUSS_POINTS:
        (values, _), (jacobians, gradients) = shape_functions(point), gradients_at(corners, point)
        area = np.abs(jacobians)[:, None, None]
        stiffness += area * gradients.swapaxes(1, 2) @ gradients
        mass += area * np.outer(values, values)
    places = np.repeat(quads, 4, axis=1).ravel(), np.tile(quads, 4).ravel()
    return sparse.csr_array((stiffness.ravel(), places)), sparse.csr_array((mass.ravel(), places))
