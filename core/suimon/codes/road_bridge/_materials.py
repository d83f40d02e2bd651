"""Reinforcing bars and the elastic modulus of concrete."""

import math
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from suimon._units import MM, MM2, MPA

Steel = Literal["SR235", "SD295", "SD345", "SD390", "SD490"]

STEEL_MODULUS = 2.0e5 * MPA
CONCRETE_UNIT_WEIGHT = 24.5
LOWEST_TABULATED_STRENGTH = 21 * MPA

DEFORMED_BAR_AREAS_MM2 = {
    "D6": 31.67,
    "D10": 71.33,
    "D13": 126.7,
    "D16": 198.6,
    "D19": 286.5,
    "D22": 387.1,
    "D25": 506.7,
    "D29": 642.4,
    "D32": 794.2,
    "D35": 956.6,
    "D38": 1140.0,
    "D41": 1340.0,
    "D51": 2027.0,
}
_MODULUS_MPA = {21: 2.35e4, 24: 2.5e4, 27: 2.65e4, 30: 2.8e4, 40: 3.1e4, 50: 3.3e4, 60: 3.5e4}


@dataclass(frozen=True)
class Bar:
    name: str
    area: float

    @property
    def diameter(self) -> float:
        """Diameter of a round bar of the same area (鉄筋径), in m; elementary geometry."""
        return math.sqrt(4 * self.area / math.pi)


def bar(name: str) -> Bar:
    """A deformed bar (異形棒鋼) such as D22, with its area in m²; JIS G 3112. A round bar such as
    R16 goes by its diameter.
    """
    if name in DEFORMED_BAR_AREAS_MM2:
        return Bar(name, DEFORMED_BAR_AREAS_MM2[name] * MM2)
    if (round_bar := re.fullmatch(r"R(\d\d?(?:\.\d)?)", name)) and float(round_bar[1]) >= 3:
        return Bar(name, math.pi / 4 * (float(round_bar[1]) * MM) ** 2)
    known = ", ".join(DEFORMED_BAR_AREAS_MM2)
    raise ValueError(f"unknown bar {name!r}; use {known}, or R and a diameter for a round bar")


def nominal_yield(steel: Steel) -> float:
    """Yield point σsy (降伏点), in kN/m², which a grade's name gives in N/mm²; JIS G 3112."""
    return float(steel[2:]) * MPA


def by_strength(table_mpa: dict[int, float], strength: float) -> float:
    """A stress in kN/m² from a table against the design strength σck (設計基準強度), interpolated,
    and held at its last value above it; a rule of ours.
    """
    if strength < min(table_mpa) * MPA:
        raise ValueError(f"the table starts at σck = {min(table_mpa)} N/mm²")
    return float(np.interp(strength / MPA, list(table_mpa), list(table_mpa.values()))) * MPA


def concrete_modulus(strength: float) -> float:
    """Elastic modulus of concrete Ec (ヤング係数), in kN/m²; 道路橋示方書 III H24 表-3.3.3."""
    return by_strength(_MODULUS_MPA, strength)
