"""A water utility's basins (池状構造物): the tables of a `[[basin]]` as typed objects."""

from suimon.structures.basin._input.basin import Basin, Impact, Observed
from suimon.structures.basin._input.blocks import Block, Column, Wall

__all__ = ["Basin", "Block", "Column", "Impact", "Observed", "Wall"]
