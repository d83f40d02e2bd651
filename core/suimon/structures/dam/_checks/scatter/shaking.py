"""The damping and the motions that all samples share, which are those of the mean dam."""

from dataclasses import dataclass, replace

from suimon._messages import say
from suimon.model import DynamicSolid, Job, Shaking, ShakingResponse
from suimon.results._outcome import Outcome
from suimon.structures.dam._checks.history import movement_of, setting_of
from suimon.structures.dam._checks.paths import path_elements
from suimon.structures.dam._checks.readings import readings_of
from suimon.structures.dam._checks.start import Start
from suimon.structures.dam._input.scatter import Scatter
from suimon.structures.dam._model.gauges import gauges_for
from suimon.structures.dam._model.motion import reversals
from suimon.structures.dam._model.shaken import ShakenDam, bypass_notes, shaken_dam


@dataclass(frozen=True, eq=False)
class Earthquake:
    model: DynamicSolid
    shakings: list[Shaking]
    """One for each analysis."""
    setting: Outcome
    both_ways: bool = False
    """Whether the opposite of each counts too."""


def earthquake_of(scatter: Scatter, start: Start) -> Earthquake:
    history = next(h for h in start.models.dam.time_history if h.name == scatter.time_history)
    history = history.model_copy(update={"scale": history.scale * scatter.scale})
    both, senses = history.both_ways is not False, reversals(history)
    # The rest are the opposites of these.
    shaken = [
        shaken_dam(history, reversal, start.models, start.modes, start.context)
        for reversal in senses
        if "H" not in reversal
    ]
    first = shaken[0]
    setting = setting_of(history, start, first.shaking.step)
    setting.values["reservoir"] = first.added_mass
    setting.notes += [first.mass_note, *first.polarity_notes]
    if both:
        setting.notes.append(say("scatter_note.reversals", count=len(senses)))
    if start.models.has_rock:
        movements = [_movement(each, start) for each in shaken]
        worst = max(movements, key=lambda m: (len(m.checks), m.values["base_misfit_percent"]))
        setting.values["base_misfit_percent"] = worst.values["base_misfit_percent"]
        setting.checks += worst.checks
        setting.notes += bypass_notes(max(each.bypassed_percent for each in shaken))
    return Earthquake(first.model, [each.shaking for each in shaken], setting, both)


def _movement(shaken: ShakenDam, start: Start) -> Outcome:
    mesh, paths = start.models.mesh, path_elements(start.models.mesh)
    gauged = replace(shaken.shaking, gauges=gauges_for(mesh, shaken.model, paths))
    response = start.context.solver.solve(Job(model=shaken.model, analysis=gauged), ShakingResponse)
    readings = readings_of(response.gauges, shaken.times, start.rest, paths)
    return movement_of(readings, shaken.times, shaken.target)
