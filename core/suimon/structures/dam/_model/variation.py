"""The random moduli of a sample, and the strengths that follow from them."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array, Mask
from suimon._units import MPA
from suimon.codes.dam._softening import csg_modulus
from suimon.structures._dam_site.strengths import strengths_of
from suimon.structures.dam._input.scatter import NO_STRENGTH_MPA, Scatter
from suimon.structures.dam._model.models import DamModels


@dataclass(frozen=True, eq=False)
class Draw:
    """For each of the dam's elements, as multiples of its material's own."""

    moduli: Array
    strengths: Array
    redrawn: int = 0


class Variation:
    def __init__(self, scatter: Scatter, models: DamModels) -> None:
        self.scatter, self.material = scatter, scatter.material or models.dam.material or ""
        material, body = models.materials[self.material], models.mesh.body
        self.modulus_MPa, self.strengths = material.E_MPa, strengths_of(material)
        of_material = [zone.material == self.material for zone in body.section.zones]
        self.varies: Mask = np.array(of_material)[body.zones]

        self._above = self.modulus_MPa - NO_STRENGTH_MPA
        self.equation_strength = self._above * MPA / (csg_modulus(MPA) - csg_modulus(0.0)) * MPA
        self.strength_cov = scatter.modulus_cov * self.modulus_MPa / self._above

    def uniform(self) -> Draw:
        return Draw(np.ones(len(self.varies)), np.ones(len(self.varies)))

    def draw(self, number: int) -> Draw:
        """Each sample has a generator of its own, so it owes nothing to the others."""
        generator = np.random.default_rng([self.scatter.seed, number])
        moduli, wanted, drawn = np.ones(len(self.varies)), self.varies, 0
        while count := int(wanted.sum()):
            moduli[wanted] = generator.normal(1.0, self.scatter.modulus_cov, count)
            strengths = 1 + (moduli - 1) * self.modulus_MPa / self._above
            wanted, drawn = strengths <= 0, drawn + count
        return Draw(moduli, strengths, drawn - int(self.varies.sum()))
