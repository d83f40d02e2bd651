"""The gate under still water and its own weight, and the reactions of any case."""

from suimon._messages import say
from suimon._units import GRAVITY
from suimon.codes._clause import own_rule
from suimon.results._check import incomplete
from suimon.results._outcome import Outcome, case_of
from suimon.results._results import Case, Table
from suimon.structures.spillway._checks.resolution import (
    changes,
    doubt_table,
    incomplete_if_unsettled,
)
from suimon.structures.spillway._checks.survey import Survey, survey_rest
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.models import GateModels

STATIC = "static"


def static_case(models: GateModels) -> Case:
    frame, finer = models.frame, models.finer
    survey = survey_rest(frame, models.rest)
    found = changes(survey.checks, survey.checks, survey_rest(finer.frame, finer.rest).checks)
    weight = GRAVITY * float(frame.model.masses.sum())
    thrust, lift = frame.static_loads[:, :2].sum(axis=0).tolist()
    totals = {"weight_kN": weight, "water_thrust_kN": thrust, "water_lift_kN": lift + weight}
    outcome = Outcome(values={**totals}, checks=incomplete_if_unsettled(survey.checks, found))
    outcome.tables["spillway_loads"] = [{f"spillway_{k}": round(v, 1) for k, v in totals.items()}]
    accuracy = Outcome(tables={"spillway_accuracy": doubt_table(survey.checks, found, False)})
    if not models.spillway.time_history:
        outcome.unchecked.append(say("spillway.earthquake"))
    return case_of(STATIC, say("spillway.static"), [outcome, reactions(frame, survey), accuracy])


def reactions(frame: GateFrame, survey: Survey, *others: Survey) -> Outcome:
    """The gate must stay on its sill in the `others` too."""
    rows: Table = []
    shaken = bool((survey.least != survey.greatest).any())
    for (title, _, held), low, high in zip(
        frame.supports, survey.least, survey.greatest, strict=True
    ):
        rows.append({"spillway_support": title})
        for k, axis in enumerate("xyz"):
            ends = {"_min": low[k], "_max": high[k]} if shaken else {"": high[k]}
            for end, value in ends.items():
                rows[-1][f"spillway_R{axis}{end}_kN"] = (
                    round(float(value), 1) if k in held else None
                )
        rows[-1]["spillway_R_kN"] = round(float(high[3]), 1)
    sills = [float(each.least[-2:, 1].sum()) for each in (survey, *others)]
    name = "trunnion" if frame.arms else "roller"
    values = {f"{name}_max_kN": float(survey.greatest[:-2, 3].max()), "sill_min_kN": sills[0]}
    outcome = Outcome(values={**values}, tables={"spillway_reactions": rows})
    if min(sills) < 0:
        cause = say("spillway.lifts", force=-min(sills))
        outcome.checks.append(incomplete("spillway_sill", cause, own_rule("spillway_sill")))
    return outcome
