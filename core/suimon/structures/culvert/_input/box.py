"""The culvert's cross-section and joints."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from suimon._units import MM
from suimon.codes.road_bridge._materials import bar
from suimon.inputs._schema import LOWER, NUMERIC, Input, KeyProblem, Metres, Millimetres
from suimon.structures._rc.keys import BarName

Allowance = Annotated[float, Field(gt=0, le=5000), NUMERIC]
Stiffness = Annotated[float, Field(ge=0, le=1e10), NUMERIC]


class Box(Input):
    """A rectangular box of equal cells. Every slab and wall has a row of bars on each face."""

    cells: Annotated[int, Field(ge=1, le=10), NUMERIC] = 1
    """Side by side."""
    inner_width_m: Metres
    """Of one cell."""
    inner_height_m: Metres
    """Of a cell."""
    top_m: Metres
    """The top slab's thickness."""
    base_m: Metres
    """The base slab's thickness."""
    wall_m: Metres
    """An outer wall's thickness."""
    partition_m: Metres | None = None
    """The thickness of a wall between cells, when it differs from `wall_m`."""
    cover_mm: Millimetres
    """From a face to the centre of the longitudinal bars."""
    bar: BarName
    """The longitudinal bars."""
    spacing_mm: Millimetres
    """Between the longitudinal bars of a row."""
    hoop_bar: BarName | None = None
    """The upright bars on each face of the walls, which carry the box's shear."""
    hoop_spacing_mm: Millimetres | None = None
    """Along the culvert."""

    @model_validator(mode="after")
    def _bars_fit(self) -> Self:
        size = bar(self.bar).diameter / MM
        thinnest = min(self.top_m, self.base_m, self.wall_m, self.partition_m or self.wall_m) / MM
        if not size / 2 <= self.cover_mm <= (thinnest - size) / 2:
            raise KeyProblem("cover_mm", f"two rows of {self.bar} do not fit in {thinnest:g} mm")
        if self.spacing_mm < 2 * size:
            raise KeyProblem(
                "spacing_mm", f"the bars do not fit: {self.bar} is {size:.0f} mm thick"
            )
        if (self.hoop_bar is None) != (self.hoop_spacing_mm is None):
            raise KeyProblem("hoop_bar", "goes with `hoop_spacing_mm`: give both or neither")
        if (
            self.hoop_bar
            and self.hoop_spacing_mm
            and self.hoop_spacing_mm * MM < 2 * bar(self.hoop_bar).diameter
        ):
            raise KeyProblem("hoop_spacing_mm", f"the bars do not fit: they are {self.hoop_bar}")
        if self.partition_m is not None and self.cells == 1:
            raise KeyProblem("partition_m", "a single cell has no partition")
        return self


class Joint(Input):
    """Between two spans. The allowable movements are the product's; performance 2 needs them."""

    type: Annotated[Literal["flexible", "collar", "elastic"], LOWER]
    """可とう性継手 is free, カラー継手 holds the offset, and 弾性継手 has three springs."""
    allowable_opening_mm: Allowance | None = None
    """At the top or bottom edge."""
    allowable_closing_mm: Allowance | None = None
    """At the top or bottom edge, before the spans touch."""
    allowable_offset_mm: Allowance | None = None
    """Not needed for a collar."""
    allowable_rotation_deg: Annotated[float, Field(gt=0, le=45), NUMERIC] | None = None
    """The angle between the spans."""
    allowable_shear_kN: Annotated[float, Field(gt=0, le=1e6), NUMERIC] | None = None
    """What a collar can pass from span to span."""
    axial_kN_m: Stiffness | None = None
    """Of an elastic joint, for each metre of opening."""
    shear_kN_m: Stiffness | None = None
    """Of an elastic joint, for each metre of offset."""
    rotation_kNm_rad: Stiffness | None = None
    """Of an elastic joint."""

    @model_validator(mode="after")
    def _has_the_keys_of_its_type(self) -> Self:
        for key in ("axial_kN_m", "shear_kN_m", "rotation_kNm_rad"):
            if self.type == "elastic" and getattr(self, key) is None:
                raise KeyProblem(key, "is required for an elastic joint")
            if self.type != "elastic" and getattr(self, key) is not None:
                raise KeyProblem(key, f"belongs to an elastic joint, not a {self.type} one")
        if self.type != "collar" and self.allowable_shear_kN is not None:
            raise KeyProblem("allowable_shear_kN", "belongs to a collar joint")
        return self
