"""A borehole log as its file gives it, with nothing assumed."""

from dataclasses import dataclass

from suimon._messages import Text
from suimon.site._input import Layer

STANDARD_DRIVE = 0.3
REFUSAL_BLOWS = 50
SHORTEST_DRIVE = 0.1
_UNMEASURABLE_DRIVE = 0.01


@dataclass(frozen=True)
class PenetrationTest:
    """A standard penetration test that starts at `depth` and goes on for `penetration`, in m."""

    depth: float
    blows: int
    penetration: float

    @property
    def is_cut_short(self) -> bool:
        """Stopped early without a refusal, which is more likely a slip than hard ground."""
        return self.blows < REFUSAL_BLOWS and self.penetration < SHORTEST_DRIVE

    @property
    def n(self) -> float:
        """Blows for 300 mm. A test that was cut short is not scaled up."""
        if self.is_cut_short:
            return float(self.blows)
        return round(self.blows * STANDARD_DRIVE / (self.penetration or _UNMEASURABLE_DRIVE), 9)

    @property
    def middle(self) -> float:
        """The depth that the test stands for."""
        return round(self.depth + min(self.penetration, STANDARD_DRIVE) / 2, 9)


@dataclass(frozen=True)
class WaterReading:
    depth: float
    """Negative above the ground."""
    date: str = ""


@dataclass(frozen=True)
class VelocityReading:
    """An interval of PS logging."""

    top: float
    bottom: float
    vs: float


@dataclass(frozen=True)
class BoreholeLog:
    layers: tuple[Layer, ...]
    tests: tuple[PenetrationTest, ...] = ()
    water: tuple[WaterReading, ...] = ()
    velocities: tuple[VelocityReading, ...] = ()
    name: str = ""
    version: str = ""
    """Of the XML format."""
    elevation: float | None = None
    warnings: tuple[Text, ...] = ()
    """Whatever was passed over or read otherwise than it was written."""

    @property
    def water_depth(self) -> float | None:
        """The shallowest reading, which is the worst for liquefaction."""
        return min((reading.depth for reading in self.water), default=None)
