"""The tables of a dam's section and base. x runs downstream and y rises from the base."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from suimon.inputs._schema import NUMERIC, UPPER, Input, KeyProblem, Name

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


Share = Annotated[float, Field(ge=0, le=1), NUMERIC]
Friction = Annotated[float, Field(ge=0.1, le=2), NUMERIC]
Factor = Annotated[float, Field(ge=1, le=10), NUMERIC]


class Uplift(Input):
    """Straight lines from the heel, through the drains if there are any, to nothing at the toe."""

    heel_ratio: Share = 1.0
    """The share of the reservoir's pressure that acts at the heel."""
    drain_m: Length | None = None
    """From the heel to the line of drains."""
    drain_ratio: Share | None = None
    """The share that remains at the drains."""

    @model_validator(mode="after")
    def _has_a_whole_drain(self) -> Self:
        if (self.drain_m is None) != (self.drain_ratio is None):
            raise KeyProblem("drain_m", "and `drain_ratio` go together")
        return self


class Bond(Input):
    """Where the base is bonded to the rock. Case A ignores it."""

    shear_strength_MPa: Annotated[float, Field(gt=0, le=10), NUMERIC]
    """τ0 of the bonded length."""
    friction: Friction
    """Replaces `base_friction` over the bonded length."""
    length_m: Length | None = None
    """Case B's, from the heel. That of the seepage-control concrete by default."""
    csg_length_m: Length | None = None
    """The CSG laid on mortar beyond it, which case C adds."""


class Stability(Input):
    """What sliding and overturning are held to."""

    sliding_case: Annotated[Literal["A", "B", "C"], UPPER] = "A"
    """The one that is checked. The others are reported."""
    sliding_factor: Factor = 1.0
    """The least that is OK during an earthquake."""
    static_sliding_factor: Factor = 1.0
    """The least that is OK without one."""
    base_tension_m: Annotated[float, Field(ge=0, le=2000), NUMERIC] = 0.0
    """The length of base that may be in tension at once during an earthquake, uplift included."""
    static_base_tension_m: Annotated[float, Field(ge=0, le=2000), NUMERIC] | None = None
    """The same without one. By default 0, if anything else is checked."""
