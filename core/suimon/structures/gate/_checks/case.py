"""The verification of one load combination."""

from collections.abc import Sequence

from suimon._messages import Text, say
from suimon.codes._clause import own_rule
from suimon.codes._motion_levels import LEVEL2
from suimon.codes.gate import _clauses as clauses
from suimon.loads._placed_table import placed_notes, placed_table
from suimon.loads._placement import Placed, Placement
from suimon.results._check import Check, compare
from suimon.results._results import Case, StructureResult, Table
from suimon.results._working import Working
from suimon.site._resolved import ResolvedSite
from suimon.structures._combination import RULE
from suimon.structures.gate._checks.members import member_checks
from suimon.structures.gate._checks.residual import Guides
from suimon.structures.gate._checks.tables import (
    case_tables,
    pressure_series,
    resultants,
    show_loads,
)
from suimon.structures.gate._input.loads import Combination
from suimon.structures.gate._model.coefficient import leaf_coefficient
from suimon.structures.gate._model.forces import respond
from suimon.structures.gate._model.leaf import Leaf
from suimon.structures.gate._model.loading import loadings
from suimon.structures.gate._model.placed_loads import added_pressures


def verify_case(
    title: Text,
    combination: Combination,
    leaf: Leaf,
    site: ResolvedSite,
    pier: StructureResult | None,
    loads: Sequence[Placed[Placement]] = (),
) -> Case:
    gate, level, working = leaf.gate, combination.shaking, Working()
    kh, notes = 0.0, []
    if level:
        kh, source = leaf_coefficient(working, gate, pier, site, level)
        notes.append(source)
    senses = loadings(leaf, combination, kh, added_pressures(leaf, loads))
    show_loads(working, senses)
    responses = [respond(each) for each in senses]
    peak = max(abs(loaded.pressure) for each in responses for loaded in each.panels)
    reached = combination.front_m > gate.sill_m
    values: dict[str, float | str] = {
        "water_reaches": "yes" if reached else "no",
        "stress_increase": combination.stress_increase,
        "p_max_kPa": peak,
        "load_kN": max((sum(resultants(each).values()) for each in senses), key=abs),
    }
    if level:
        values["kh"] = kh
    if "T" in working.numbers:
        values["T_s"] = working.numbers["T"]

    checks: list[Check] = []
    tables: dict[str, Table] = {}
    if loads:
        tables["placed_actions"] = placed_table(loads)
        notes += placed_notes(loads)
    if any(each.is_local for loading in senses for each in loading.added):
        notes.append(say("gate.local_loads"))
    if not reached:
        checks.append(_out_of_reach(combination.front_m, gate.sill_m))
        notes.append(say("gate.other_loads" if peak else "gate.no_load"))
    loaded = reached or peak > 0
    if loaded:
        checks += member_checks(responses)
        tables |= case_tables(responses)
    if level and combination.name in LEVEL2:
        residual, tables["guide_residuals"] = Guides(gate, pier).residual(level)
        checks.append(residual)
        if residual.demand is not None:
            values["delta_R_mm"] = residual.demand
    return Case(
        name=combination.name,
        title=title,
        values=values,
        checks=checks,
        working=working.steps,
        tables=tables,
        clauses=[
            own_rule("gate_combinations"),
            own_rule("gate_statics"),
            clauses.STRESS,
            *([clauses.SEISMIC_INCREASE] if level else []),
            *([RULE] if loads else []),
        ],
        series={
            f"pressure_{k}": pressure_series(each) for k, each in enumerate(senses, 1) if loaded
        },
        notes=notes,
    )


def _out_of_reach(level: float, sill: float) -> Check:
    """A line of its own among the verdicts, so that a mistaken level or datum is noticed."""
    template, numbers = "max({WL} − {EL}, 0) ≤ 0", {"WL": level, "EL": sill}
    return compare("out_of_reach", 0.0, 0.0, "m", clauses.WATER_REACH, template, numbers)
