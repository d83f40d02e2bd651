"""The leaf's seismic coefficient. It must stay elastic, so ductility reduces nothing."""

from suimon._messages import Text, say
from suimon.codes._clause import own_rule
from suimon.codes._motion_levels import Level
from suimon.codes.river._coefficients import standard_curve
from suimon.loads._coefficient import show_coefficient
from suimon.results._results import StructureResult, leaves
from suimon.results._working import Working
from suimon.site._resolved import ResolvedSite
from suimon.structures.gate._input.gate import Gate

_RULE = own_rule("gate_coefficient")


def leaf_coefficient(
    working: Working, gate: Gate, pier: StructureResult | None, site: ResolvedSite, level: Level
) -> tuple[float, Text]:
    """kh, and where it comes from."""
    if level in gate.kh:
        working.step("khG", "", gate.kh[level], "", _RULE)
        working.given({"kh": gate.kh[level]})
        return gate.kh[level], say("gate.kh_given")
    curve = standard_curve(level, site.ground_type, site.edition)
    period: float | None
    if gate.period_s is not None:
        period, source = gate.period_s, "kh_given_period"
    elif (longest := _longest_period(pier, level)) is None:
        period, source = None, "kh_plateau"
    elif longest > curve.end:
        # The closed leaf is at the pier's foot, so a flexible pier does not shield it.
        period, source = None, "kh_flexible_pier"
    else:
        period, source = longest, "kh_pier_period"
    if period is not None:
        working.step("T", "", period, "s", _RULE)
    kh, _ = show_coefficient(working, site, level, curve.end if period is None else period)
    return kh, say(f"gate.{source}", pier=gate.pier)


def least_coefficient(
    gate: Gate, pier: StructureResult | None, site: ResolvedSite, level: Level
) -> float:
    """kh by our rule alone: a given period counts only without a pier's, and up to the plateau."""
    period, end = gate.period_s, standard_curve(level, site.ground_type, site.edition).end
    if _longest_period(pier, level) is not None or (period or 0) > end:
        period = None
    plain = gate.model_copy(update={"kh": {}, "period_s": period})
    return leaf_coefficient(Working(), plain, pier, site, level)[0]


def _longest_period(pier: StructureResult | None, level: Level) -> float | None:
    """Along the flow. None unless every column has one."""
    cases = [case for case in pier.cases if case.name == f"along/{level}"] if pier else []
    parts = [part for case in cases for part in leaves(case)]
    if not parts or any("T_s" not in part.values for part in parts):
        return None
    return max(float(part.values["T_s"]) for part in parts)
