"""The `[[basin]]` table. Which keys are required depends on the score table and the outcome."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, StrictBool, WithJsonSchema

from suimon.codes.waterworks._observations import (
    Cracks,
    Deformation,
    Deterioration,
    Position,
    Spalling,
)
from suimon.inputs._schema import (
    DIGITS_AS_TEXT,
    LOWER,
    NUMERIC,
    FilePath,
    Input,
    Metres,
    Name,
    ground_type_of,
    spelt,
)
from suimon.inputs._years import fiscal_year
from suimon.structures._kind import Structure
from suimon.structures.basin._input.blocks import Block, Thickness

Liquefaction = Literal["none", "possible", "yes"]
Terrain = Literal["cut", "slope", "hilltop", "fill"]
Intensity = Literal["5+", "6-", "6+", "7"]
Material = Literal["rc", "pc", "steel", "brick", "stone", "other"]
Exclusion = Literal["equipment", "one-sided-earth-pressure", "composite", "no-data"]
Served = Literal["medical", "relief", "government", "industry"]
Concern = Literal["treated-water", "secondary-damage", "slow-repair", "special"]


def _year(value: Any) -> Any:
    if isinstance(value, bool | list | dict) or value is None:
        return value
    return fiscal_year(str(value))


_GROUND = spelt(lambda text: "unknown" if text.lower() == "unknown" else ground_type_of(text))
_GroundType = Annotated[Literal["I", "II", "III", "unknown"], _GROUND, DIGITS_AS_TEXT]
_NUMBER_OR_TEXT = WithJsonSchema({"anyOf": [{"type": "integer"}, {"type": "string"}]})
_Points = Annotated[int, Field(ge=1, le=4), NUMERIC]
_Percent = Annotated[float, Field(ge=0, le=100), NUMERIC]


class Impact(Input):
    """Each factor as points from 1 to 4, or as the facts behind it. Backup supply is ignored."""

    connections: _Points | None = None
    connections_percent: _Percent | None = None
    """Of all the utility's connections, those that would lose water."""
    capacity: _Points | None = None
    capacity_percent: _Percent | None = None
    """Of the plant's capacity, what would be lost."""
    social: _Points | None = None
    serves: list[Annotated[Served, LOWER]] | None = Field(default=None, max_length=100)
    other: _Points | None = None
    concerns: list[Annotated[Concern, LOWER]] | None = Field(default=None, max_length=100)


class Observed(Input):
    """What an inspection by eye found."""

    deformation: Annotated[Deformation, LOWER]
    cracks: Annotated[Cracks, LOWER]
    spalling: Annotated[Spalling, LOWER]


class Basin(Structure):
    """A structure to screen. A class and the facts behind it may both be given, if they agree."""

    kind: ClassVar[str] = "basin"
    _has_model: ClassVar[bool] = False
    _needs_site: ClassVar[bool] = False

    ground_type: _GroundType | None = None
    liquefaction: Annotated[Liquefaction, LOWER] | None = None
    terrain: Annotated[Terrain, LOWER] | None = None
    position: Annotated[Position, LOWER] | None = None
    buried_depth_m: Annotated[float, Field(ge=-100, le=100), NUMERIC] | None = None
    """The ground's height above the top of the base slab."""
    high_water_m: Metres | None = None
    """Above the top of the base slab; by default, the top of the wall."""
    completed: Annotated[int | None, NUMERIC, BeforeValidator(_year), _NUMBER_OR_TEXT] = None
    """The fiscal year, such as 1975 or "S50"."""
    wall_area_ratio: Annotated[float, Field(ge=0, le=0.5), NUMERIC] | None = None
    capacity_m3: Annotated[float, Field(ge=0.1, le=2_000_000), NUMERIC] | None = None
    """Plan area times wall height, of the block that `wall_area_ratio` is of."""
    block: list[Block] = Field(default=[], max_length=200)
    wall_thickness_m: Thickness | None = None
    wall_top_m: Thickness | None = None
    """The side wall's thickness at its top, without haunches."""
    wall_bottom_m: Thickness | None = None
    wall_height_m: Metres | None = None
    deterioration: Annotated[Deterioration, LOWER] | None = None
    observed: Observed | None = None
    flexible_pipes: StrictBool | None = None
    plain_expansion_joints: StrictBool | None = None
    """Joints without seismic waterstops."""
    intensity: Annotated[Intensity, LOWER, DIGITS_AS_TEXT] | None = None
    impact: Impact | None = None
    material: Annotated[Material, LOWER] | None = None
    designed_to_1997: StrictBool | None = None
    """To 水道施設耐震工法指針 of 1997 or later; by default, the year of completion decides."""
    exclusions: list[Annotated[Exclusion, LOWER]] = Field(default=[], max_length=100)
    score_table_file: FilePath | None = None
    """A table of your own, in place of the manual's for basins."""
    facts: dict[Name, StrictBool | float | Name] = Field(default={}, max_length=100)
    """By the keys of your own table's factors."""
