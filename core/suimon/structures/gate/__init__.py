"""Gate leaves (ゲート扉体): the tables of a `[[gate]]` as typed objects."""

from suimon.structures._steel.tables import Allowable, Girder, Skin, Stiffener
from suimon.structures.gate._input.gate import Gate, Method
from suimon.structures.gate._input.loads import Combination, Levels, Silt, Water
from suimon.structures.gate._input.on_pier import OnPier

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
