"""A row's wall-area ratio and capacity, held against what else the row says of its block."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from suimon._messages import Text, say
from suimon.codes.waterworks._walls import circle_area, has_enough_walls
from suimon.results._working import figures
from suimon.structures.basin._model.assessment import Assessment


def contradictions(values: Mapping[str, Any], found: Assessment) -> Iterator[tuple[str, Text]]:
    """By the key of the column to blame."""
    stated = values.get("wall_area_ratio")
    if stated is None or "wall_area_ratio" not in found.derived:
        return
    if found.blocks:
        derived = found.blocks[0].ratio
        last_digit = 10.0 ** min(int(Decimal(str(stated)).as_tuple().exponent), -2)
        if abs(stated - derived) > max(last_digit, 1e-4):
            text = say("basin_gap.disagrees", stated=stated, derived=figures(derived, 3))
            yield "wall_area_ratio", text
        return
    plan = circle_area(values.get("block.diameter_m", 0)) or values.get("block.area_m2", 0)
    capacity = plan * values.get("wall_height_m", 0)
    if capacity and rests_on_capacity(found) and not has_enough_walls(stated, capacity):
        fields = {"stated": figures(values["capacity_m3"], 6), "derived": figures(capacity, 5)}
        yield "capacity_m3", say("basin_gap.disagrees", **fields)


def rests_on_capacity(found: Assessment) -> bool:
    """The walls are enough only because a stated capacity earns the criterion of a large block."""
    if found.blocks or "wall_area_ratio" not in found.derived:
        return False
    ratio, capacity = (float(found.derived[key]) for key in ("wall_area_ratio", "capacity_m3"))
    return has_enough_walls(ratio, capacity) and not has_enough_walls(ratio, 0)
