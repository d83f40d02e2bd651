"""The job of a pier's time history."""

import math
from dataclasses import replace

from suimon._messages import say
from suimon.model import Job, TimeHistory
from suimon.motions._record import Record
from suimon.results._unfinished import OutsideMethodError
from suimon.structures.pier._input.keys import Shaking
from suimon.structures.pier._model.frame import PierModel

MAX_STEPS = 1_000_000


_STEPS_A_PERIOD = 50


_MOST_SUBSTEPS = 10


FREE_PERIODS = 30


_UPPER_DAMPED_MODE = 5
"""Rayleigh damping has its nominal ratio at the first frequency and at this multiple of it."""


def history_job(
    model: PierModel, shaking: Shaking, record: Record, period: float, sense: int
) -> Job:
    """The record starts from rest and is followed by free vibration, to find the residual."""
    wanted = math.ceil(_STEPS_A_PERIOD * record.step / period)
    substeps = shaking.substeps or min(wanted, _MOST_SUBSTEPS)
    lead = [0.0] if record.accelerations[0] else []
    tail = [0.0] * max(math.ceil(FREE_PERIODS * period / record.step), 10)
    accelerations = (*lead, *(sense * record.accelerations).tolist(), *tail)
    if len(accelerations) * substeps > MAX_STEPS:
        steps = len(accelerations) * substeps
        raise OutsideMethodError(say("pier.too_many_steps", steps=steps, most=MAX_STEPS))
    low = 2 * math.pi / period
    high = _UPPER_DAMPED_MODE * low
    exponent = shaking.unloading_exponent
    hinges = tuple(replace(hinge, unloading_exponent=exponent) for hinge in model.frame.hinges)
    analysis = TimeHistory(
        accelerations=accelerations,
        record_step=record.step,
        substeps=substeps,
        mass_damping=2 * shaking.damping * low * high / (low + high),
        stiffness_damping=2 * shaking.damping / (low + high),
        gauge=model.gauge,
    )
    return Job(model=replace(model.frame, hinges=hinges), analysis=analysis)
