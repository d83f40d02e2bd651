"""The keys of a `[[spillway]]`."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import Field

from suimon.inputs._schema import EACH_KEY_ONCE, NUMERIC, Metres, Name
from suimon.structures._kind import Structure
from suimon.structures._steel.tables import Allowable, Corrosion, Girder, GradeName, Stiffener
from suimon.structures.spillway._input.parts import (
    Arm,
    Bay,
    Coupled,
    Damping,
    Method,
    Radial,
    Skin,
    TimeHistory,
)

_MeshSize = Annotated[float, Field(ge=0.02, le=10), NUMERIC]


class SpillwayKeys(Structure):
    """A `Spillway` before its outline, which is made from these, has been found sound."""

    kind: ClassVar[str] = "spillway"
    _needs_site: ClassVar[bool] = False

    width_m: Metres
    """Of the gate and of its bay."""
    height_m: Metres
    """Of the gate's top above the sill."""
    water_depth_m: Annotated[float, Field(gt=0, le=500), NUMERIC]
    """Of the reservoir, above its floor."""
    steel: GradeName
    """SS400, SM400, SM490, SUS304, or a grade described in `allowable`."""
    corrosion_mm: Corrosion
    """Lost from each face of every plate."""
    fittings_kN: Annotated[float, Field(ge=0, le=1e4), NUMERIC] = 0.0
    """The weight of all that is not modelled, spread over the skin."""
    damping: Damping | None = None
    """The gate's, as a ratio of critical. Required with a time history."""
    mesh_size_m: _MeshSize | None = None
    """Of the skin's elements. By default a twelfth of the gate's height."""
    fluid_mesh_size_m: _MeshSize | None = None
    """Of the water's elements at the gate. By default a twelfth of the head on the sill."""
    dam: Name | None = None
    """The `[[dam]]` whose time histories can shake it."""
    bay: Bay
    radial: Radial | None = None
    """Without it the gate is a flat leaf, on rollers at the ends of its girders."""
    skin: Skin
    girder: list[Girder] = Field(min_length=1, max_length=20)
    stiffener: Stiffener
    arm: Arm | None = None
    """Required for a radial gate."""
    allowable: Annotated[dict[GradeName, Allowable], EACH_KEY_ONCE] = {}
    """By grade."""
    coupled: Coupled | None = None
    time_history: list[TimeHistory] = Field(default=[], max_length=50)
    method: Method = Method()

    def _references(self) -> Iterator[tuple[str, str, str]]:
        if self.dam is not None:
            yield "dam", "dam", self.dam

    def _case_read_for(self, case: str | None) -> str | None:
        return next((each.dam_case for each in self.time_history if each.name == case), None)

    def _materials(self) -> Iterator[tuple[str, str]]:
        if self.coupled is not None:
            yield "coupled.material", self.coupled.material

    def _horizontal_motions(self) -> Iterator[tuple[str, str]]:
        for k, history in enumerate(self.time_history):
            for key in ("motion", "dam_motion", "base_motion"):
                if name := getattr(history, key):
                    yield f"time_history[{k}].{key}", name
