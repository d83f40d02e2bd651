"""A rectangular reinforced concrete section in plane bending.

y runs from the centre towards the face that a positive moment compresses. Compression is
positive, and bars do not displace concrete.
"""

from dataclasses import dataclass, replace

from suimon.codes.road_bridge._concrete import Concrete
from suimon.codes.road_bridge._materials import STEEL_MODULUS


@dataclass(frozen=True)
class Section:
    """`rows` holds (y, area) for each level of bars, in rising order of y."""

    depth: float
    width: float
    rows: tuple[tuple[float, float], ...]
    concrete: Concrete
    steel_yield: float

    @property
    def area(self) -> float:
        return self.width * self.depth

    @property
    def inertia(self) -> float:
        return self.width * self.depth**3 / 12

    @property
    def yield_strain(self) -> float:
        return self.steel_yield / STEEL_MODULUS

    @property
    def tension_bar(self) -> float:
        return self.rows[0][0]

    @property
    def compression_bar(self) -> float:
        return self.rows[-1][0]

    def flipped(self) -> "Section":
        """The same section as a negative moment sees it."""
        return replace(self, rows=tuple((-y, area) for y, area in reversed(self.rows)))

    def forces(self, strain: float, curvature: float, top: float) -> tuple[float, float]:
        """N and M for the strain `strain + curvature·y`, with no concrete above y = `top`."""
        upper = self.concrete.integrals(strain + curvature * top)
        lower = self.concrete.integrals(strain - curvature * self.depth / 2)
        area, first_moment = upper[0] - lower[0], upper[1] - lower[1]
        axial = self.width * area / curvature
        moment = self.width * (first_moment - strain * area) / curvature**2
        for y, bars in self.rows:
            stress = STEEL_MODULUS * (strain + curvature * y)
            force = bars * max(-self.steel_yield, min(stress, self.steel_yield))
            axial += force
            moment += force * y
        return axial, moment
