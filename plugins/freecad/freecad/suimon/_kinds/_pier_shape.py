"""A pier's solids, centre lines and bars, from its table. The origin is the centre of its base."""

from __future__ import annotations

from typing import Any

from freecad.suimon._kind import Point
from freecad.suimon._solids import MM, about, block, evenly
from freecad.suimon._tables import Table

_MOST_HOOPS = 200


class PierShape:
    def __init__(self, table: Table) -> None:
        self.deck: Table | None = table.get("deck")
        self.height = float(table["clear_height_m"])
        bays = [float(bay) for bay in table.get("bays_m", [])]
        outer: Table = table["column"]
        inner = [table.get("inner_column", outer)] * (len(bays) - 1)
        self.columns: list[Table] = [outer, *inner, outer] if bays else [outer]
        widths = [float(column["width_m"]) for column in self.columns]
        self.width = sum(bays) + sum(widths)
        self.axes = [
            sum(widths[:k]) + sum(bays[:k]) + (width - self.width) / 2
            for k, width in enumerate(widths)
        ]
        deck: Table = {"depth_m": outer["depth_m"], **(self.deck or {})}
        self.top = self.height + float(deck.get("thickness_m", 0))
        self.deck_x = about(float(deck.get("along_m", 0)), float(deck["depth_m"]))
        self.deck_y = about(0, self.width + 2 * float(deck.get("overhang_m", 0)))

    def members(self) -> dict[str, Any]:
        members = {
            f"C{k}": block(
                about(0, float(c["depth_m"])), about(y, float(c["width_m"])), (0, self.height)
            )
            for k, (c, y) in enumerate(zip(self.columns, self.axes), 1)
        }
        if self.deck:
            members["Deck"] = block(self.deck_x, self.deck_y, (self.height, self.top))
        return members

    def centre_lines(self) -> list[list[Point]]:
        level = (self.height + self.top) / 2
        lines: list[list[Point]] = [[(0, y, 0), (0, y, level)] for y in self.axes]
        return [*lines, [(0, y, level) for y in self.deck_y]] if self.deck else lines

    def bars(self) -> list[list[Point]]:
        lines = [line for pair in zip(self.columns, self.axes) for line in self._column_bars(*pair)]
        return lines + (self._deck_bars(self.deck) if self.deck else [])

    def _column_bars(self, column: Table, y: float) -> list[list[Point]]:
        lines: list[list[Point]] = []
        for layer in [*column.get("layer", []), column]:
            cover = float(layer.get("cover_mm", 0)) / MM
            u, v = float(column["depth_m"]) / 2 - cover, float(column["width_m"]) / 2 - cover
            places = {
                (a, b) for a in (-u, u) for b in evenly(v, int(layer.get("bars_per_width", 0)))
            }
            places |= {
                (a, b) for b in (-v, v) for a in evenly(u, int(layer.get("bars_per_depth", 0)))
            }
            lines += [[(a, y + b, 0), (a, y + b, self.top - cover)] for a, b in places]
        for z in _hoop_stations(column, 0, self.height):
            lines.append([(a * u, y + b * v, z) for a, b in _RING])
        return lines

    def _deck_bars(self, deck: Table) -> list[list[Point]]:
        lines: list[list[Point]] = []
        x, z = sum(self.deck_x) / 2, (self.height + self.top) / 2
        for layer in [*deck.get("layer", []), deck]:
            cover = float(layer.get("cover_mm", 0)) / MM
            u, w = self.deck_x[1] - x - cover, self.top - z - cover
            for level, key in ((z + w, "bars_top"), (z - w, "bars_bottom")):
                for a in evenly(u, int(layer.get(key, 0))):
                    lines.append([(x + a, y, level) for y in self.deck_y])
        for y in _hoop_stations(deck, *self.deck_y):
            lines.append([(x + a * u, y, z + b * w) for a, b in _RING])
        return lines


_RING = ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))


def _hoop_stations(member: Table, start: float, end: float) -> list[float]:
    spacing = float(member.get("hoop", {}).get("spacing_mm", 0)) / MM
    count = min(int((end - start) / spacing), _MOST_HOOPS) if spacing > 0 else 0
    return [start + (k + 0.5) * spacing for k in range(count)]
