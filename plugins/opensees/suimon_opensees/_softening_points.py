"""The Gauss points of the elements that may soften, and ASDConcrete3D's law at them."""

from typing import Any

import numpy as np

from suimon._arrays import Array
from suimon.model import SofteningSolid
from suimon_opensees._softening_driver import STRENGTH_RATIO

# In the order of OpenSees' quad.
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)], dtype=float)
# Lubliner's constants. ASDConcrete3D fixes the biaxial strength at 1.16 fc.
_ALPHA = 0.16 / 1.32
_BETA = STRENGTH_RATIO * (1 - _ALPHA) - (1 + _ALPHA)
# The material cannot fall to no stress at all.
_RESIDUAL = 1e-4


def equivalent_stress(first: Any, second: Any, across: Any) -> Any:
    """What the material holds against its curve, from the three principal stresses."""
    shear = np.sqrt(((first - second) ** 2 + (second - across) ** 2 + (across - first) ** 2) / 2)
    greatest = np.maximum(np.maximum(first, across), 0.0)
    measure = _ALPHA * (first + second + across) + shear + _BETA * greatest
    return measure / (STRENGTH_RATIO * (1 - _ALPHA))


class Points:
    """Arrays count along `elements`, which are the model's that have a curve."""

    def __init__(self, model: SofteningSolid) -> None:
        solid = model.elastic.solid
        self.elements = np.flatnonzero([curve is not None for curve in model.curves])
        self.corners = solid.elements[self.elements]
        self.curves = [curve for curve in model.curves if curve is not None]
        self.sizes, self.initial = model.sizes[self.elements], model.initial_stresses[self.elements]
        materials = [solid.materials[k] for k in self.elements]
        self._moduli, poisson = np.reshape([(m.modulus, m.poisson) for m in materials], (-1, 2)).T
        self._across = poisson * (solid.plane == "strain")
        shear = self._moduli / (2 * (1 + poisson))
        lame = 2 * shear * poisson / (1 - poisson - self._across)
        self.elasticity = np.multiply.outer(shear, np.diag([2.0, 2.0, 1.0]))
        self.elasticity[:, :2, :2] += lame[:, None, None]

        along, up = (_CORNERS / np.sqrt(3)).T[:, :, None]
        x, y = _CORNERS.T
        slopes = np.stack([x * (1 + y * up), y * (1 + x * along)], axis=1) / 4
        jacobians = np.einsum("pic,ecj->epij", slopes, solid.nodes[self.corners])
        gradients = np.linalg.inv(jacobians) @ slopes
        self.areas = np.linalg.det(jacobians)
        """[element, point]"""
        self.strain_matrices = np.zeros((len(self.elements), 4, 3, 8))
        for row, column, axis in ((0, 0, 0), (1, 1, 1), (2, 0, 1), (2, 1, 0)):
            self.strain_matrices[:, :, row, column::2] = gradients[:, :, axis]
        self._stress_matrices = (self.elasticity[:, None] @ self.strain_matrices).reshape(-1, 12, 8)
        # Plane strain adds a stress across the plane; this keeps the curve true in the plane.
        self._scales = equivalent_stress(1.0, 0.0, self._across)
        self._strains_per_width = self._scales / (1 - self._across**2) / self.sizes
        self.strengths = np.array([curve.stresses[0] for curve in self.curves])
        self.onsets = self._scales * self.strengths / self._moduli

    def law(self, k: int) -> tuple[Array, Array]:
        """The material's strains and stresses, from the peak on."""
        curve = self.curves[k]
        stresses = self._scales[k] * np.maximum(curve.stresses, _RESIDUAL * curve.stresses[-2])
        opening = self._strains_per_width[k] * np.array(curve.widths)
        return stresses / self._moduli[k] + opening, stresses

    def widths(self, k: int, strains: Array) -> Array:
        """The crack widths at which the material has these strains."""
        known = self.law(k)[0]
        beyond = np.maximum(strains - known[-1], 0.0) / self._strains_per_width[k]
        return np.asarray(np.interp(strains, known, self.curves[k].widths) + beyond)

    def demands(self, displacements: Array) -> Array:
        """[element, point]: the equivalent stress without cracks, as a share of the strength."""
        moved = displacements[self.corners].reshape(-1, 8, 1)
        stresses = (self._stress_matrices @ moved).reshape(-1, 4, 3) + self.initial[:, None]
        x, y, shear = np.moveaxis(stresses, 2, 0)
        centre, radius = (x + y) / 2, np.hypot((x - y) / 2, shear)
        across = 2 * centre * self._across[:, None]
        equivalent = equivalent_stress(centre + radius, centre - radius, across)
        return np.asarray(equivalent / (self._scales * self.strengths)[:, None])
