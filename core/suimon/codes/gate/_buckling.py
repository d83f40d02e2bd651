"""Allowable compressive stresses of struts and of compression flanges."""

import math
from dataclasses import dataclass

from suimon._units import MPA
from suimon.codes.gate._allowable import GRADES

MOST_SLENDER_FLANGE = 30.0
"""The l/b at which the flange formula ends."""


@dataclass(frozen=True)
class Line:
    """`basic` up to the slenderness `start`, then falling by `slope`."""

    basic: float
    start: float
    slope: float

    def __call__(self, slenderness: float) -> float:
        """The allowable compressive stress at this slenderness, in kN/m²."""
        return self.basic - self.slope * max(slenderness - self.start, 0.0)


@dataclass(frozen=True)
class StrutCurve:
    """Allowable axial stress against l/r: a line up to `end`, then 10⁶/(offset + (l/r)²) N/mm²."""

    line: Line
    end: float
    offset: float

    def __call__(self, slenderness: float) -> float:
        """The allowable axial stress at this l/r, in kN/m²."""
        if slenderness <= self.end:
            return self.line(slenderness)
        return 1e6 * MPA / (self.offset + slenderness**2)


def _line(grade: str, start: float, slope_MPa: float) -> Line:
    """The line that falls from the grade's allowable bending stress."""
    return Line(GRADES[grade].bending, start, slope_MPa * MPA)


# No curve for stainless steel was at hand.
STRUTS = {
    "SS400": StrutCurve(_line("SS400", 20, 0.75), 93, 6700),
    "SM400": StrutCurve(_line("SM400", 20, 0.75), 93, 6700),
    "SM490": StrutCurve(_line("SM490", 15, 1.12), 80, 5000),
}
FLANGES = {
    "SS400": _line("SS400", 9, 1.1),
    "SM400": _line("SM400", 9, 1.1),
    "SM490": _line("SM490", 8, 1.6),
}
"""Against K·l/b, for a flange that the skin plate does not hold."""


def web_factor(web_area: float, flange_area: float) -> float:
    """Factor K = √(3 + Aw/(2·Ac)), at least 2, on the slenderness of a compression flange
    (圧縮フランジ); ダム・堰施設技術基準(案), unverified.
    """
    return max(math.sqrt(3 + web_area / (2 * flange_area)), 2.0)


def euler_stress(modulus: float, slenderness: float) -> float:
    """Euler's buckling stress σe = π²·E/(l/r)² (オイラー座屈応力度), in kN/m²; elementary
    mechanics.
    """
    return math.pi**2 * modulus / slenderness**2
