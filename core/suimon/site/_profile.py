"""The ground as a column of layers. Depths are in m below the hole's mouth, stresses in kN/m²."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from suimon.site._input import Soil
from suimon.site._log import PenetrationTest

WATER_UNIT_WEIGHT = 9.8

Assumable = Literal[
    "soil", "unit_weight", "saturated_unit_weight", "fc", "ip", "d50", "vs", "alluvial"
]


@dataclass(frozen=True)
class Span:
    """A part of a layer that has one N value."""

    top: float
    bottom: float
    n: float | None
    test_depth: float | None = None


@dataclass(frozen=True)
class SoilLayer:
    """`fc` is in %, `d50` and `d10` in mm, `vs` in m/s. None is unknown."""

    top: float
    bottom: float
    name: str
    soil: Soil
    unit_weight: float
    saturated_unit_weight: float
    fc: float
    ip: float | None = None
    d50: float | None = None
    d10: float | None = None
    rl: float | None = None
    """From a laboratory."""
    vs: float | None = None
    """Measured, or assumed for rock; never from N."""
    alluvial: bool = True
    n: float | None = None
    """Given for the whole layer. If so, it has no `tests`."""
    tests: tuple[PenetrationTest, ...] = ()
    assumed: frozenset[Assumable] = frozenset()
    """The fields that nobody gave, and that were assumed from the name or class."""

    @property
    def thickness(self) -> float:
        return self.bottom - self.top

    @property
    def cohesive(self) -> bool:
        return self.soil in ("clay", "silt")

    def spans(self) -> list[Span]:
        """The whole layer, divided half-way between its tests."""
        if not self.tests:
            return [Span(self.top, self.bottom, self.n)]
        halves = (min((a.middle + b.middle) / 2, self.bottom) for a, b in pairwise(self.tests))
        edges = pairwise([self.top, *halves, self.bottom])
        return [Span(*e, test.n, test.middle) for e, test in zip(edges, self.tests, strict=True)]

    def n_at(self, depth: float) -> float | None:
        """N of this layer's nearest test, also for a depth outside it. None if it has no N.

        A refusal is scaled to 300 mm, so N can be far above 50.
        """
        spans = self.spans()
        return next((span for span in spans if depth <= span.bottom), spans[-1]).n


@dataclass(frozen=True)
class SoilProfile:
    """Layers from the surface down, without gaps."""

    layers: tuple[SoilLayer, ...]
    water_depth: float | None
    """For design; never negative. While it is None, the stress methods raise ValueError."""
    boring_water_depth: float | None = None
    """When the N values were measured, if the log says."""
    natural_depth: float = 0.0
    """Of the natural ground (現地盤面), where the hole was drilled from a levee."""

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    def layer_at(self, depth: float) -> SoilLayer:
        """A boundary belongs to the layer above it. The last layer goes on below the log."""
        return next((layer for layer in self.layers if depth <= layer.bottom), self.layers[-1])

    def n_at(self, depth: float) -> float | None:
        return self.layer_at(depth).n_at(depth)

    def total_stress(self, depth: float) -> float:
        """σv under the design water level, in level ground without the levee."""
        water = self._water()
        return self._overburden(depth, water) - self._overburden(self._surface(depth), water)

    def effective_stress(self, depth: float) -> float:
        """σv′, likewise."""
        water = self._water()
        return self._effective(depth, water) - self._effective(self._surface(depth), water)

    def boring_effective_stress(self, depth: float) -> float:
        """σv′ for normalising N, under the log's water level or the design one if that is deeper.

        It includes the levee that the hole went through, which bore on the tests.
        A shallow reading in a log may be drilling water, and would flatter N1.
        """
        return self._effective(depth, max(self._water(), self.boring_water_depth or 0.0))

    def _surface(self, depth: float) -> float:
        """The levee's own soil bears the levee above it."""
        return self.natural_depth if depth > self.natural_depth else 0.0

    def _water(self) -> float:
        if self.water_depth is None:
            raise ValueError("the water level is not known")
        return self.water_depth

    def _effective(self, depth: float, water: float) -> float:
        return self._overburden(depth, water) - WATER_UNIT_WEIGHT * max(depth - water, 0.0)

    def _overburden(self, depth: float, water: float) -> float:
        stress = 0.0
        for layer in self.layers:
            bottom = depth if layer is self.layers[-1] else min(depth, layer.bottom)
            dry = max(min(bottom, water) - layer.top, 0.0)
            wet = max(bottom - max(layer.top, water), 0.0)
            stress += layer.unit_weight * dry + layer.saturated_unit_weight * wet
        return stress
