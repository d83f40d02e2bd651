"""The water, the silt and the combinations of a `[[gate]]`. Levels are elevations on one datum."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from suimon.codes._motion_levels import Level
from suimon.inputs._schema import NUMERIC, UPPER, Input, KeyProblem, Name
from suimon.loads._placement import Placement
from suimon.structures._combination import Increase as Increase
from suimon.structures._steel.tables import Side

Elevation = Annotated[float, Field(ge=-200, le=3000), NUMERIC]
MotionLevel = Annotated[Level, UPPER]
_Coefficient = Annotated[float, Field(gt=0, le=5), NUMERIC]


class Levels(Input):
    """Water levels that occur together. A side is dry at or below its bed."""

    front_m: Elevation
    """On the river or sea side (外水位)."""
    back_m: Elevation
    """On the land side (内水位)."""


class Water(Input):
    normal: Levels
    """The design levels without an earthquake."""
    seismic: Levels
    """Those that go with an earthquake."""
    tsunami: Levels | None = None
    """The run-up level, as still water."""
    no_tsunami: bool = False
    """Says that no tsunami runs up to the gate, so that `tsunami` is not missed."""
    front_bed_m: Elevation | None = None
    """The bed in front, if it is below the sill. Deeper water presses harder when shaken."""
    back_bed_m: Elevation | None = None
    """The same behind."""
    unit_weight_kN_m3: Annotated[float, Field(ge=9.8, le=13), NUMERIC] | None = None
    """In place of fresh water's 9.81."""

    @model_validator(mode="after")
    def _has_a_tsunami_or_none(self) -> Self:
        if self.no_tsunami and self.tsunami:
            raise KeyProblem("no_tsunami", "contradicts `tsunami`")
        return self


class Silt(Input):
    """Silt that has settled against the leaf."""

    side: Side
    level_m: Elevation
    """Of its surface."""
    unit_weight_kN_m3: Annotated[float, Field(ge=2, le=25), NUMERIC]
    """Submerged, where it lies under water."""
    pressure_coefficient: _Coefficient
    """Horizontal over vertical pressure."""
    seismic_pressure_coefficient: _Coefficient
    """The same in an earthquake of any level."""


class Combination(Levels):
    """A further case."""

    name: Name
    """The case's name."""
    shaking: MotionLevel | None = None
    """Adds this level's inertia, hydrodynamic pressure and wave."""
    silt: bool = True
    """Whether the gate's silt acts."""
    pressure_kPa: Annotated[float, Field(ge=-2000, le=2000), NUMERIC] = 0.0
    """A further uniform pressure, such as wind or wave force. Positive from the front."""
    stress_increase: Increase = 1.0
    """On the allowable stresses. Required with `action`."""
    action: list[Placement] | None = Field(default=None, max_length=50)
    """Actions on the leaf. `along` is from the front."""

    @model_validator(mode="after")
    def _has_its_increase(self) -> Self:
        if self.action and "stress_increase" not in self.model_fields_set:
            raise KeyProblem("stress_increase", "is required with actions; 1 is no increase")
        return self
