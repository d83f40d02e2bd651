"""Standard acceleration response spectra."""

from fractions import Fraction

from suimon._units import GAL
from suimon.codes._clause import Clause
from suimon.codes._motion_levels import Edition, GroundType, Level
from suimon.codes.river._clauses import GUIDELINE
from suimon.codes.river._coefficients import Branch, PlateauCurve

# In gal: the rising factor and its floor, the plateau's start, value and end, the falling factor.
_Row = tuple[float, float, float, float, float, float]
_TABLES: dict[Level, dict[GroundType, _Row]] = {
    "L1": {
        "I": (431, 160, 0.1, 200, 1.1, 220),
        "II": (427, 200, 0.2, 250, 1.3, 325),
        "III": (430, 240, 0.34, 300, 1.5, 450),
    },
    "L2-1": {
        "I": (2579, 0, 0.16, 1400, 0.6, 840),
        "II": (2153, 0, 0.22, 1300, 0.9, 1170),
        "III": (1719, 0, 0.34, 1200, 1.4, 1680),
    },
    "L2-2": {
        "I": (4463, 0, 0.3, 2000, 0.7, 1104),
        "II": (3224, 0, 0.4, 1750, 1.2, 2371),
        "III": (2381, 0, 0.5, 1500, 1.5, 2948),
    },
}
_LEVEL21_OF_H24: dict[GroundType, _Row] = {
    "I": (0, 0, 0.0, 700, 1.4, 980),
    "II": (1505, 700, 0.18, 850, 1.6, 1360),
    "III": (1511, 700, 0.29, 1000, 2.0, 2000),
}


def standard_spectrum(level: Level, ground: GroundType, edition: Edition) -> PlateauCurve:
    """Standard spectrum S0, S10 or S20 (標準加速度応答スペクトル) at 5 % damping, in m/s² against
    period in s; 河川構造物の耐震性能照査指針.
    """
    table = _LEVEL21_OF_H24 if (level, edition) == ("L2-1", "H24") else _TABLES[level]
    rise, floor, start, plateau, end, fall = table[ground]
    up, down = (
        (Fraction(2, 3), Fraction(-5, 3)) if level == "L2-2" else (Fraction(1, 3), Fraction(-1))
    )
    rising, falling = Branch(rise * GAL, up, floor * GAL), Branch(fall * GAL, down)
    return PlateauCurve(rising, start, plateau * GAL, end, falling)


def damping_correction(damping: float) -> float:
    """Damping correction cD = 1.5/(40h + 1) + 0.5 (減衰定数別補正係数);
    河川構造物の耐震性能照査指針.
    """
    return 1.5 / (40 * damping + 1) + 0.5


def spectrum_clause(level: Level, edition: Edition) -> Clause:
    """The clause of the standard spectrum (標準加速度応答スペクトル);
    河川構造物の耐震性能照査指針.
    """
    older = (level, edition) == ("L2-1", "H24")
    return Clause(GUIDELINE, edition, "", "unverified" if older else "secondary", "design_spectrum")
