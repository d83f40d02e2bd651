"""The `[site]` table."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from suimon.codes._motion_levels import GroundType, Region
from suimon.codes.road_bridge._liquefaction import Method
from suimon.inputs._schema import (
    DIGITS_AS_TEXT,
    LOWER,
    NUMERIC,
    UPPER,
    FilePath,
    Input,
    KeyProblem,
    Name,
    ground_type_of,
    spelt,
)

Soil = Literal["clay", "silt", "sand", "gravel", "rock"]
MOST_LAYERS = 5000

# The lower bound catches t/m³ and submerged weights, and keeps the effective stress positive.
_UnitWeight = Annotated[float, Field(ge=10, le=30), NUMERIC]
_GrainSize = Annotated[float, Field(gt=0, le=300), NUMERIC]


class Layer(Input):
    """A soil layer; with `borehole`, what is known about one of that log's layers."""

    bottom_m: Annotated[float, Field(gt=0, le=3000), NUMERIC]
    """The depth of its bottom. With `borehole`, this picks the log's layer."""
    name: Name | None = None
    """Such as シルト質砂 or silty sand. What is not given is assumed from it."""
    soil: Annotated[Soil, LOWER] | None = None
    """Its class. Clay and silt are cohesive (粘性土)."""
    n: Annotated[float, Field(ge=0, le=1500), NUMERIC] | None = None
    """One N value for the whole layer, in place of a log's tests."""
    unit_weight_kN_m3: _UnitWeight | None = None
    """Above the water level."""
    saturated_unit_weight_kN_m3: _UnitWeight | None = None
    """Below the water level, without buoyancy taken off."""
    fc_percent: Annotated[float, Field(ge=0, le=100), NUMERIC] | None = None
    """The fines content FC."""
    ip: Annotated[float, Field(ge=0, le=1000), NUMERIC] | None = None
    """The plasticity index; 0 for a non-plastic soil."""
    d50_mm: _GrainSize | None = None
    """The mean grain size."""
    d10_mm: _GrainSize | None = None
    """The 10 % grain size."""
    rl: Annotated[float, Field(gt=0, le=3), NUMERIC] | None = None
    """The cyclic triaxial strength ratio from a laboratory, in place of the formula's."""
    vs_m_s: Annotated[float, Field(ge=20, le=5000), NUMERIC] | None = None
    """A measured shear-wave velocity, in place of the formula's."""
    alluvial: bool | None = None
    """False for diluvial and older ground, which is not judged for liquefaction. Fill is true."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.d10_mm and self.d50_mm and self.d10_mm > self.d50_mm:
            raise KeyProblem("d10_mm", "cannot exceed D50")
        # Fines pass 0.075 mm, so over 10 % of them puts D10 below that, and over 50 % D50 too.
        fines = self.fc_percent or 0
        for key, size, share in (("d10_mm", self.d10_mm, 10), ("d50_mm", self.d50_mm, 50)):
            if size and size > 1 and fines > share:
                raise KeyProblem(key, f"{size:g} mm is impossible with {fines:g} % of fines")
        above, below = self.unit_weight_kN_m3, self.saturated_unit_weight_kN_m3
        if above and below and below < above:
            message = "cannot be less than the unit weight above water; do not take off buoyancy"
            raise KeyProblem("saturated_unit_weight_kN_m3", message)
        return self


class Site(Input):
    """Where the structures stand."""

    region: Annotated[Region, UPPER]
    """The seismic zone (地域区分)."""
    ground_type: Annotated[GroundType, spelt(ground_type_of), DIGITS_AS_TEXT] | None = None
    """The ground type for seismic design (地盤種別). By default, what the layers give."""
    borehole: FilePath | None = None
    """A log: ボーリング交換用データ XML, or a layer table in CSV or Excel."""
    sheet: Name | None = None
    """Of an Excel `borehole` in which several sheets hold data."""
    layer: list[Layer] = Field(default=[], max_length=MOST_LAYERS)
    """The layers from the top down, or with `borehole`, additions to its layers."""
    water_level_m: Annotated[float, Field(ge=0, le=200), NUMERIC] | None = None
    """The design water level, as a depth in the log. By default, the log's shallowest."""
    boring_water_level_m: Annotated[float, Field(ge=0, le=200), NUMERIC] | None = None
    """When N was measured. By default the log's; without one, a high design level flatters N1."""
    natural_ground_m: Annotated[float, Field(ge=0, le=100), NUMERIC] | None = None
    """The natural ground's depth in a log from a levee. By default at a culvert's toe, or 0."""
    liquefaction_method: Annotated[Method, UPPER] | None = None
    """The edition of 道路橋示方書 V for FL. By default H29 under edition R2, and H14 under H24."""

    @model_validator(mode="after")
    def _describes_the_ground(self) -> Self:
        if self.sheet is not None and self.borehole is None:
            raise KeyProblem("sheet", "needs `borehole`")
        if self.borehole is not None:
            return self
        if not self.layer:
            if self.ground_type is None:
                raise KeyProblem("ground_type", "is required, or `borehole`, or [[site.layer]]")
            waters = "water_level_m", "boring_water_level_m"
            for key in (*waters, "natural_ground_m", "liquefaction_method"):
                if getattr(self, key) is not None:
                    raise KeyProblem(key, "needs `borehole` or [[site.layer]]")
        for k, layer in enumerate(self.layer):
            if layer.name is None and layer.soil is None:
                raise KeyProblem(f"layer[{k}].name", "is required, or `soil`")
            if k and layer.bottom_m <= self.layer[k - 1].bottom_m:
                message = "should be deeper than the layer before; it is a depth, not a thickness"
                raise KeyProblem(f"layer[{k}].bottom_m", message)
        return self
