"""The clauses behind the ground type and liquefaction."""

from suimon.codes._clause import Clause, own_rule
from suimon.codes._motion_levels import Level
from suimon.codes.river._clauses import sheet_item
from suimon.codes.road_bridge._clauses import PART_V
from suimon.codes.road_bridge._liquefaction import Method

GROUND_PERIOD = Clause(PART_V, "H24", "4.5", "secondary", "ground_period")
BASE_LAYER = Clause(PART_V, "H24", "4.5", "unverified", "base_layer")
SCREENING = sheet_item("11", "liquefaction_screening")
LABORATORY_STRENGTH = sheet_item("12", "laboratory_strength")
REDUCTION = sheet_item("26", "soil_reduction")
POTENTIAL = Clause(PART_V, "H24", "8.3", "unverified", "liquefaction_potential")
VOLUMETRIC_STRAIN = Clause("Idriss & Boulanger", "2008", "", "secondary", "volumetric_strain")
RELATIVE_DENSITY = Clause("Meyerhof", "", "", "unverified", "relative_density")

ASSUMED_SOIL = own_rule("assumed_soil")
NATURAL_GROUND = own_rule("natural_ground")
LOG_READING = own_rule("log_reading")
METHOD_OF_EDITION = own_rule("liquefaction_method")


def resistance_factor(method: Method) -> Clause:
    """The clause of FL (液状化に対する抵抗率); 道路橋示方書 V 8.2, or H29 7.2."""
    return Clause(PART_V, method, "7.2" if method == "H29" else "8.2", "secondary", "fl_method")


def surface_coefficient(level: Level, method: Method) -> Clause:
    """The clause of khg0 (地盤面の設計水平震度の標準値); 道路橋示方書 V 8.2, or H29 7.2."""
    if (level, method) == ("L2-1", "H14"):
        return Clause(PART_V, method, "8.2", "unverified", "surface_coefficient_h14")
    return resistance_factor(method)
