"""The levee, the soils' mechanical constants, and displacements from another program.

x runs along the culvert from its start, and elevations are above the borehole's mouth.
"""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from suimon.codes._motion_levels import Level2
from suimon.codes.road_bridge._subgrade import ModulusTest
from suimon.inputs._schema import LOWER, NUMERIC, UPPER, FilePath, Input, KeyProblem, Name, Number

_MOST_POINTS = 100_000

Position = Annotated[float, Field(ge=-2000, le=2000), NUMERIC]
Modulus = Annotated[float, Field(ge=0.01, le=50_000), NUMERIC]
Poisson = Annotated[float, Field(ge=0, le=0.49), NUMERIC]
Friction = Annotated[float, Field(ge=0, le=50), NUMERIC]


def _rising(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    if any(a[0] >= b[0] for a, b in pairwise(points)):
        raise ValueError("should be points in order of rising x")
    return points


Polyline = Annotated[
    list[tuple[Position, Position]], Field(min_length=2, max_length=200), AfterValidator(_rising)
]
"""[x, elevation] points, level beyond the first and the last."""

Profile = Annotated[
    list[tuple[Position, Annotated[float, Field(ge=0, le=20_000), NUMERIC]]],
    Field(min_length=1, max_length=200),
    AfterValidator(_rising),
]


class Levee(Input):
    """The finished levee over the culvert. Its fill is the backfill too."""

    surface_m: Polyline
    """[x, elevation] points over the levee and the river's channel. It is level beyond them."""
    unit_weight_kN_m3: Annotated[float, Field(ge=10, le=25), NUMERIC] | None = None
    """Of the fill. The culvert is INCOMPLETE without it."""
    friction_deg: Friction | None = None
    """Of the fill. The culvert is INCOMPLETE without it."""
    E0_MPa: Modulus | None = None
    """The fill's deformation modulus, for the ground analysis."""
    poisson: Poisson | None = None
    """Of the fill, for the ground analysis."""
    consolidation_mm: Profile | None = None
    """[x, settlement] points to add to the ground analysis, which has no consolidation."""


class Soil(Input):
    """The mechanical constants of one of the site's layers."""

    layer: Annotated[int, Field(ge=1), NUMERIC] | Name
    """Its number from the top, or its name, which means every layer of that name."""
    E0_MPa: Modulus | None = None
    """The deformation modulus. By default 2.8·N."""
    E0_test: Annotated[ModulusTest, LOWER] = "spt"
    """Where `E0_MPa` comes from, which sets α."""
    poisson: Poisson | None = None
    """For the ground analysis."""
    friction_deg: Friction | None = None
    """For the passive pressure on a cut-off wall in this layer."""
    cohesion_kPa: Annotated[float, Field(ge=0, le=5000), NUMERIC] = 0.0
    """For the same."""
    liquefied_ratio: Annotated[float, Field(gt=0, le=1), NUMERIC] | None = None
    """G1/G0 where it liquefies, in place of `stiffness_table`. It is not the chart's G1/σc′."""


class Displacement(Input):
    """The ground's total movement at the culvert's underside, from a file or from three lists."""

    level: Annotated[Level2, UPPER] | None = None
    """Without it, both levels."""
    file: FilePath | None = None
    """CSV or Excel, with the columns `x_m`, `settlement_mm` and `horizontal_mm`."""
    sheet: str | None = None
    """Of an Excel file with several."""
    x_m: list[Position] | None = Field(default=None, max_length=_MOST_POINTS)
    """Rising, over the culvert's whole length."""
    settlement_mm: list[Number] | None = Field(default=None, max_length=_MOST_POINTS)
    """Positive down."""
    horizontal_mm: list[Number] | None = Field(default=None, max_length=_MOST_POINTS)
    """Positive towards rising x."""
    heave: bool = False
    """Confirms that the ground really rises, since many programs write settlement as negative."""

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.file is None) == (self.x_m is None):
            raise KeyProblem("file", "give either `file` or `x_m`")
        for key in ("settlement_mm", "horizontal_mm"):
            if len(getattr(self, key) or []) != len(self.x_m or []):
                raise KeyProblem(key, "should have one value for each of `x_m`")
        if any(a >= b for a, b in pairwise(self.x_m or [])):
            raise KeyProblem("x_m", "should rise")
        return self
