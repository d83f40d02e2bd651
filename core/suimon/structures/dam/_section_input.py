"""The tables that shape a dam's section. x runs downstream and y rises from the base."""

from typing import Annotated

from pydantic import Field

from suimon.inputs._schema import NUMERIC, Input, Name

Length = Annotated[float, Field(ge=0.05, le=2000), NUMERIC]
MeshSize = Annotated[float, Field(ge=0.01, le=100), NUMERIC]
Coordinate = Annotated[float, Field(ge=-5000, le=5000), NUMERIC]
Damping = Annotated[float, Field(ge=0, le=0.3), NUMERIC]


class Part(Input):
    material: Name
    """Names a `[material.NAME]`."""
    mesh_size_m: MeshSize | None = None
    """The dam's by default."""


class Layer(Part):
    """Protective concrete over the faces and crest of a trapezoid, or rich CSG on its base."""

    thickness_m: Length
    """At right angles to the surface."""


class Block(Part):
    """Concrete against the upstream face of a trapezoid."""

    length_m: Length
    """From the heel to the block's upright downstream side."""
    height_m: Length
    """Seepage-control concrete stands on the base, and structural concrete on top of it."""


class Zone(Part):
    """One polygon of a section."""

    name: Name
    """Unique in the dam."""
    points_m: Annotated[list[tuple[Coordinate, Coordinate]], Field(min_length=3, max_length=1000)]
    """Its corners (x, y), in either sense. The base is level, at y = 0."""


class Foundation(Input):
    """A rectangle of uniform rock under the dam."""

    material: Name
    """Names a `[material.NAME]`."""
    depth_m: Length | None = None
    """Twice the dam's height by default."""
    margin_m: Length | None = None
    """Beyond the heel and beyond the toe. Twice the dam's height by default."""
    mesh_size_m: MeshSize | None = None
    """Away from the dam. A twelfth of the dam's height by default."""
    damping: Damping | None = None
    """The dam's by default."""
