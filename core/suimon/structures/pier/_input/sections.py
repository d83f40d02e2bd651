"""The sections of a pier as the project file describes them, and where their bars lie."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from suimon._units import MM
from suimon.codes.road_bridge._materials import Bar, bar
from suimon.inputs._schema import (
    NUMERIC,
    Count,
    Input,
    KeyProblem,
    Metres,
    Millimetres,
    Offset,
)
from suimon.structures._rc.keys import BarName, SteelGrade, YieldPoint

_LEAST_GAP = 20 * MM
"""Between bars. Far less than any standard asks, but concrete could not pass through less."""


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


@dataclass(frozen=True)
class PlacedBar:
    """From the section's centre: `u` lies in the plane across the flow, `v` runs along the flow.

    For a deck `u` is upwards. `u_face` and `v_face` say that the bar belongs to a row that lines
    a face at an end of that axis. `key` is the input to blame if it does not fit.
    """

    u: float
    v: float
    bar: Bar
    u_face: bool
    v_face: bool
    key: str


def column_bars(column: Column) -> list[PlacedBar]:
    placed = []
    for prefix, layer in [("", column), *((f"layer[{k}].", v) for k, v in enumerate(column.layer))]:
        main, side = bar(layer.bar), bar(layer.side_bar or layer.bar)
        u, v = _reach(column.width_m, column.depth_m, layer.cover_mm, prefix)
        on_width, on_depth = layer.bars_per_width, layer.bars_per_depth
        for k, at in enumerate(_evenly(u, on_width)):
            corner = k in (0, on_width - 1) and on_depth > 0
            key = prefix + "bars_per_width"
            placed += [PlacedBar(at, s * v, main, corner, True, key) for s in (-1, 1)]
        # The width's rows already hold the corners.
        for at in _evenly(v, on_depth)[1:-1] if on_width else _evenly(v, on_depth):
            key = prefix + "bars_per_depth"
            placed += [PlacedBar(s * u, at, side, True, False, key) for s in (-1, 1)]
    return placed


def deck_bars(deck: Deck) -> list[PlacedBar]:
    placed = []
    for prefix, layer in [("", deck), *((f"layer[{k}].", v) for k, v in enumerate(deck.layer))]:
        u, v = _reach(deck.thickness_m, deck.depth_m, layer.cover_mm, prefix)
        for level, count, size, key in (
            (u, layer.bars_top, layer.bar, "bars_top"),
            (-u, layer.bars_bottom, layer.bottom_bar or layer.bar, "bars_bottom"),
        ):
            row = _evenly(v, count)
            placed += [PlacedBar(level, at, bar(size), True, False, prefix + key) for at in row]
    return placed


def require_fit(bars: list[PlacedBar], size: tuple[float, float], hoop: Bar | None) -> None:
    places = np.array([(placed.u, placed.v) for placed in bars])
    radii = np.array([placed.bar.diameter / 2 for placed in bars])
    needed = radii + (hoop.diameter if hoop else 0.0)
    for k, placed in enumerate(bars):
        if min(np.array(size) / 2 - np.abs(places[k])) < needed[k]:
            key = placed.key.rpartition("bars_")[0] + "cover_mm"
            message = f"the bars and hoops need over {needed[k] / MM:.0f} mm to the bar's centre"
            raise KeyProblem(key, message)
        distances = np.hypot(*(places[:k] - places[k]).T)
        if np.any(distances < radii[:k] + radii[k] + _LEAST_GAP):
            apart = f"{distances.min() / MM:.0f} mm"
            raise KeyProblem(
                placed.key, f"the bars do not fit: {placed.bar.name} at {apart} centres"
            )


def _reach(first: float, second: float, cover_mm: float, prefix: str) -> tuple[float, float]:
    """From the centre to a layer of bars, along both axes."""
    cover = cover_mm * MM
    if 2 * cover >= min(first, second):
        raise KeyProblem(
            prefix + "cover_mm", "the bars do not fit: it reaches the section's centre"
        )
    return first / 2 - cover, second / 2 - cover


def _evenly(reach: float, count: int) -> list[float]:
    if count == 1:
        return [0.0]
    return [round(reach * (2 * k / (count - 1) - 1), 9) for k in range(count)]
