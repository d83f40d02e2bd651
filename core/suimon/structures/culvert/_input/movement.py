"""The ground's movement along the culvert, and reading it from another program."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from suimon._arrays import Array
from suimon._units import MM
from suimon.codes._motion_levels import LEVEL2, Level2
from suimon.inputs._files import Files
from suimon.inputs._schema import KeyProblem
from suimon.inputs._table import headed_table, read_rows
from suimon.structures.culvert._input.soils import Displacement

_LARGEST_MM = 20_000
_HEADINGS = {
    "x_m": ("distance (m)", "距離 (m)", "追加距離 (m)", "位置 (m)"),
    "settlement_mm": ("沈下量 (mm)", "沈下 (mm)"),
    "horizontal_mm": ("水平変位 (mm)", "水平変位量 (mm)"),
}


@dataclass(frozen=True, eq=False)
class Movement:
    """At the culvert's underside since the culvert was built, in metres. Settlement is down."""

    x: Array
    settlement: Array
    horizontal: Array


def imported_movements(
    given: list[Displacement], length: float, files: Files
) -> dict[Level2, Movement]:
    movements: dict[Level2, Movement] = {}
    for k, each in enumerate(given):
        key = f"displacement[{k}]." + ("file" if each.file else "x_m")
        columns = [each.x_m or [], each.settlement_mm or [], each.horizontal_mm or []]
        if each.file is not None:
            columns = files.read(key, each.file, partial(_columns, sheet=each.sheet))
        x, settlement, horizontal = np.array(columns)
        if len(x) < 2 or x[0] > 1e-6 or x[-1] < length - 1e-6:
            raise KeyProblem(key, f"should cover the whole culvert, 0 to {length:g} m")
        if np.abs([settlement, horizontal]).max() > _LARGEST_MM:
            raise KeyProblem(key, f"has a displacement of over {_LARGEST_MM} mm")
        if -settlement.min() > 2 * settlement.max() and not each.heave:
            message = "the ground rises, for settlement is positive down; if so, set `heave = true`"
            raise KeyProblem(key, message)
        movement = Movement(x, settlement * MM, horizontal * MM)
        movements |= dict.fromkeys([each.level] if each.level else LEVEL2, movement)
    return movements


def _columns(data: bytes, file: str, sheet: str | None) -> list[list[float]]:
    table = headed_table(read_rows(data, file, sheet), file, _HEADINGS, _HEADINGS)
    columns = [[table.number(row, name) for row in table.rows] for name in _HEADINGS]
    for row, (before, x) in zip(table.rows[1:], pairwise(columns[0]), strict=True):
        if x <= before:
            raise table.error(row, "x_m", "should be above the one before")
    return columns
