"""Linear and nonlinear results side by side, at one scale and over all of them."""

from suimon._messages import Text, say
from suimon.codes.dam import _clauses as clauses
from suimon.results._check import incomplete, severity_of
from suimon.results._outcome import Outcome, case_of
from suimon.results._results import Case, Cell, Table, verdict_of

_COMPARED = (
    "crest_disp_max_mm",
    "crest_acc_max_gal",
    "sigma1_max_MPa",
    "sigma3_min_MPa",
    "base_tension_m",
    "sliding_factor_min",
    *(f"sliding_factor_{case}_min" for case in "ABC"),
)
_MUST_AGREE = "crest_disp_max_mm", "sigma3_min_MPa"
_AGREEMENT = 0.01


def beside_linear(cracked: Case, linear: Case, stopped: bool) -> Outcome:
    """The linear checks have no say, since a stress past the strength is what is followed here."""
    keys = [key for key in _COMPARED if key in linear.values]
    outcome = Outcome(
        values={f"linear_{key}": linear.values[key] for key in keys},
        checks=[check for check in linear.checks if check.id == "dam_base_motion"],
        series={
            "linear": {
                "time_s": linear.series["history"]["time_s"],
                "crest_disp_mm": linear.series["history"]["crest_disp_mm"],
                **{k: v for k, v in linear.series["sliding"].items() if k.startswith("factor")},
            },
            "linear_base": linear.series["base"],
        },
    )
    outcome.values["linear_tension_ratio"] = linear.check("dam_tension").ratio or 0.0
    outcome.tables["dam_beside_linear"] = [
        {
            "dam_quantity": say(f"dam_compared.{key}"),
            "dam_linear": linear.values[key],
            "dam_nonlinear": cracked.values[key],
        }
        for key in keys
    ]
    if not (stopped or cracked.values["softened_area_m2"]):
        pairs = ((cracked.values[key], linear.values[key]) for key in _MUST_AGREE)
        if any(abs(a - b) > _AGREEMENT * abs(b) for a, b in pairs):
            cause = say("dam_cracking.disagree", percent=100 * _AGREEMENT)
            outcome.checks.append(incomplete("dam_linear_run", cause, clauses.UNCRACKED))
    return outcome


def over_scales(name: str, cases: list[Case]) -> Case:
    """It repeats the check that matters most, so it is never OK beside a case that is not."""
    verdict = verdict_of(cases)
    check, case = max(
        ((check, case) for case in cases if case.verdict == verdict for check in case.checks),
        key=lambda pair: severity_of(pair[0]),
    )
    finished = [each for each in cases if "scale" in each.values]
    cracks: Table = [
        {
            "dam_run": each.name,
            "dam_base_pga_gal": round(each.values["base_pga_gal"]),
            "dam_softened_m2": round(each.values["softened_area_m2"], 2),
            "dam_open_m2": round(each.values["open_area_m2"], 2),
            "dam_width_mm": round(each.values["crack_width_max_mm"], 4),
            "dam_intact_m": round(each.values["intact_length_m"], 2),
            "dam_bond_lost_m": round(each.values["bond_lost_m"], 2),
            "dam_verdict": each.verdict,
        }
        for each in finished
    ]
    key = "in_case" if check.where is None else "in_case_at"
    where = say(f"dam_cracking.{key}", name=case.name, place=check.where or "")
    outcome = Outcome(checks=[check.model_copy(update={"where": where})])
    title = say("dam_cracking.all_scales", name=name)
    if finished:
        title = _with_its_proviso(title, finished[-1])
        outcome.tables = {"dam_by_scale": cracks, "dam_both_by_scale": list(map(_both, finished))}
    return case_of(name, title, [outcome])


def _with_its_proviso(title: Text, run: Case) -> Text:
    """A run's title ends with what it left unchecked, and so must this."""
    plain = say("dam_cracking.case", name=run.name)
    return Text(run.title.en.replace(plain.en, title.en), run.title.ja.replace(plain.ja, title.ja))


def _both(case: Case) -> dict[str, Cell]:
    row: dict[str, Cell] = {"dam_run": case.name}
    row["dam_linear_tension"] = case.values.get("linear_tension_ratio")
    for key in ("crest_disp_max_mm", "base_tension_m", "sliding_factor_min"):
        row[f"dam_linear_{key}"] = case.values.get(f"linear_{key}")
        row[f"dam_nonlinear_{key}"] = case.values[key]
    return row
