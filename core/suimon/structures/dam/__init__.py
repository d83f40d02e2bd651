"""Concrete and CSG dams: the tables of a `[[dam]]` and a `[material.NAME]` as typed objects."""

from suimon.structures._dam_site.material import Material
from suimon.structures.dam._input.cracking import Cracking
from suimon.structures.dam._input.dam import Dam, Modal, TimeHistory
from suimon.structures.dam._input.parts import (
    Block,
    Bond,
    Foundation,
    Layer,
    Stability,
    Uplift,
    Zone,
)
from suimon.structures.dam._input.scatter import Scatter

__all__ = [
    "Block",
    "Bond",
    "Cracking",
    "Dam",
    "Foundation",
    "Layer",
    "Material",
    "Modal",
    "Scatter",
    "Stability",
    "TimeHistory",
    "Uplift",
    "Zone",
]
