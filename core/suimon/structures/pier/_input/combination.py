"""A `[[pier.combination]]`."""

from typing import Annotated

from pydantic import Field

from suimon.inputs._schema import NUMERIC, Offset
from suimon.loads._placement import Placement
from suimon.structures._combination import ConcreteCombination


class PierPlacement(Placement):
    column: Annotated[int, Field(ge=1), NUMERIC] | None = None
    """Of a portal, from the left, that takes a horizontal load; by default the deck's centre."""
    along_m: Offset | None = None
    """Of a vertical load, from the columns' axis along the flow."""


class Combination(ConcreteCombination):
    action: list[PierPlacement] = Field(min_length=1, max_length=50)
