"""The gate standards were not at hand, so no clause here has a number."""

from suimon.codes._clause import Clause, Status
from suimon.codes.river._clauses import sheet_item


def _clause(status: Status, topic: str) -> Clause:
    """A clause of the gate standard, without a number."""
    return Clause("ダム・堰施設技術基準(案)", "", "", status, topic)


ALLOWABLE_STRESS = _clause("unverified", "gate_allowable")
SEISMIC_INCREASE = _clause("unverified", "gate_increase")
SKIN_PLATE = _clause("secondary", "gate_skin_plate")
DEFLECTION = _clause("secondary", "gate_deflection")
FLANGE_BUCKLING = _clause("unverified", "gate_flange_buckling")
STRUT_BUCKLING = _clause("unverified", "gate_strut_buckling")
COMBINED_STRESS = _clause("unverified", "gate_combined")
WATER_REACH = sheet_item("58", "gate_reach")
RESIDUAL = sheet_item("53, 54, 62", "gate_residual")
STRESS = sheet_item("63", "gate_stress")
