"""Gate piers (門柱): the tables of a `[[pier]]` as typed objects."""

from suimon.structures.pier._input.combination import Combination, PierPlacement
from suimon.structures.pier._input.keys import Allowable, Load, Method, Shaking
from suimon.structures.pier._input.pier import Pier
from suimon.structures.pier._input.sections import (
    Column,
    ColumnHoop,
    ColumnLayer,
    Deck,
    DeckHoop,
    DeckLayer,
)

__all__ = [
    "Allowable",
    "Column",
    "ColumnHoop",
    "ColumnLayer",
    "Combination",
    "Deck",
    "DeckHoop",
    "DeckLayer",
    "Load",
    "Method",
    "Pier",
    "PierPlacement",
    "Shaking",
]
