"""Horizontal seismic coefficients. Periods are in seconds."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from suimon.codes._motion_levels import Edition, GroundType, Level, Level2, Region

LEVEL1_FLOOR = 0.1
LEVEL2_OUTER_FLOOR = 0.4

_THIRD = Fraction(1, 3)


@dataclass(frozen=True)
class Branch:
    """max(factor · T^exponent, floor)."""

    factor: float
    exponent: Fraction = Fraction(0)
    floor: float = 0.0

    def __call__(self, period: float) -> float:
        """The branch's value at a period in s."""
        return max(float(self.factor * period ** float(self.exponent)), self.floor)


@dataclass(frozen=True)
class PlateauCurve:
    """A rising branch, a plateau from `start` to `end` inclusive, and a falling branch."""

    rising: Branch
    start: float
    plateau: float
    end: float
    falling: Branch

    def branch(self, period: float) -> Branch:
        """The branch that holds at a natural period (固有周期) in s;
        河川構造物の耐震性能照査指針.
        """
        if period < self.start:
            return self.rising
        return Branch(self.plateau) if period <= self.end else self.falling

    def __call__(self, period: float) -> float:
        """The curve's value at a period in s."""
        return self.branch(period)(period)


def _type1(
    rise: float, start: float, plateau: float, end: float, fall: float, floor: float = 0.0
) -> PlateauCurve:
    """A curve of Level 1 or 2-1, which rises as T^(1/3) and falls as T^(−2/3)."""
    return PlateauCurve(Branch(rise, _THIRD, floor), start, plateau, end, Branch(fall, -2 * _THIRD))


def _type2(rise: float, start: float, plateau: float, end: float, fall: float) -> PlateauCurve:
    """A curve of Level 2-2, which rises as T^(2/3) and falls as T^(−4/3)."""
    return PlateauCurve(Branch(rise, 2 * _THIRD), start, plateau, end, Branch(fall, -4 * _THIRD))


_STANDARD: dict[Level, dict[GroundType, PlateauCurve]] = {
    "L1": {
        "I": _type1(0.431, 0.1, 0.20, 1.1, 0.213, floor=0.16),
        "II": _type1(0.427, 0.2, 0.25, 1.3, 0.298, floor=0.20),
        "III": _type1(0.430, 0.34, 0.30, 1.5, 0.393, floor=0.24),
    },
    "L2-1": {
        "I": _type1(2.58, 0.16, 1.40, 0.6, 0.996),
        "II": _type1(2.15, 0.22, 1.30, 0.9, 1.21),
        "III": _type1(1.72, 0.34, 1.20, 1.4, 1.50),
    },
    # The check sheet prints exponents 1/3 and −2/3 and a type I plateau of 1.40, with which the
    # branches do not meet. These values make all six corners continuous.
    "L2-2": {
        "I": _type2(4.46, 0.3, 2.00, 0.7, 1.24),
        "II": _type2(3.22, 0.4, 1.75, 1.2, 2.23),
        "III": _type2(2.38, 0.5, 1.50, 1.5, 2.57),
    },
}

_LEVEL21_OF_H24: dict[GroundType, PlateauCurve] = {
    "I": _type1(0.0, 0.0, 0.70, 1.4, 0.876),
    "II": _type1(1.51, 0.18, 0.85, 1.6, 1.16, floor=0.70),
    "III": _type1(1.51, 0.29, 1.00, 2.0, 1.59, floor=0.70),
}

_REGIONAL: dict[Region, dict[Level, float]] = {
    "A1": {"L1": 1.0, "L2-1": 1.2, "L2-2": 1.0},
    "A2": {"L1": 1.0, "L2-1": 1.0, "L2-2": 1.0},
    "B1": {"L1": 0.85, "L2-1": 1.2, "L2-2": 0.85},
    "B2": {"L1": 0.85, "L2-1": 1.0, "L2-2": 0.85},
    "C": {"L1": 0.7, "L2-1": 0.8, "L2-2": 0.7},
}


def standard_curve(level: Level, ground: GroundType, edition: Edition) -> PlateauCurve:
    """Standard seismic coefficient kh0, kh10 or kh20 (設計水平震度の標準値) against period in s;
    道路橋示方書 V H24 6.3 for Level 1, and 河川構造物の耐震性能照査指針 for Level 2.
    """
    if (level, edition) == ("L2-1", "H24"):
        return _LEVEL21_OF_H24[ground]
    return _STANDARD[level][ground]


def regional_factor(level: Level, region: Region, edition: Edition) -> float:
    """Regional factor cz, c1z or c2z (地域別補正係数); check sheet item 5. The older edition has
    one factor for all motions.
    """
    return _REGIONAL[region]["L1" if edition == "H24" else level]


def inner_floor(level: Level2, edition: Edition) -> float:
    """Least value of cz·kh0 (設計水平震度の下限値), before the reduction for ductility; check sheet
    item 50. The 0.3 of the H24 edition is unverified.
    """
    if level == "L2-2":
        return 0.6
    return 0.3 if edition == "H24" else 0.4


def round_half_up(value: float) -> float:
    """A seismic coefficient rounded half up (四捨五入) to two decimals; check sheet item 50. Binary
    noise is dropped first, so that 0.85 × 0.3 gives 0.26.
    """
    return float(Decimal(f"{value:.10f}").quantize(Decimal("0.01"), ROUND_HALF_UP))


def level1_coefficient(standard: float, regional: float) -> float:
    """Level 1 seismic coefficient kh = cz·kh0 (設計水平震度), at least 0.1;
    道路橋示方書 V H24 6.3.
    """
    return round_half_up(max(regional * standard, LEVEL1_FLOOR))


def level2_coefficient(standard: float, regional: float, cs: float, floor: float) -> float:
    """Level 2 seismic coefficient kh = max(cs·max(cz·kh0, floor), 0.4·cz) (設計水平震度); check
    sheet item 50.
    """
    return round_half_up(max(cs * max(regional * standard, floor), LEVEL2_OUTER_FLOOR * regional))
