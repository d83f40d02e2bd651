"""The sections of a pier as the project file describes them."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from suimon._units import MM
from suimon.codes.road_bridge._materials import bar
from suimon.inputs._schema import (
    NUMERIC,
    Count,
    Input,
    KeyProblem,
    Metres,
    Millimetres,
    Offset,
)
from suimon.structures._concrete import BarName, SteelGrade, YieldPoint
from suimon.structures.pier._bars import column_bars, deck_bars, require_fit


class _Hoop(Input):
    bar: BarName
    """D6 to D51, or a round bar such as R9."""
    spacing_mm: Millimetres
    """Along the member."""
    confining: bool = False
    """Whether the detailing is good enough to confine the core. Hoops carry shear either way."""
    effective_length_mm: Annotated[float, Field(ge=50, le=10_000), NUMERIC] | None = None
    """The longest side of the cells that hoops and ties enclose. Required when confining.

    It is taken as no shorter than the legs allow.
    """
    steel: SteelGrade | None = None
    """When it differs from the pier's."""
    fy_MPa: YieldPoint | None = None
    """The hoops' measured yield point."""

    @model_validator(mode="after")
    def _is_buildable(self) -> Self:
        if self.confining and self.effective_length_mm is None:
            raise KeyProblem("effective_length_mm", "is required when `confining` is true")
        if self.spacing_mm * MM <= bar(self.bar).diameter:
            raise KeyProblem("spacing_mm", f"the hoops do not fit: {self.bar} is thicker than this")
        return self


class ColumnHoop(_Hoop):
    """The hoops and cross-ties of a column."""

    legs_along: Count
    """Legs that resist shear along the flow."""
    legs_across: Count
    """Legs that resist shear across the flow."""


class DeckHoop(_Hoop):
    """The stirrups of the deck."""

    legs: Count
    """Vertical legs in one set."""


class ColumnLayer(Input):
    """One ring of main bars."""

    cover_mm: Millimetres
    """From the face to the centre of the bars."""
    bar: BarName
    """D6 to D51, or a round bar such as R22."""
    bars_per_width: Count
    """On each of the two faces that are `width_m` long, corner bars included. 0 for none."""
    bars_per_depth: Count
    """On each of the two faces that are `depth_m` long, corner bars included. 0 for none."""
    side_bar: BarName | None = None
    """The size on the `depth_m` faces between the corners, when it differs from `bar`."""

    @model_validator(mode="after")
    def _has_corners(self) -> Self:
        for key in ("bars_per_width", "bars_per_depth"):
            if getattr(self, key) == 1:
                raise KeyProblem(key, "counts both corner bars, so it cannot be 1")
        if not (self.bars_per_width or self.bars_per_depth):
            raise KeyProblem("bars_per_width", "the layer has no bars")
        return self


class Column(ColumnLayer):
    """A rectangular column, with its outermost ring of bars."""

    width_m: Metres
    """Across the flow."""
    depth_m: Metres
    """Along the flow."""
    hoop: ColumnHoop | None = None
    layer: list[ColumnLayer] = Field(default=[], max_length=5)
    """Further rings of bars."""

    @model_validator(mode="after")
    def _bars_fit(self) -> Self:
        size = self.width_m, self.depth_m
        require_fit(column_bars(self), size, bar(self.hoop.bar) if self.hoop else None)
        if self.hoop:
            _require_legs_fit("legs_along", self.hoop.legs_along, self.hoop, self.width_m)
            _require_legs_fit("legs_across", self.hoop.legs_across, self.hoop, self.depth_m)
        return self


class DeckLayer(Input):
    """A top and a bottom row of bars that run across the flow."""

    cover_mm: Millimetres
    """From the face to the centre of the bars."""
    bar: BarName
    """D6 to D51, or a round bar such as R22."""
    bars_top: Count
    """Over the deck's whole depth."""
    bars_bottom: Count
    """Over the deck's whole depth."""
    bottom_bar: BarName | None = None
    """When it differs from `bar`."""


class Deck(DeckLayer):
    """The operating deck (操作台), with its outermost rows of bars."""

    thickness_m: Metres
    """Top to bottom."""
    depth_m: Metres
    """Along the flow. All of it acts as the frame's beam."""
    overhang_m: Annotated[float, Field(ge=0, le=20), NUMERIC] = 0.0
    """Beyond each outer column, across the flow."""
    along_m: Offset = 0.0
    """From the columns' axis to the deck's centre, along the flow."""
    hoop: DeckHoop | None = None
    layer: list[DeckLayer] = Field(default=[], max_length=5)
    """Further rows of bars."""

    @model_validator(mode="after")
    def _bars_fit(self) -> Self:
        for key in ("bars_top", "bars_bottom"):
            if getattr(self, key) == 0:
                raise KeyProblem(key, "a frame's beam needs bars on both faces")
        size = self.thickness_m, self.depth_m
        require_fit(deck_bars(self), size, bar(self.hoop.bar) if self.hoop else None)
        if self.hoop:
            _require_legs_fit("legs", self.hoop.legs, self.hoop, self.depth_m)
        return self


def _require_legs_fit(key: str, legs: int, hoop: _Hoop, room: float) -> None:
    if legs * bar(hoop.bar).diameter >= room:
        raise KeyProblem(f"hoop.{key}", f"{legs} legs of {hoop.bar} do not fit in {room:g} m")
