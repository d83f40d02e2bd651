"""A `[[culvert]]` of the project file."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from suimon.codes._motion_levels import LEVEL2
from suimon.inputs._schema import LOWER, NUMERIC, Input, KeyProblem, Metres, Name, Offset
from suimon.structures._combination import named_actions, require_elastic_bars
from suimon.structures._rc.keys import ConcreteStructure, main_yield
from suimon.structures.culvert._input.box import Box, Joint
from suimon.structures.culvert._input.combination import Combination
from suimon.structures.culvert._input.ground import Ground
from suimon.structures.culvert._input.soils import Displacement, Levee, Position, Soil
from suimon.structures.culvert._input.toes import Toes, toes_of

Force = Annotated[float, Field(ge=0, le=1e7), NUMERIC]
_MOST_ELEMENTS = 5000


class BreastWall(Input):
    """胸壁. The levee's pressure at rest pushes it towards the culvert's nearer end."""

    at_m: Position
    """From the culvert's start."""
    width_m: Metres
    """Of both wings together, outside the culvert."""
    height_m: Metres
    """Of the soil that it retains, from the culvert's underside."""
    weight_kN: Force
    """Of the wall."""


class CutoffWall(Input):
    """遮水壁 or sheet piles under the culvert."""

    at_m: Position
    """From the culvert's start."""
    width_m: Metres
    """Across the culvert."""
    depth_m: Metres
    """Below the culvert's underside."""
    capacity_kN: Annotated[float, Field(gt=0, le=1e7), NUMERIC] | None = None
    """The horizontal force that breaks it. The culvert is INCOMPLETE without it."""
    weight_kN: Force = 0.0
    """Of the wall."""


class Load(Input):
    """A weight on the culvert."""

    name: Name
    """Shown in the report."""
    at_m: Position
    """From the culvert's start."""
    weight_kN: Force
    """Downwards."""


class PierSeat(Input):
    """A pier of the project that stands on the culvert."""

    name: Name
    """Of the `[[pier]]`."""
    at_m: Position
    """From the culvert's start to the columns' axis."""


class Springs(Input):
    """The ground as the beam feels it."""

    bearing_capacity_kPa: Annotated[float, Field(gt=0, le=1e5), NUMERIC] | None = None
    """The ultimate one under the base, before DE. The culvert is INCOMPLETE without it."""
    kv_kN_m3: Annotated[float, Field(ge=1, le=1e8), NUMERIC] | None = None
    """The subgrade modulus in an earthquake, in place of that from E0."""
    shear_ratio: Annotated[float, Field(ge=0.25, le=0.334), NUMERIC] = 1 / 3
    """Of the shear springs to kv."""
    surcharge_factor: Annotated[float, Field(ge=1, le=3), NUMERIC] | None = None
    """On the overburden, in place of the table's."""
    DE: Annotated[float, Field(ge=0, le=1), NUMERIC] | None = None
    """In place of that from FL, as for improved ground."""
    element_m: Annotated[float, Field(ge=0.01, le=2), NUMERIC] = 0.125
    """The length of the beam's elements."""


def _not_piles(value: object) -> object:
    if isinstance(value, str) and ("pile" in value.lower() or "杭" in value):
        raise ValueError(
            "a pile foundation is outside the check sheet, and Suimon cannot verify it"
        )
    return value


class Culvert(ConcreteStructure):
    """A jointed box culvert (函渠) through a levee, bearing directly on the ground."""

    kind: ClassVar[str] = "culvert"

    foundation: Annotated[Literal["direct"], LOWER, BeforeValidator(_not_piles)] = "direct"
    """Piles are refused."""
    spans_m: list[Metres] = Field(min_length=1, max_length=30)
    """The length of each span, from the culvert's start."""
    underside_m: Offset
    """The elevation of the base's underside, above the borehole's mouth."""
    box: Box
    joint: list[Joint] = Field(default=[], max_length=30)
    """One for all the joints, or one for each."""
    levee: Levee
    soil: list[Soil] = Field(default=[], max_length=1000)
    springs: Springs = Springs()
    ground: Ground | None = None
    """Analyse the ground's deformation."""
    displacement: list[Displacement] = Field(default=[], max_length=1000)
    """Or take it from another program."""
    breast_wall: list[BreastWall] = Field(default=[], max_length=10)
    cutoff_wall: list[CutoffWall] = Field(default=[], max_length=10)
    pier: list[PierSeat] = Field(default=[], max_length=1000)
    load: list[Load] = Field(default=[], max_length=200)
    combination: list[Combination] | None = Field(default=None, max_length=50)

    def _toes(self) -> Toes:
        return toes_of(self.levee.surface_m, sum(self.spans_m), self.underside_m + self.box.base_m)

    def _actions(self) -> Iterator[tuple[str, str]]:
        return named_actions(self.combination)

    def _references(self) -> Iterator[tuple[str, str, str]]:
        for k, seat in enumerate(self.pier):
            yield f"pier[{k}].name", "pier", seat.name

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        length, joints = sum(self.spans_m), len(self.spans_m) - 1
        if len(self.joint) not in {min(joints, 1), joints}:
            raise KeyProblem(
                "joint", f"there are {joints} joints: give one table for all, or for each"
            )
        for key in ("breast_wall", "cutoff_wall", "pier", "load"):
            for k, item in enumerate(getattr(self, key)):
                if not 0 <= item.at_m <= length + 1e-9:
                    raise KeyProblem(f"{key}[{k}].at_m", f"is off the culvert, 0 to {length:g} m")
        if length / self.springs.element_m > _MOST_ELEMENTS:
            raise KeyProblem("springs.element_m", f"gives over {_MOST_ELEMENTS} elements")
        if self.underside_m > 0:
            raise KeyProblem("underside_m", "should be at or below the site's ground surface, 0")
        if self.ground is not None and self.displacement:
            raise KeyProblem("displacement", "give either this or [culvert.ground], not both")
        if self.levee.consolidation_mm and self.displacement:
            raise KeyProblem("levee.consolidation_mm", "include it in the imported displacements")
        levels = [level for d in self.displacement for level in ([d.level] if d.level else LEVEL2)]
        if len(set(levels)) < len(levels):
            raise KeyProblem("displacement", "gives one level twice")
        require_elastic_bars(self.combination, main_yield(self))
        return self
