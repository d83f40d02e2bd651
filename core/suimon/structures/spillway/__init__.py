"""Spillway gates (洪水吐ゲート): the tables of a `[[spillway]]` as typed objects.

Its girders, stiffener and allowable stresses are those of `suimon.structures.gate`.
"""

from suimon.structures.spillway._input.parts import (
    Arm,
    Bay,
    Coupled,
    Method,
    Radial,
    Skin,
    TimeHistory,
)
from suimon.structures.spillway._input.spillway import Spillway

__all__ = ["Arm", "Bay", "Coupled", "Method", "Radial", "Skin", "Spillway", "TimeHistory"]
