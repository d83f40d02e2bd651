"""Between an inventory's columns and the keys of a `[[basin]]`."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from pydantic import ValidationError

from suimon._messages import Text, say
from suimon.inputs._problems import key_path
from suimon.screening._cells import is_blank
from suimon.structures.basin._input.basin import Basin, Observed

FLAGGED_EXCLUSIONS = {"one_sided": "one-sided-earth-pressure", "composite": "composite"}
_OBSERVED = [f"observed.{key}" for key in Observed.model_fields]
_RECTANGLE = ["block.area_m2", "block.walls_along_m2", "block.walls_across_m2"]
_STAND_INS = {
    "position": ["buried_depth_m"],
    "wall_area_ratio": [*_RECTANGLE[::-1], "block.diameter_m"],
    "capacity_m3": [*_RECTANGLE[::-1], "block.diameter_m"],
    "wall_thickness_m": ["wall_top_m"],
    "deterioration": _OBSERVED,
    "impact.connections": ["impact.connections_percent"],
    "impact.capacity": ["impact.capacity_percent"],
    "impact.social": ["impact.serves"],
    "impact.other": ["impact.concerns"],
    "thickness_ratio": ["wall_thickness_m", "wall_top_m"],
    "wall_area": ["wall_area_ratio", *_RECTANGLE],
}
"""The columns that can give what a key gives."""


def basin_keys(
    values: Mapping[str, Any], columns: Collection[str]
) -> tuple[dict[str, Any], list[str]]:
    """A row as a `[[basin]]`, and the columns that an inspection left unfinished."""
    keys = {key: value for key, value in values.items() if key in Basin.model_fields}
    # The entry keeps the name, which may be blank or overlong without hiding other problems.
    keys["name"] = "row"
    flagged = [exclusion for key, exclusion in FLAGGED_EXCLUSIONS.items() if values.get(key)]
    keys["exclusions"] = [*values.get("exclusions", []), *flagged]
    keys["facts"] = _part(values, "facts")
    has_impact_columns = any(column.startswith("impact.") for column in columns)
    if (impact := _part(values, "impact")) or (has_impact_columns and "impact_score" not in values):
        keys["impact"] = impact
    unfinished = [key for key in _OBSERVED if key not in values]
    if not unfinished:
        keys["observed"] = _part(values, "observed")
    block = _part(values, "block")
    # A diameter alone leaves out the inner walls and columns that a stated ratio may count.
    is_cylinder = "diameter_m" in block and "wall_area_ratio" not in values
    if is_cylinder or values.keys() >= {*_RECTANGLE}:
        keys.pop("wall_area_ratio", None)
        # A register's own capacity and area are for other purposes.
        keys.pop("capacity_m3", None)
        keys["block"] = [block | ({"area_m2": None} if "diameter_m" in block else {})]
    # One finding may be worse than the stated class, so it cannot just be left out.
    return keys, unfinished if len(unfinished) < len(_OBSERVED) else []


def column_of(key: str, cells: Mapping[str, str]) -> str:
    """The column to blame for a key: the one that the row was evidently meant to use."""
    key = re.sub(r"\[\d+\]", "", key)
    if not is_blank(cells.get(key, "")):
        return key
    stand_ins = [column for column in _STAND_INS.get(key, []) if column in cells]
    blank = [column for column in stand_ins if is_blank(cells[column])]
    if len(blank) < len(stand_ins):
        return next((c for c in [*blank, *stand_ins] if c != "block.diameter_m"), stand_ins[0])
    return key if key in cells or not stand_ins else stand_ins[0]


def invalid_cells(error: ValidationError) -> dict[str, Text]:
    problems = {}
    for detail in error.errors():
        limits, key = detail.get("ctx", {}), re.sub(r"\[\d+\]", "", key_path(detail["loc"]))
        if bound := next((name for name in ("ge", "le") if name in limits), None):
            problems[key] = say(f"screen_cell.{bound}", cell=detail["input"], limit=limits[bound])
        else:
            key = "block.walls_along_m2" if key == "block" else ".".join(key.split(".")[:2])
            problems[key] = say("screen_cell.unusable", cause=detail["msg"])
    return problems


def _part(values: Mapping[str, Any], table: str) -> dict[str, Any]:
    prefix = f"{table}."
    return {key.removeprefix(prefix): v for key, v in values.items() if key.startswith(prefix)}
