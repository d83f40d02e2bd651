"""Bilinear quadrilaterals, all at once. With a repeated corner, one is a linear triangle.

In plane strain an element may take its change of volume as the mean (B-bar), so that it does not
lock. The two kinds are OpenSees' bbarQuad and quad, used where its plugin uses them, so both
solvers solve the same equations.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from suimon.model import PlaneSolid
from suimon.solvers import SolverError

Array = NDArray[np.float64]

_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_GAUSS_POINTS = _CORNERS / np.sqrt(3)
_DEVIATORIC = np.array([[4, -2, 0], [-2, 4, 0], [0, 0, 3]]) / 3


class Elements:
    """An element's eight unknowns are x and y of each corner in turn."""

    def __init__(self, solid: PlaneSolid, plain_up_to: float = -np.inf) -> None:
        """Elements whose Poisson's ratio is at most `plain_up_to` do without B-bar."""
        count = len(solid.elements)
        self.size = 2 * len(solid.nodes)
        self.unknowns = (2 * solid.elements[:, :, None] + (0, 1)).reshape(count, 8).astype(np.int32)
        corners = solid.nodes[solid.elements] - solid.nodes[solid.elements[:, :1]]
        self.areas, self.strains = _strains_at(corners, np.zeros(2))

        modulus, poisson = np.array([(m.modulus, m.poisson) for m in solid.materials]).T
        shear = modulus / (2 * (1 + poisson))
        lame = 2 * shear * poisson / (1 - (2 if solid.plane == "strain" else 1) * poisson)
        elasticity = np.multiply.outer(shear, np.diag([2.0, 2.0, 1.0]))
        elasticity[:, :2, :2] += lame[:, None, None]
        self.stresses: Array = elasticity @ self.strains

        self.stiffnesses: Array = self.strains.transpose(0, 2, 1) @ self.stresses
        self.stiffnesses *= self.areas[:, None, None]
        averaged = (poisson > plain_up_to) & (solid.plane == "strain")
        bending = elasticity.copy()
        bending[averaged] = np.multiply.outer(shear[averaged], _DEVIATORIC)
        for point in _GAUSS_POINTS:
            areas, strains = _strains_at(corners, point)
            strains -= self.strains
            weighted = bending * (areas / 4)[:, None, None]
            self.stiffnesses += strains.transpose(0, 2, 1) @ (weighted @ strains)

    def stiffness(self, factors: Array) -> sparse.csr_array:
        """The sum of the elements' stiffnesses, each times its factor."""
        used = np.flatnonzero(factors)
        values = self.stiffnesses[used] * factors[used, None, None]
        unknowns = self.unknowns[used]
        places = np.repeat(unknowns, 8, axis=1).ravel(), np.tile(unknowns, 8).ravel()
        return sparse.csr_array((values.ravel(), places), shape=(self.size, self.size))


def _strains_at(corners: Array, point: Array) -> tuple[Array, Array]:
    """Four times the Jacobian, and [element, strain, unknown]. At the centre, both are means."""
    natural = _CORNERS * (1 + _CORNERS * point)[:, ::-1] / 4
    (dx_ds, dx_dt), (dy_ds, dy_dt) = np.einsum("eck,cj->kje", corners, natural)[..., None]
    jacobians = dx_ds * dy_dt - dx_dt * dy_ds
    if not jacobians.min() > 0:
        raise SolverError(f"element {np.argmin(jacobians)} is flat, folded or runs clockwise")
    strains = np.zeros((len(corners), 3, 8))
    along_s, along_t = natural.T
    strains[:, 0, 0::2] = strains[:, 2, 1::2] = (dy_dt * along_s - dy_ds * along_t) / jacobians
    strains[:, 1, 1::2] = strains[:, 2, 0::2] = (dx_ds * along_t - dx_dt * along_s) / jacobians
    return 4 * jacobians[:, 0], strains
