"""Bilinear quadrilaterals, all at once. With a repeated corner, one is a linear triangle.

In plane strain an element may take its change of volume as the mean (B-bar), so that it does not
lock. The two kinds are OpenSees' bbarQuad and quad, used where its plugin uses them, so both
solvers solve the same equations.
"""

import numpy as np
from scipy import sparse

from suimon._arrays import Array
from suimon.model import PlaneSolid
from suimon.model._quads import GAUSS_POINTS, elasticity_matrices, gradients_at, strain_matrices
from suimon.solvers import SolverError
from suimon_scipy.solid._memory import digest, memory_of

_DEVIATORIC = np.array([[4, -2, 0], [-2, 4, 0], [0, 0, 3]]) / 3


class Elements:
    """An element's eight unknowns are x and y of each corner in turn.

    `stresses` and `stiffnesses` are for a unit modulus, so jobs that differ in moduli share them.
    """

    def __init__(self, solid: PlaneSolid, poisson: Array, plain_up_to: float) -> None:
        count = len(solid.elements)
        self.size = 2 * len(solid.nodes)
        self.unknowns = (2 * solid.elements[:, :, None] + (0, 1)).reshape(count, 8).astype(np.int32)
        corners = solid.nodes[solid.elements] - solid.nodes[solid.elements[:, :1]]
        self.areas, self.strains = _strains_at(corners, np.zeros(2))

        elasticity = elasticity_matrices(np.ones(count), poisson, solid.plane)
        self.stresses: Array = elasticity @ self.strains

        self.stiffnesses: Array = self.strains.transpose(0, 2, 1) @ self.stresses
        self.stiffnesses *= self.areas[:, None, None]
        averaged = (poisson > plain_up_to) & (solid.plane == "strain")
        bending, shear = elasticity.copy(), elasticity[:, 2, 2]
        bending[averaged] = np.multiply.outer(shear[averaged], _DEVIATORIC)
        for point in GAUSS_POINTS:
            areas, strains = _strains_at(corners, point)
            strains -= self.strains
            weighted = bending * (areas / 4)[:, None, None]
            self.stiffnesses += strains.transpose(0, 2, 1) @ (weighted @ strains)

        places = np.repeat(self.unknowns, 8, axis=1).ravel(), np.tile(self.unknowns, 8).ravel()
        pattern = sparse.csr_array((np.ones(64 * count, dtype=bool), places), (self.size,) * 2)
        self._pattern = pattern.indices, pattern.indptr
        pattern.data = np.arange(pattern.nnz, dtype=pattern.indices.dtype)
        starts = np.arange(0, 64 * count + 1, 64, dtype=pattern.indices.dtype)
        self._assembly = sparse.csc_array(
            (self.stiffnesses.ravel(), np.ravel(pattern[places]), starts), (pattern.nnz, count)
        )

    def stiffness(self, moduli: Array) -> sparse.csr_array:
        """The sum of the elements' stiffnesses. Its terms are always in the same places."""
        return sparse.csr_array((self._assembly @ moduli, *self._pattern), (self.size,) * 2)


def elements_of(solid: PlaneSolid, plain_up_to: float = -np.inf) -> tuple[Elements, Array]:
    """With their moduli. Those whose Poisson's ratio is at most `plain_up_to` do without B-bar."""
    moduli, poisson = solid._elasticity
    key = plain_up_to, solid.plane, digest(solid.nodes, solid.elements, poisson)
    return memory_of(solid).recall(key, lambda: Elements(solid, poisson, plain_up_to)), moduli


def _strains_at(corners: Array, point: Array) -> tuple[Array, Array]:
    """Four times the Jacobian, and [element, strain, unknown]. At the centre, both are means."""
    jacobians, gradients = gradients_at(corners, point)
    if not jacobians.min() > 0:
        raise SolverError(f"element {np.argmin(jacobians)} is flat, folded or runs clockwise")
    return 4 * jacobians, strain_matrices(gradients)
