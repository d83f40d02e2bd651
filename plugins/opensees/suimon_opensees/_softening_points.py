"""The Gauss points of the elements that may soften, and ASDConcrete3D's law at them."""

from typing import Any

import numpy as np

from suimon._arrays import Array
from suimon.model import SofteningSolid
from suimon.model._quads import GAUSS_POINTS, elasticity_matrices, gradients_at, strain_matrices
from suimon_opensees._softening_driver import STRENGTH_RATIO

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


class GaussPoints:
    """Arrays count along `elements`, which are the model's that have a curve."""

    def __init__(self, model: SofteningSolid) -> None:
        solid = model.elastic.solid
        self.elements = np.flatnonzero([curve is not None for curve in model.curves])
        self.corners = solid.elements[self.elements]
        self.curves = [curve for curve in model.curves if curve is not None]
        self.sizes, self.initial = model.sizes[self.elements], model.initial_stresses[self.elements]
        self._moduli, poisson = solid._elasticity[:, self.elements]
        self._across = poisson * (solid.plane == "strain")
        self.elasticity = elasticity_matrices(self._moduli, poisson, solid.plane)
        at_points = [gradients_at(solid.nodes[self.corners], point) for point in GAUSS_POINTS]
        self.areas, gradients = (np.stack(each, axis=1) for each in zip(*at_points, strict=True))
        """[element, point, ...]"""
        self.strain_matrices = strain_matrices(gradients)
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
