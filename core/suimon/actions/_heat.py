"""Heat flow through a slab, in W, J, m, s and °C, and the stress that it causes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array

STEFAN_BOLTZMANN = 5.670374e-8
KELVIN = 273.15
_CELLS = 80


@dataclass(frozen=True)
class Slab:
    thickness: float
    conductivity: float
    capacity: float
    """ρc."""
    emissivity: float
    front_transfer: float
    back_transfer: float

    @cached_property
    def depths(self) -> Array:
        """Depths of the nodes (節点の深さ), in m, crowding towards the faces; a rule of ours."""
        return np.asarray(self.thickness * (1 - np.cos(np.linspace(0, np.pi, _CELLS + 1))) / 2)

    @cached_property
    def widths(self) -> Array:
        """Thickness that each node stands for (節点の分担厚), in m; a rule of ours."""
        return np.convolve(np.diff(self.depths), [0.5, 0.5])

    def emitted(self, temperature: float) -> float:
        """Heat that the front face radiates ε·σ·T⁴ (放射熱流束), in W/m²;
        Stefan-Boltzmann's law.
        """
        return self.emissivity * STEFAN_BOLTZMANN * (temperature + KELVIN) ** 4

    def temperatures(
        self, initial: float, step: float, absorbed: Array, air: Array, behind: Array
    ) -> Array:
        """[time, node]: temperatures (温度分布), in °C, by ρc·∂T/∂t = λ·∂²T/∂x²; 各種作用の整理,
        with its sign mended. Second-order backward differences do not ring at a thin cell. The
        front face's radiation, the only nonlinear term, is solved for in each step.
        """
        links = self.conductivity / np.diff(self.depths)
        diagonal = np.r_[self.front_transfer, links] + np.r_[links, self.back_transfer]
        conduction = np.diag(diagonal) - np.diag(links, 1) - np.diag(links, -1)
        storage = self.capacity * self.widths / step
        first, later = (np.linalg.inv(conduction + np.diag(k * storage)) for k in (1.0, 1.5))
        found = np.full((len(air), _CELLS + 1), float(initial))
        for k in range(1, len(air)):
            inverse = first if k == 1 else later
            heat = storage * (found[0] if k == 1 else 2 * found[k - 1] - found[k - 2] / 2)
            heat[0] += absorbed[k] + self.front_transfer * air[k]
            heat[-1] += self.back_transfer * behind[k]
            unradiated = inverse @ heat
            loss = self._radiated(float(unradiated[0]), float(inverse[0, 0]))
            found[k] = unradiated - inverse[:, 0] * loss
        return found

    def _radiated(self, unradiated: float, cooling: float) -> float:
        """The front face's radiation in W/m², by Newton's method on the convex equation T =
        unradiated − cooling × emitted(T).
        """
        face = unradiated
        for _ in range(100):
            loss = self.emitted(face)
            change = (face - unradiated + cooling * loss) / (
                1 + 4 * cooling * loss / (face + KELVIN)
            )
            if abs(change) < 1e-9:
                return loss
            face -= change
        raise ArithmeticError("the surface temperature did not settle")

    def linear_part(self, temperatures: Array) -> tuple[Array, Array]:
        """[time]: the mean temperature (平均温度), and the front less the back of the line with the
        same moment (温度差), in °C; elementary mechanics.
        """
        arms = 0.5 - self.depths / self.thickness
        mean = temperatures @ self.widths / self.thickness
        return mean, temperatures @ (self.widths * arms) / (self.widths @ arms**2)

    def restrained(
        self, temperatures: Array, initial: float, axial: float, bending: float
    ) -> Array:
        """[time, node]: the cooling that cannot shrink freely, in °C, and so gives tensile thermal
        stress (温度応力); elementary mechanics. Plane sections restrain all that is not linear, and
        the supports a part of the rest.
        """
        mean, difference = self.linear_part(temperatures)
        tilt = np.outer(difference, 0.5 - self.depths / self.thickness)
        free = (1 - axial) * (mean[:, None] - initial) + (1 - bending) * tilt
        return np.asarray(free - (temperatures - initial))
