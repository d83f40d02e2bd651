"""Solids and placements from metres."""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part

from freecad.suimon._errors import InputError
from freecad.suimon._kind import Point
from freecad.suimon._words import say

MM = 1000.0
"""In a metre."""


def vector(point: Point) -> Any:
    return FreeCAD.Vector(*point) * MM


def block(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Any:
    """From the two ends of each side."""
    sides = [(high - low) * MM for low, high in (x, y, z)]
    if min(sides) < 1e-3:
        raise InputError(say("a dimension is not positive", "0 以下の寸法があります"))
    return Part.makeBox(*sides, vector((x[0], y[0], z[0])))


def about(centre: float, size: float) -> tuple[float, float]:
    return centre - size / 2, centre + size / 2


def shifted(obj: Any, point: Point) -> Any:
    """The global placement of a point in an object's own axes."""
    return obj.getGlobalPlacement().multiply(FreeCAD.Placement(vector(point), FreeCAD.Rotation()))


def evenly(reach: float, count: int) -> list[float]:
    """From −reach to reach."""
    return [0.0] if count == 1 else [reach * (2 * k / (count - 1) - 1) for k in range(count)]
