"""Allowable stresses of gate steels. They are lower than those of bridges."""

import math
from dataclasses import dataclass

from suimon._units import MM, MPA

THICKEST_TABULATED = 40 * MM
SEISMIC_INCREASE = 1.5
COMBINED_INCREASE = 1.1
SPAN_OVER_DEFLECTION = 800.0


@dataclass(frozen=True)
class Grade:
    bending: float
    """In tension too."""
    shear: float
    modulus: float


# The moduli are the materials' usual ones, rounded down; they are not from the gate standards.
GRADES = {
    "SS400": Grade(120 * MPA, 70 * MPA, 200_000 * MPA),
    "SM400": Grade(120 * MPA, 70 * MPA, 200_000 * MPA),
    "SM490": Grade(160 * MPA, 90 * MPA, 200_000 * MPA),
    "SUS304": Grade(100 * MPA, 60 * MPA, 193_000 * MPA),
}


def combined_stress(first: float, second: float, shear: float) -> float:
    """Combined stress √(σ1² + σ2² − σ1·σ2 + 3τ²) (合成応力度), in kN/m²; ダム・堰施設技術基準(案),
    unverified. σ1 and σ2 are at right angles, and tension is positive.
    """
    return math.sqrt(first**2 + second**2 - first * second + 3 * shear**2)
