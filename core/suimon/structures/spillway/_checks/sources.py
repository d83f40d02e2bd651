"""Where a time history's motions come from: records, a dam's analysis, or the coupled model."""

from dataclasses import replace
from typing import NamedTuple

from suimon._messages import say
from suimon.model import Job
from suimon.results._outcome import Outcome
from suimon.structures._kind import Context
from suimon.structures.dam import Dam
from suimon.structures.spillway._checks.comparison import COUPLED, VariantRun
from suimon.structures.spillway._checks.survey import survey_shaking
from suimon.structures.spillway._input.dam_link import support_height
from suimon.structures.spillway._input.parts import TimeHistory
from suimon.structures.spillway._model.coupled import (
    CoupledBlock,
    drive_from,
    reference_of,
    shake_whole,
)
from suimon.structures.spillway._model.drive import (
    Drive,
    from_dam,
    from_records,
    point_height,
    records,
)
from suimon.structures.spillway._model.models import GateModels


class Source(NamedTuple):
    drive: Drive
    setting: Outcome
    """What the report says of it."""
    coupled: VariantRun | None = None
    """The coupled model's own response, if that ran."""
    coupled_job: Job | None = None


def source_of(history: TimeHistory, models: GateModels, context: Context) -> Source:
    period = min(models.modes(each).main_period for each in (models.governing, models.fullest))
    if history.base_motion is not None:
        return _from_coupled(history, models, context, period)
    if history.dam_case is not None:
        return _from_dam(history, models, context, period)
    drive = from_records(history, context.motions, period)
    names = {"support": history.motion, "dam": history.dam_motion or history.motion}
    note = say("spillway_note.from_records", **names, scale=history.scale, step=drive.step)
    return Source(drive, Outcome(notes=[note]))


def _from_dam(history: TimeHistory, models: GateModels, context: Context, period: float) -> Source:
    outline, result = models.outline, context.finished[models.spillway.dam or ""]
    dam = Dam.model_validate(result.input)
    source = next(each for each in dam.time_history if each.name == history.dam_case)
    case = next((each for each in result.cases if each.name == source.name), result.cases[0])
    drive = from_dam(history, case, outline, period)
    heights = {"support": support_height(outline), "point": point_height(outline)}
    fields = {"dam": dam.name, "case": source.name, "scale": history.scale, "step": drive.step}
    outcome = Outcome(notes=[say("spillway_note.from_dam", **fields, **heights)])
    if source.vertical is not None:
        outcome.unchecked.append(say("spillway.vertical"))
    return Source(drive, outcome)


def _from_coupled(
    history: TimeHistory, models: GateModels, context: Context, period: float
) -> Source:
    table, name = models.spillway.coupled, history.base_motion or ""
    assert table is not None
    step, ground = records(history, [name], context.motions, period)
    context.progress(f"{history.name}, {COUPLED}")
    block = CoupledBlock(models.water, context.materials[table.material])
    reference = reference_of(block, models.modes("full"), models.solver)
    whole = shake_whole(reference, ground[:, 0], step, models.solver)
    fields = {"motion": name, "scale": history.scale, "step": step, "bricks": len(block.bricks)}
    fields |= {"hertz": 1 / reference.dam_period, "point": point_height(models.outline)}
    outcome = Outcome(notes=[say("spillway_note.from_coupled", **fields)])
    outcome.values["block_frequency_Hz"] = 1 / reference.dam_period
    survey = survey_shaking(whole, models.rest)
    rough = replace(
        reference, block=CoupledBlock(models.water, context.materials[table.material], 2)
    )
    coarser = survey_shaking(shake_whole(rough, ground[:, 0], step, models.solver), models.rest)
    run = VariantRun(reference.gate_period, whole.centre, survey, whole.seconds, coarser)
    return Source(drive_from(block, whole), outcome, run, whole.job)
