"""The `[site]` table."""

from typing import Annotated

from suimon.codes._motion_levels import GroundType, Region
from suimon.inputs._schema import UPPER, Input, spelt


class Site(Input):
    """Where the structures stand."""

    region: Annotated[Region, UPPER]
    """The seismic zone (地域区分)."""
    ground_type: Annotated[GroundType, spelt(lambda text: text.upper().removesuffix("種"))]
    """The ground type for seismic design (地盤種別)."""
