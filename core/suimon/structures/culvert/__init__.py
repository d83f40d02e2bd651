"""Culverts (函渠) under a levee: the tables of a `[[culvert]]` as typed objects."""

from suimon.structures.culvert._input.box import Box, Joint
from suimon.structures.culvert._input.combination import Combination
from suimon.structures.culvert._input.culvert import (
    BreastWall,
    Culvert,
    CutoffWall,
    Load,
    PierSeat,
    Springs,
)
from suimon.structures.culvert._input.ground import Boundary, Ground
from suimon.structures.culvert._input.soils import Displacement, Levee, Soil

__all__ = [
    "Boundary",
    "Box",
    "BreastWall",
    "Combination",
    "Culvert",
    "CutoffWall",
    "Displacement",
    "Ground",
    "Joint",
    "Levee",
    "Load",
    "PierSeat",
    "Soil",
    "Springs",
]
