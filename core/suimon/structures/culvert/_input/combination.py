"""A `[[culvert.combination]]`, and what the culvert's beam can take of it."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from suimon.codes._motion_levels import Level2
from suimon.inputs._schema import NUMERIC, UPPER
from suimon.loads._placement import Extent, Placed, Placement, placed
from suimon.structures._combination import ConcreteCombination

if TYPE_CHECKING:
    from suimon.loads._evaluation import Evaluated

# A horizontal load may reach the box through a wall that stands on it or hangs from it.
_HEIGHTS = -20.0, 50.0


class Combination(ConcreteCombination):
    action: list[Placement] = Field(default=[], max_length=50)
    """Beside those of the combination of the same name on a pier that stands on the culvert."""
    bearing_safety_factor: Annotated[float, Field(ge=1, le=10), NUMERIC]
    """That `springs.bearing_capacity_kPa` is divided by in the bearing check."""
    seismic: bool = False
    """Whether the springs are those of an earthquake, twice the usual ones."""
    after: Annotated[Level2, UPPER] | None = None
    """Start from this level's case, with its ground movement, seismic springs and DE."""


def culvert_loads(
    length: float, combination: Combination, actions: Mapping[str, "Evaluated"]
) -> list[Placed[Placement]]:
    extent = Extent("culvert", ("along", "-along", "down", "up"), _HEIGHTS, (0.0, length))
    return placed(combination.action, actions, extent)
