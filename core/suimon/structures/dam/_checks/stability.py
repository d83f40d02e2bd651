"""Overturning and sliding."""

import numpy as np

from suimon._messages import say
from suimon._units import MPA
from suimon.codes.dam import _clauses as clauses
from suimon.codes.dam._strength import LARGEST_FACTOR
from suimon.results._check import compare
from suimon.results._outcome import Outcome, at_time
from suimon.results._results import Cell
from suimon.results._series import series
from suimon.results._working import Working
from suimon.structures.dam._checks.resolution import force_estimate, tension_estimate
from suimon.structures.dam._model.base import Base, Sliding


def check_overturning(base: Base, allowed: float | None) -> Outcome:
    """With no `allowed` length in tension it is only reported."""
    state = int(base.tension_lengths.argmax())
    length = float(base.tension_lengths[state])
    at_heel = int(base.normal[:, 0].argmax())
    columns = {
        "from_m": base.edges[:-1],
        "to_m": base.edges[1:],
        "uplift_MPa": base.uplifts / MPA,
        "sigma_y_MPa": base.normal[at_heel] / MPA,
        "less_uplift_MPa": -base.contact[at_heel] / MPA,
        "less_uplift_max_MPa": -base.contact.min(axis=0) / MPA,
    }
    outcome = Outcome(
        values={"base_tension_m": length, "base_stress_max_MPa": float(-base.contact.min() / MPA)},
        series={"base": series(columns)},
        clauses=[clauses.UPLIFT],
    )
    if allowed is None:
        outcome.unchecked.append(say("dam_unchecked.overturning"))
        return outcome
    where = at_time(say("dam.base"), base.time_of(state) if length else None)
    numbers, clause = {"ℓt": length, "ℓta": allowed}, clauses.OVERTURNING
    outcome.checks.append(
        compare("dam_overturning", length, allowed, "m", clause, "{ℓt} ≤ {ℓta}", numbers, where)
    )
    outcome.clauses.append(clauses.RESOLUTION)
    tension_estimate(base).add_to(outcome, "dam_overturning", allowed, "m", base.mesh)
    if length > allowed == 0:
        key = "static_base_tension_m" if base.times is None else "base_tension_m"
        outcome.notes.append(say("dam_note.no_tension_allowed", key=key))
    return outcome


def check_sliding(base: Base, required: float) -> Outcome:
    section = base.mesh.section
    if section.dam.base_friction is None:
        return Outcome(unchecked=[say("dam_unchecked.sliding")])
    cases = {name: Sliding(base, length) for name, length in section.bonded_lengths.items()}
    chosen = section.dam.stability.sliding_case
    sliding, state = cases[chosen], cases[chosen].worst
    working = _working(sliding)
    working.given({"Fsa": required})
    check = compare(
        "dam_sliding",
        required * abs(float(base.horizontal[state])),
        float(sliding.resistance[state]),
        "kN/m",
        clauses.SLIDING,
        "{Fsa} × {Hb} ≤ {Rb}",
        working.numbers,
        at_time(say("dam.sliding_case", case=chosen), base.time_of(state)),
    )
    columns = {
        "less_uplift_MPa": -base.contact[state] / MPA,
        "tau_MPa": base.shear[state] / MPA,
        **{f"local_factor_{k}": each.local_factors(each.worst) for k, each in cases.items()},
    }
    outcome = Outcome(
        values={
            "sliding_factor_min": float(sliding.factors[state]),
            **{f"sliding_factor_{k}_min": float(each.factors.min()) for k, each in cases.items()},
        },
        checks=[check],
        working=working.steps,
        tables={"dam_sliding": [_row(name, each, name == chosen) for name, each in cases.items()]},
        clauses=[clauses.LOCAL_SLIDING, clauses.REQUIRED_FACTOR],
        series={"base_sliding": series(columns)},
    )
    if check.ratio:
        force_estimate(sliding, 100 * check.ratio).add_to(outcome, check.id, 100, "%", base.mesh)
    if base.times is not None:
        forces = {"H_kN_m": base.horizontal, "V_less_uplift_kN_m": base.vertical - base.uplift}
        factors = {f"factor_{name}": each.factors for name, each in cases.items()}
        outcome.series["sliding"] = series({"time_s": base.times, **forces, **factors})
    if base.softened is not None:
        outcome.clauses.append(clauses.LOST_BOND)
        outcome.values["bond_lost_m"] = round(sliding.length - float(sliding.lengths[-1]), 6) + 0.0
        outcome.series["sliding"] |= series({"bonded_m": sliding.lengths})
    return outcome


def _working(sliding: Sliding) -> Working:
    base, state, working = sliding.base, sliding.worst, Working()
    vertical, on_bond = float(base.vertical[state]), float(sliding.on_bond[state])
    working.step("Hb", "", abs(float(base.horizontal[state])), "kN/m", clauses.SLIDING)
    working.step("Vb", "", vertical, "kN/m", clauses.SLIDING)
    working.step("Ub", "", base.uplift, "kN/m", clauses.UPLIFT)
    working.given({"f": sliding.friction})
    template = "{f} × ({Vb} − {Ub})"
    if sliding.length:
        working.step("Nb", "", on_bond, "kN/m", clauses.SLIDING)
        length = float(sliding.lengths[state])
        working.given({"f'": sliding.bonded_friction, "τ0": sliding.cohesion, "ℓ": length})
        template = "{f} × ({Vb} − {Ub} − {Nb}) + {f'} × {Nb} + {τ0} × {ℓ}"
    working.step("Rb", template, float(sliding.resistance[state]), "kN/m", clauses.SLIDING)
    return working


def _row(name: str, sliding: Sliding, checked: bool) -> dict[str, Cell]:
    base, state = sliding.base, sliding.worst
    factor = float(sliding.factors[state])
    return {
        "dam_sliding_case": say("dam.checked_case", case=name) if checked else name,
        "dam_bonded_m": float(sliding.lengths[state]),
        **({} if base.times is None else {"dam_time_s": base.time_of(state)}),
        "dam_H_kN_m": float(base.horizontal[state]),
        "dam_resistance_kN_m": float(sliding.resistance[state]),
        "dam_sliding_factor": factor if factor < LARGEST_FACTOR else None,
        "dam_locally_sliding_m": float((sliding.local_factors(state) < 1) @ np.diff(base.edges)),
    }
