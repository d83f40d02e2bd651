"""The sources of the screening rules."""

from suimon.codes._clause import Clause, own_rule


def _manual(number: str, topic: str) -> Clause:
    """A clause printed in the screening manual."""
    return Clause("浄水施設簡易耐震診断の手引き", "H26", number, "printed", topic)


SCOPE = _manual("基礎知識 2)", "basin_scope")
TABLE = _manual("1.2.2 表1.2", "basin_table")
POSITION = _manual("1.2.3 ④", "basin_position")
WALL_AREA = _manual("1.2.3 ⑥", "basin_wall_area")
THICKNESS = _manual("1.2.3 ⑦", "basin_thickness")
DETERIORATION = _manual("1.2.3 ⑧ 表1.4", "basin_deterioration")
TEN_POINT = _manual("1.2.3 ⑬", "basin_ten_point")
OLD_ON_LIQUEFYING = _manual("1.2.3 ⑬", "basin_old_on_liquefying")
IMPACT = _manual("1.3.1 表1.5", "basin_impact")
PRIORITY = _manual("1.3.2", "basin_priority")
CYLINDER = own_rule("basin_cylinder")
ANY_BLOCK = own_rule("basin_any_block")
LATE_OLD_DESIGN = own_rule("basin_late_old_design")
VERDICT = own_rule("basin_verdict")


def users_table(source: str) -> Clause:
    """The clause of a user's own score table (簡易耐震診断表); the source that the table names."""
    return Clause(source, "", "", "unverified", "basin_users_table")
