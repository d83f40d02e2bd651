"""The model and the motion of an earthquake: its added mass, and its way up through the rock."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon.model import DynamicSolid, Job, Shaking, ShakingResponse
from suimon.model._pull_back import pull_back
from suimon.model._viscous_boundary import ViscousBoundary
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._kind import Context
from suimon.structures.dam._input.dam import TimeHistory
from suimon.structures.dam._model.models import DamModels, accepted_model
from suimon.structures.dam._model.motion import base_motion, highest_frequency_in_rock, points_down


@dataclass(frozen=True)
class Periods:
    first_period: float
    damping_periods: tuple[float, float]
    main_period: float
    """Of the main horizontal mode."""


@dataclass(frozen=True, eq=False)
class ShakenDam:
    model: DynamicSolid
    shaking: Shaking
    """Of the model's bottom."""
    times: Array
    """They start below 0 by the time that a wave takes to rise through the rock."""
    target: Array
    """[state, (x, y)]: the motion that is wanted at the dam's base."""
    added_mass: str
    mass_note: Text
    polarity_notes: list[Text]
    bypassed_percent: float
    """Of the peak, what goes in as a body force on the rock."""


def shaken_dam(
    history: TimeHistory,
    reversal: str,
    models: DamModels,
    modes: Periods,
    context: Context,
    period: float | None = None,
    job_of: Callable[[DynamicSolid, Shaking], Job] = lambda m, s: Job(model=m, analysis=s),
) -> ShakenDam:
    """The step resolves `period`, by default the first. The solver must accept `job_of` it."""
    target, step = base_motion(history, reversal, context.motions, period or modes.first_period)
    shaking, lead, bypassed = Shaking(accelerations=target, step=step), 0, 0.0
    model, added, note = accepted_model(
        models, modes.damping_periods, lambda model: job_of(model, shaking), context.solver
    )
    if models.has_rock:
        carried, needed = highest_frequency_in_rock(models), 1 / min(modes.damping_periods)
        if carried < needed:
            raise OutsideMethodError(say("dam.coarse_rock", carried=carried, needed=needed))
        boundary = ViscousBoundary(model)
        pulled = pull_back(
            boundary,
            models.mesh.base_centre,
            target,
            step,
            lambda job: context.solver.solve(job, ShakingResponse),
        )
        model, lead, bypassed = boundary.model, pulled.lead, 100 * float(pulled.bypassed.max())
        shaking = Shaking(accelerations=pulled.accelerations, step=step, loads=pulled.loads)
    target = np.vstack([np.zeros((lead, 2)), target])
    times = (np.arange(len(target), dtype=np.float64) - lead) * step
    turned = [say("dam_note.turned_up")] if points_down(history, context.motions) else []
    return ShakenDam(model, shaking, times, target, added, note, turned, bypassed)


def bypass_notes(percent: float) -> list[Text]:
    return [say("dam_note.bypassed", percent=percent)] if percent else []
