"""A culvert's solids, from its table. The origin is its start, at the site's ground surface."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from freecad.suimon._solids import about, block
from freecad.suimon._tables import Table

# The analysis has no thickness for these, so they are drawn with a nominal one.
_BREAST_WALL, _CUTOFF_WALL, _JOINT_BAND, _JOINT_RISE = 0.5, 0.1, 0.3, 0.03


class CulvertShape:
    def __init__(self, table: Table) -> None:
        self.table, box = table, table["box"]
        self.ends = [0.0, *accumulate(float(span) for span in table["spans_m"])]
        self.length = self.ends[-1]
        self.cells, self.cell_width = int(box.get("cells", 1)), float(box["inner_width_m"])
        self.wall = float(box["wall_m"])
        self.partition = float(box.get("partition_m", self.wall))
        self.width = (
            2 * self.wall + self.cells * (self.cell_width + self.partition) - self.partition
        )
        self.underside = float(table["underside_m"])
        self.floor = self.underside + float(box["base_m"])
        self.ceiling = self.floor + float(box["inner_height_m"])
        self.top = self.ceiling + float(box["top_m"])
        self.axis = (self.underside + self.top) / 2

    def outside(self, x: tuple[float, float], margin: float = 0.0) -> Any:
        return block(
            x, about(0, self.width + 2 * margin), (self.underside - margin, self.top + margin)
        )

    def tube(self, x: tuple[float, float]) -> Any:
        starts = [
            self.wall - self.width / 2 + k * (self.cell_width + self.partition)
            for k in range(self.cells)
        ]
        cells = [block(x, (y, y + self.cell_width), (self.floor, self.ceiling)) for y in starts]
        return self.outside(x).cut(cells)

    def members(self) -> dict[str, Any]:
        members = {
            f"span {k}": self.tube(x) for k, x in enumerate(zip(self.ends, self.ends[1:]), 1)
        }
        for k, at in enumerate(self.ends[1:-1], 1):
            x = about(at, _JOINT_BAND)
            members[f"joint {k}"] = self.outside(x, _JOINT_RISE).cut(self.outside(x))
        for k, wall in enumerate(self.table.get("breast_wall", []), 1):
            x, z = (
                self._within(wall, _BREAST_WALL),
                (self.underside, self.underside + float(wall["height_m"])),
            )
            inner, outer = self.width / 2, (self.width + float(wall["width_m"])) / 2
            members[f"breast wall {k}"] = block(x, (inner, outer), z).fuse(
                block(x, (-outer, -inner), z)
            )
        for k, wall in enumerate(self.table.get("cutoff_wall", []), 1):
            y, z = (
                about(0, float(wall["width_m"])),
                (self.underside - float(wall["depth_m"]), self.underside),
            )
            members[f"cut-off wall {k}"] = block(self._within(wall, _CUTOFF_WALL), y, z)
        return members

    def _within(self, wall: Table, thickness: float) -> tuple[float, float]:
        at = float(wall["at_m"])
        if 0 <= at <= self.length:
            at = min(max(at, thickness / 2), self.length - thickness / 2)
        return about(at, thickness)
