"""A rectangular reinforced concrete section in plane bending.

y runs from the centre towards the face that a positive moment compresses. Compression is
positive, and bars do not displace concrete.
"""

from dataclasses import dataclass, replace

from suimon.codes.road_bridge._concrete import Concrete
from suimon.codes.road_bridge._materials import STEEL_MODULUS


@dataclass(frozen=True)
class ConcreteSection:
    """`rows` holds (y, area) for each level of bars, in rising order of y."""

    depth: float
    width: float
    rows: tuple[tuple[float, float], ...]
    concrete: Concrete
    steel_yield: float
    void: tuple[float, float, float] | None = None
    """(lowest y, highest y, width) of a box's cells. `area` and `inertia` do not allow for it."""

    @property
    def area(self) -> float:
        """Gross area (断面積), in m²; elementary geometry."""
        return self.width * self.depth

    @property
    def inertia(self) -> float:
        """Gross second moment of area (断面二次モーメント), in m⁴; elementary geometry."""
        return self.width * self.depth**3 / 12

    @property
    def yield_strain(self) -> float:
        """Yield strain of the bars εsy = σsy/Es (降伏ひずみ); elementary mechanics."""
        return self.steel_yield / STEEL_MODULUS

    @property
    def tension_bar(self) -> float:
        """y of the outermost tension bars (最外縁の引張鉄筋), in m; elementary geometry."""
        return self.rows[0][0]

    @property
    def compression_bar(self) -> float:
        """y of the outermost compression bars (最外縁の圧縮鉄筋), in m; elementary geometry."""
        return self.rows[-1][0]

    def flipped(self) -> "ConcreteSection":
        """The same section as a negative moment (負曲げ) sees it; elementary geometry."""
        void = self.void and (-self.void[1], -self.void[0], self.void[2])
        return replace(self, rows=tuple((-y, area) for y, area in reversed(self.rows)), void=void)

    def forces(self, strain: float, curvature: float, top: float) -> tuple[float, float]:
        """Section forces N and M (断面力), in kN and kN·m, for the strain `strain + curvature·y`,
        with no concrete above y = `top`; 道路橋示方書 V H14 10.3, unverified.
        """
        axial = moment = 0.0
        blocks = [(-self.depth / 2, top, self.width)]
        if self.void:
            blocks.append((self.void[0], min(self.void[1], top), -self.void[2]))
        for low, high, width in blocks:
            upper = self.concrete.integrals(strain + curvature * high)
            lower = self.concrete.integrals(strain + curvature * low)
            area, first_moment = upper[0] - lower[0], upper[1] - lower[1]
            axial += width * area / curvature
            moment += width * (first_moment - strain * area) / curvature**2
        for y, bars in self.rows:
            stress = STEEL_MODULUS * (strain + curvature * y)
            force = bars * max(-self.steel_yield, min(stress, self.steel_yield))
            axial += force
            moment += force * y
        return axial, moment
