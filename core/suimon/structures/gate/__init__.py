"""Gate leaves (ゲート扉体): the tables of a `[[gate]]` as typed objects."""

from suimon.structures.gate._input import Gate, Method
from suimon.structures.gate._load_input import Combination, Levels, Silt, Water
from suimon.structures.gate._member_input import Allowable, Girder, Skin, Stiffener
from suimon.structures.gate._on_pier_input import OnPier

__all__ = [
    "Allowable",
    "Combination",
    "Gate",
    "Girder",
    "Levels",
    "Method",
    "OnPier",
    "Silt",
    "Skin",
    "Stiffener",
    "Water",
]
