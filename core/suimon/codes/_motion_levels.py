"""The design earthquakes and the classes of site that the standards share."""

from typing import Literal

Level2 = Literal["L2-1", "L2-2"]
"""Plate-boundary (Type I) and inland (Type II) motions."""

Level = Literal["L1", "L2-1", "L2-2"]
GroundType = Literal["I", "II", "III"]
Region = Literal["A1", "A2", "B1", "B2", "C"]
Edition = Literal["R2", "H24"]

LEVEL2: tuple[Level2, ...] = ("L2-1", "L2-2")
