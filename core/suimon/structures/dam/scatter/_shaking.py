"""The damping and the motions that all samples share, which are those of the mean dam."""

from dataclasses import dataclass, replace

import numpy as np

from suimon._messages import say
from suimon.model import DynamicSolid, Job, Shaking, ShakingResponse
from suimon.structures._kind import Context
from suimon.structures.dam._added_mass import accepted_model
from suimon.structures.dam._gauges import gauges_for, readings_of
from suimon.structures.dam._history import movement_of, setting_of, through_rock
from suimon.structures.dam._modal import Modes
from suimon.structures.dam._models import Models
from suimon.structures.dam._motion import base_motion, points_down, reversals
from suimon.structures.dam._outcome import Outcome
from suimon.structures.dam._paths import path_elements
from suimon.structures.dam._static import AtRest
from suimon.structures.dam.scatter._input import Scatter


@dataclass(frozen=True, eq=False)
class Earthquake:
    model: DynamicSolid
    shakings: list[Shaking]
    """One for each analysis."""
    setting: Outcome
    both_ways: bool = False
    """Whether the opposite of each counts too."""


def earthquake_of(
    scatter: Scatter, models: Models, modes: Modes, rest: AtRest, context: Context
) -> Earthquake:
    history = next(h for h in models.dam.time_history if h.name == scatter.time_history)
    history = history.model_copy(update={"scale": history.scale * scatter.scale})
    both, senses = history.both_ways is not False, reversals(history)
    motions = [
        base_motion(history, reversal, context.motions, modes.first_period)
        for reversal in senses
        # The rest are the opposites of these.
        if "H" not in reversal
    ]
    shakings = [Shaking(accelerations=target, step=step) for target, step in motions]
    model, added, note = accepted_model(models, modes.damping_periods, shakings[0], context.solver)
    setting = setting_of(history, models, modes, shakings[0].step, context)
    setting.values["reservoir"] = added
    setting.notes.append(note)
    if points_down(history, context.motions):
        setting.notes.append(say("dam_note.turned_up"))
    if both:
        setting.notes.append(say("scatter_note.reversals", count=len(senses)))
    if not models.has_rock:
        return Earthquake(model, shakings, setting, both)

    rising, movements, bypassed, paths = [], [], 0.0, path_elements(models.mesh)
    for at_base in shakings:
        bounded, pulled = through_rock(models, model, at_base, modes, context)
        rising.append(replace(at_base, accelerations=pulled.accelerations, loads=pulled.loads))
        gauged = replace(rising[-1], gauges=gauges_for(models.mesh, bounded, paths))
        gauges = context.solver.solve(Job(model=bounded, analysis=gauged), ShakingResponse).gauges
        times = (np.arange(len(gauges), dtype=np.float64) - pulled.lead) * at_base.step
        target = np.vstack([np.zeros((pulled.lead, 2)), at_base.accelerations])
        movements.append(movement_of(readings_of(gauges, times, rest, paths), times, target))
        bypassed = max(bypassed, 100 * float(pulled.bypassed.max()))
    worst = max(movements, key=lambda each: (len(each.checks), each.values["base_misfit_percent"]))
    setting.values["base_misfit_percent"] = worst.values["base_misfit_percent"]
    setting.checks += worst.checks
    if bypassed:
        setting.notes.append(say("dam_note.bypassed", percent=bypassed))
    return Earthquake(bounded, rising, setting, both)
