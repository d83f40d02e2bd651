"""The tables of a gate's steel members."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from suimon.inputs._schema import (
    LOWER,
    NUMERIC,
    UPPER,
    Input,
    KeyProblem,
    Megapascals,
    Metres,
    Millimetres,
    Name,
    spelt,
)

Side = Annotated[Literal["front", "back"], LOWER]
GradeName = Annotated[Name, UPPER]
Corrosion = Annotated[float, Field(ge=0, le=20), NUMERIC]
_SHAPE = spelt(lambda text: "H" if text.upper() == "H" else text.lower())


class Allowable(Input):
    """A grade's values before any increase, in place of the table's."""

    bending_MPa: Annotated[float, Field(gt=0, le=500), NUMERIC] | None = None
    """σa. Needed for a grade that the table lacks, or a plate over 40 mm."""
    shear_MPa: Annotated[float, Field(gt=0, le=300), NUMERIC] | None = None
    """τa. Needed likewise."""
    E_MPa: Annotated[float, Field(ge=50_000, le=220_000), NUMERIC] | None = None
    """Young's modulus. Needed for a grade that the table lacks."""


class Part(Input):
    steel: GradeName | None = None
    """In place of the gate's."""
    corrosion_mm: Corrosion | None = None
    """In place of the gate's."""


class Skin(Part):
    """The skin plate."""

    thickness_mm: Millimetres
    """Before corrosion."""
    side: Side
    """The face of the leaf that it is on. It decides which flanges are in compression."""


class Profile(Part):
    """A member welded to the skin plate, with its web at right angles to it."""

    depth_mm: Millimetres
    """Along the flow, without the skin plate."""
    web_mm: Millimetres
    """The web's thickness."""
    skin_width_mm: Annotated[float, Field(ge=0, le=10_000), NUMERIC] = 0.0
    """The effective width of skin plate that acts with it."""
    buckling_MPa: Megapascals | None = None
    """The free flange's allowable compression before any increase, in place of the formula's."""


class Girder(Profile):
    """Horizontal main girders of one section."""

    heights_m: list[Annotated[float, Field(ge=0, le=100), NUMERIC]] = Field(
        min_length=1, max_length=50
    )
    """Of each web, above the bottom of the leaf."""
    shape: Annotated[Literal["H", "channel"], _SHAPE]
    width_mm: Millimetres
    """Of the flanges."""
    flange_mm: Millimetres
    """The flanges' mean thickness."""
    unbraced_m: Metres | None = None
    """Between the points that hold the free flange sideways. By default the whole span."""

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        _require_section(self, self.width_mm, self.flange_mm)
        return self


class Stiffener(Profile):
    """Vertical stiffeners, which span from girder to girder."""

    spacing_mm: Annotated[float, Field(ge=50, le=10_000), NUMERIC]
    """The widest, between centres."""
    shape: Annotated[Literal["H", "channel", "flat"], _SHAPE]
    width_mm: Millimetres | None = None
    """Of the flanges; a flat bar has none."""
    flange_mm: Millimetres | None = None
    """The flanges' mean thickness."""

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        if self.shape == "flat":
            for key in ("width_mm", "flange_mm", "buckling_MPa"):
                if getattr(self, key) is not None:
                    raise KeyProblem(key, "belongs to a flange, but `shape` is flat")
        elif self.width_mm is None or self.flange_mm is None:
            key = "width_mm" if self.width_mm is None else "flange_mm"
            raise KeyProblem(key, "is required unless `shape` is flat")
        else:
            _require_section(self, self.width_mm, self.flange_mm)
        if self.skin_width_mm > self.spacing_mm:
            raise KeyProblem("skin_width_mm", "should not exceed `spacing_mm`")
        return self


def _require_section(profile: Profile, width: float, flange: float) -> None:
    if 2 * flange >= profile.depth_mm:
        raise KeyProblem("flange_mm", "should be less than half of `depth_mm`")
    if profile.web_mm >= width:
        raise KeyProblem("web_mm", "should be less than `width_mm`")
