"""Why a worse pier may pass. Each reason must explain every part that had failed."""

from collections.abc import Callable
from typing import Any

from hunting.rules import Reason, Reversal
from suimon.results._results import leaves

_MODES = ["flexure", "flexure-shear", "shear"]
_Explains = Callable[[Any, Any, set[str]], bool]
"""Takes a part before and after, and the ids of the checks that had failed."""


def _reason(name: str, explains: _Explains) -> Reason:
    def applies(reversal: Reversal) -> bool:
        before, after = (list(leaves(case)) for case in reversal.cases)
        for part in before:
            failed = {check.id for check in part.checks if check.verdict != "OK"}
            # Parts merge and split as the pier gains and loses its symmetry.
            twins = [each for each in after if each.part == part.part] or after
            if failed and not any(explains(part, twin, failed) for twin in twins):
                return False
        return True

    return Reason(name, applies)


def _averts_shear(before: Any, after: Any, failed: set[str]) -> bool:
    if failed != {"strength"}:
        return False
    modes = [_MODES.index(part.values["failure_mode"]) for part in (before, after)]
    shears = [[row.get("V_peak_kN", 0) for row in p.tables["shear"]] for p in (before, after)]
    return modes[1] < modes[0] and any(new < old for old, new in zip(*shears, strict=True))


def _bends_further(before: Any, after: Any, failed: set[str]) -> bool:
    """Its reach grows by more than its strength falls, and it is no stiffer than it was."""
    old, new = before.values, after.values
    return bool(
        failed == {"strength"}
        and old["failure_mode"] == new["failure_mode"] == "flexure"
        and new["delta_u_mm"] * new["Pu_kN"] > old["delta_u_mm"] * old["Pu_kN"]
        and new["T_s"] > 0.99 * old["T_s"]
    )


def _cracks_sooner(before: Any, after: Any, failed: set[str]) -> bool:
    """Only a pier whose columns are about as strong uncracked as cracked can have failed so."""
    if failed != {"cracking"}:
        return False
    columns = [row for row in before.tables["sections"] if row["member"].en.startswith("Column")]
    brittle = all(row["Mc_kNm"] > 0.8 * row["Mu_kNm"] for row in columns)
    return bool(brittle and after.values["Pc_kN"] < before.values["Pc_kN"])


def _pressed(before: Any, after: Any, failed: set[str]) -> bool:
    if failed != {"cracking"}:
        return False
    old, new = (part.tables["sections"][0] for part in (before, after))
    return bool(
        new["N_kN"] > old["N_kN"] and new["Mu_kNm"] / new["Mc_kNm"] > old["Mu_kNm"] / old["Mc_kNm"]
    )


def _rises_steeper(before: Any, after: Any, failed: set[str]) -> bool:
    """The standard's curve peaks later when confined, and so is a little softer on the way."""
    if not failed <= {"residual", "strength"} or "delta_y_mm" not in before.values:
        return False
    if "strength" in failed and after.values["kh"] >= before.values["kh"]:
        return False
    old, new = (p.values["Pu_kN"] / p.values["delta_y_mm"] for p in (before, after))
    no_stronger = after.values["Pu_kN"] < 1.005 * before.values["Pu_kN"]
    shorter = after.values["delta_u_mm"] < before.values["delta_u_mm"]
    return bool(1 < new / old < 1.12 and no_stronger and shorter)


RISES_STEEPER = _reason("less confined concrete rises more steeply", _rises_steeper)
AVERTS_SHEAR = _reason("weaker hinges avert a shear failure", _averts_shear)
BENDS_FURTHER = _reason("a lighter section bends further and absorbs more", _bends_further)
CRACKS_SOONER = _reason("weaker concrete cracks before the bars are spent", _cracks_sooner)
PRESSED = _reason("compression raises Mu by more than Mc", _pressed)
