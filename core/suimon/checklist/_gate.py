"""Items 58 to 63: one gate leaf."""

from collections.abc import Iterator

from suimon._messages import say
from suimon.checklist._finding import Finding, State
from suimon.checklist._pier import ground_type_doubts, motion_doubts
from suimon.checklist._subject import Subject
from suimon.checklist._wording import row_text, steps_text, worded
from suimon.codes._motion_levels import LEVEL2
from suimon.results._check import Check, severity_of
from suimon.results._results import Case
from suimon.structures.gate._input.gate import Gate

_Gate = Subject[Gate]


def _member_checks(case: Case) -> list[Check]:
    return [c for c in case.checks if c.id.startswith(("skin_", "girder_", "stiffener_"))]


def coefficient(gate: _Gate) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        if case.name in gate.given.kh:
            yield gate.found(State.JUDGEMENT, worded("kh_given", **case.values), case)
        else:
            yield gate.found(State.OK, steps_text(case, "kh0", "kh"), case)
            if gate.given.period_s is not None:
                yield gate.found(State.JUDGEMENT, worded("given", key="period_s"))

    return gate.solved(LEVEL2, "kh", findings)


def water_reach(gate: _Gate) -> Iterator[Finding]:
    yield gate.found(State.JUDGEMENT, worded("sill", sill=gate.given.sill_m))
    yield from gate.rows("leaf_combinations", "leaf_case", "front_level_m", "water_reaches")
    if gate.given.water.tsunami is None:
        yield gate.found(State.JUDGEMENT, worded("no_tsunami"))
    yield from gate.misfits()
    yield from gate.cautions("sill_", "gate_dry")


def loads(gate: _Gate) -> Iterator[Finding]:
    def findings(case: Case) -> Iterator[Finding]:
        rows = case.tables.get("leaf_loads", [])
        for row in sorted(rows, key=lambda row: abs(float(str(row["leaf_net_kN"]))))[-1:]:
            yield gate.found(State.JUDGEMENT, row_text(row, [k for k in row if row[k]]), case)
        if not rows:
            yield gate.found(State.JUDGEMENT, say("gate.no_load"), case)

    names = [case.name for case in gate.result.cases if case.name not in ("cross-check", "fit")]
    yield from gate.solved(names, "load_kN", findings)
    yield from gate.misfits()


def combinations(gate: _Gate) -> Iterator[Finding]:
    yield from gate.rows(
        "leaf_combinations", "leaf_case", "front_level_m", "back_level_m", "leaf_actions"
    )
    yield gate.found(State.JUDGEMENT, worded("our_combinations"))


def allowable_stresses(gate: _Gate) -> Iterator[Finding]:
    yield from gate.rows(
        "leaf_steel", "leaf_part", "leaf_grade", "leaf_sigma_a_MPa", "leaf_tau_a_MPa"
    )
    yield gate.found(State.JUDGEMENT, worded("increase", factor=gate.given.method.seismic_increase))
    for case in gate.result.cases:
        if unknown := [check for check in _member_checks(case) if check.cause]:
            yield gate.checked(case, unknown[0])


def residual(gate: _Gate) -> Iterator[Finding]:
    yield from gate.solved(LEVEL2, "kh", lambda case: gate.checks(case, ["gate_residual"]))
    for pier in gate.sluice.subjects(gate.sluice.project.pier):
        if pier.given.name == gate.given.pier:
            yield from motion_doubts(pier)
            yield from pier.cautions()
    yield from gate.misfits()
    yield from gate.cautions("gate_drift", "leaf_", "sill_")
    yield from ground_type_doubts(gate.sluice)
    if gate.given.pier is None and gate.given.residual_mm is not None:
        yield gate.found(State.JUDGEMENT, worded("residual_given"))


def stresses(gate: _Gate) -> Iterator[Finding]:
    def unloaded(case: Case) -> Iterator[Finding]:
        if not _member_checks(case):
            yield gate.found(State.ABSENT, worded("unloaded"), case)

    yield from gate.solved(LEVEL2, "kh", unloaded)
    for case in gate.result.cases:
        if case.name not in (*LEVEL2, "all") and any(c.id == "analysis" for c in case.checks):
            yield gate.unfinished(case)
        checks = _member_checks(case)
        # Ten passing checks in each case would bury the one that matters.
        failing = [check for check in checks if check.verdict == "NG"]
        for check in failing + sorted(checks, key=severity_of)[-1:]:
            yield gate.checked(case, check)
    yield gate.found(State.OK, worded("members_checked"))
    if gate.given.stiffener and gate.given.stiffener.shape == "flat":
        yield gate.found(State.JUDGEMENT, say("gate_note.flat_bar"))
    yield from gate.misfits()
    yield from gate.cautions(apart_from=["gate_drift_unchecked"])
    yield from ground_type_doubts(gate.sluice)
