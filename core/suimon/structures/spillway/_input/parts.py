"""The tables inside a `[[spillway]]`."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from suimon.codes.gate._allowable import SEISMIC_INCREASE, SPAN_OVER_DEFLECTION
from suimon.inputs._schema import (
    LOWER,
    NUMERIC,
    Input,
    KeyProblem,
    Megapascals,
    Metres,
    Millimetres,
    Name,
)
from suimon.structures._combination import Increase
from suimon.structures._steel.tables import Part

VariantName = Literal["westergaard_load", "westergaard_mass", "diagonal", "full", "distributed"]
VARIANTS: tuple[VariantName, ...] = get_args(VariantName)

Damping = Annotated[float, Field(ge=0.005, le=0.3), NUMERIC]
_Gap = Annotated[float, Field(ge=0, le=200), NUMERIC]
_Slope = Annotated[float, Field(ge=0, le=2), NUMERIC]
_Ratio = Annotated[float, Field(ge=100, le=5000), NUMERIC]


class Bay(Input):
    """The opening that the gate fills, in a row of like bays. Its floor is level with the sill."""

    sill_m: Annotated[float, Field(ge=0, le=400), NUMERIC]
    """Above the reservoir's floor, which is the dam's base."""
    setback_m: _Gap
    """From the piers' noses, which rise from the top of the dam's face, to the gate's foot."""
    pier_width_m: _Gap
    """Between this bay and the next."""
    pier_length_m: Metres
    """From the nose, along the flow."""
    pier_height_m: Metres
    """Above the sill."""
    upstream_slope: _Slope = 0.0
    """Of the dam's face below the sill: horizontal run per unit of height."""


class Radial(Input):
    """Makes the gate a radial one, whose skin is an arc about the trunnions."""

    radius_m: Metres
    """Of the skin plate."""
    trunnion_height_m: Annotated[float, Field(ge=0, le=100), NUMERIC]
    """Above the sill."""
    arm_inset_m: _Gap = 0.0
    """From each side of the gate to its arms, which are parallel to the flow."""


class Skin(Part):
    """The skin plate, on the upstream side."""

    thickness_mm: Millimetres
    """Before corrosion."""


class Arm(Part):
    """The H section from each girder to each trunnion. Its flanges face the piers."""

    depth_mm: Millimetres
    """Across the flow."""
    width_mm: Millimetres
    """Of the flanges."""
    web_mm: Millimetres
    """The web's thickness."""
    flange_mm: Millimetres
    """The flanges' thickness."""
    unbraced_m: Metres | None = None
    """Between the braces that hold it in the vertical plane. By default the radius."""
    buckling_MPa: Megapascals | None = None
    """A flange's allowable compression before any increase, in place of the formula's."""
    strut_MPa: Megapascals | None = None
    """The allowable axial compression before any increase, in place of the curve's."""

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        if 2 * self.flange_mm >= self.depth_mm:
            raise KeyProblem("flange_mm", "should be less than half of `depth_mm`")
        if self.web_mm >= self.width_mm:
            raise KeyProblem("web_mm", "should be less than `width_mm`")
        return self


class Coupled(Input):
    """The reference model: a block of the dam on a fixed base, its piers, the gate and water."""

    material: Name
    """Names a `[material.NAME]`, for the block and the piers."""
    downstream_slope: _Slope
    """Of the block, whose top is as long as the piers."""
    damping: Damping
    """Of the concrete, as a ratio of critical."""
    mesh_size_m: Metres
    """The side of a brick."""


class TimeHistory(Input):
    """Shaking along the flow, from one of `motion`, `dam_case` and `base_motion`."""

    name: Name
    """Of the case."""
    motion: Name | None = None
    """Names the `[motion.NAME]` of the gate's supports, positive downstream."""
    dam_motion: Name | None = None
    """With `motion`: that of the dam's chosen point, if it differs."""
    dam_case: Name | None = None
    """Names a time history of the spillway's `dam`."""
    base_motion: Name | None = None
    """Names the motion at the base of the `coupled` model, with which the variants are compared."""
    scale: Annotated[float, Field(ge=-100, le=100), NUMERIC] = 1.0
    """A factor on the accelerations."""
    substeps: Annotated[int, Field(ge=1, le=50), NUMERIC] | None = None
    """Steps in each of the source's. By default, enough for 30 in the gate's main period."""

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if [self.motion, self.dam_case, self.base_motion].count(None) != 2:
            raise KeyProblem("motion", "give one of `motion`, `dam_case` and `base_motion`")
        if self.dam_motion and not self.motion:
            raise KeyProblem("dam_motion", "goes only with `motion`")
        if self.scale == 0:
            raise KeyProblem("scale", "leaves no motion at all")
        return self


class Method(Input):
    """Choices that the sources leave open."""

    variant: Annotated[VariantName, LOWER] = "distributed"
    """The treatment of the water that the verdict rests on."""
    compare: bool = True
    """Whether each time history also runs the other four."""
    dam_point_m: Annotated[float, Field(ge=0, le=400), NUMERIC] | None = None
    """The height on the dam's face whose acceleration drives f2. By default the sill's."""
    seismic_increase: Increase = SEISMIC_INCREASE
    """On the allowable stresses."""
    deflection_ratio: _Ratio = SPAN_OVER_DEFLECTION
    """A girder may deflect by its span over this."""
    seismic_deflection_ratio: _Ratio | None = None
    """In place of `deflection_ratio` while shaken."""
