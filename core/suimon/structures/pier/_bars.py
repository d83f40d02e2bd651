"""Where each main bar lies in a section, and whether the bars fit."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from suimon._units import MM
from suimon.codes.road_bridge._materials import Bar, bar
from suimon.inputs._schema import KeyProblem

if TYPE_CHECKING:
    from suimon.structures.pier._section_input import Column, Deck

_LEAST_GAP = 20 * MM
"""Between bars. Far less than any standard asks, but concrete could not pass through less."""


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


def column_bars(column: "Column") -> list[PlacedBar]:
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


def deck_bars(deck: "Deck") -> list[PlacedBar]:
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
