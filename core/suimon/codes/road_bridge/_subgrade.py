"""Subgrade reaction (Part IV, 9.5)."""

import math
from typing import Literal

from suimon.codes._clause import Clause
from suimon.codes.road_bridge._clauses import PART_IV

ModulusTest = Literal["spt", "plate", "borehole", "laboratory"]

CLAUSE = Clause(PART_IV, "H24", "9.5", "secondary", "subgrade")
SEISMIC_ALPHA: dict[ModulusTest, float] = {"spt": 2, "plate": 2, "borehole": 8, "laboratory": 8}
NORMAL_ALPHA = {test: alpha / 2 for test, alpha in SEISMIC_ALPHA.items()}
_PLATE = 0.3


def subgrade_modulus(factored_modulus: float, area: float) -> float:
    """Subgrade modulus k = (αE0/0.3)·(√A/0.3)^(−3/4) (地盤反力係数), in kN/m³, from αE0 in kN/m²
    and the loaded area in m²; 道路橋示方書 IV H24 9.5.
    """
    return factored_modulus / _PLATE * math.pow(math.sqrt(area) / _PLATE, -3 / 4)
