"""Clauses of the river guideline, and the check sheet's items that quote it."""

from suimon.codes._clause import Clause
from suimon.codes._motion_levels import Edition, Level, Level2

GUIDELINE = "河川構造物の耐震性能照査指針・解説"


def sheet_item(number: str, topic: str) -> Clause:
    """The clause of a rule printed in the sluice's check sheet (チェックポイントシート); check
    sheet item `number`.
    """
    return Clause(
        "樋門・樋管耐震性能照査(L2)のチェックポイントシート", "R5", number, "printed", topic
    )


FRAME_YIELD = sheet_item("44", "frame_yield")
FAILURE_MODE = sheet_item("46", "failure_mode")
STRUCTURE_FACTOR = sheet_item("49", "structure_factor")
LATERAL_CAPACITY = sheet_item("52", "lateral_capacity")
RESIDUAL_LIMIT = sheet_item("53, 54, 56", "residual_limit")
STRENGTH = sheet_item("55", "strength")


def standard_coefficient(level: Level, edition: Edition) -> Clause:
    """The clause of the standard seismic coefficient (設計水平震度の標準値); 道路橋示方書 V for
    Level 1, and 河川構造物の耐震性能照査指針 or check sheet item 50 for Level 2.
    """
    if level == "L1":
        return Clause("道路橋示方書 V", "H24", "6.3", "secondary", "coefficient_l1")
    if edition == "H24":
        return Clause(GUIDELINE, edition, "", "unverified", "coefficient_h24")
    if level == "L2-1":
        return sheet_item("50", "coefficient_l21")
    return Clause(GUIDELINE, edition, "表-6.2.3", "secondary", "coefficient_l22")


def design_coefficient(edition: Edition) -> Clause:
    """The clause of the design seismic coefficient (設計水平震度); check sheet items 5 and 50, or
    the H24 edition of 河川構造物の耐震性能照査指針.
    """
    if edition == "H24":
        return Clause(GUIDELINE, edition, "", "unverified", "coefficient_h24")
    return sheet_item("5, 50", "design_coefficient")


def allowable_ductility(level: Level2, edition: Edition) -> Clause:
    """The clause of the allowable ductility (許容塑性率); check sheet item 47, or 道路橋示方書 V
    H14 10.2 for the H24 edition.
    """
    if edition == "H24":
        topic = "ductility_type1" if level == "L2-1" else "ductility"
        return Clause("道路橋示方書 V", "H14", "10.2", "unverified", topic)
    return sheet_item("47", "ductility")
