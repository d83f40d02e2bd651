"""The model and motion that all the scales of one reversal share."""

from dataclasses import dataclass, replace

import numpy as np

from suimon._messages import Text, say
from suimon.model import DynamicSolid, Job, Shaking, SofteningShaking, SofteningSolid
from suimon.model._responses import Array
from suimon.model._solid import Indices
from suimon.structures._kind import Context
from suimon.structures.dam._added_mass import accepted_model
from suimon.structures.dam._gauges import gauges_for
from suimon.structures.dam._history import setting_of, through_rock
from suimon.structures.dam._input import TimeHistory
from suimon.structures.dam._modal import Modes
from suimon.structures.dam._motion import base_motion, points_down
from suimon.structures.dam._outcome import Outcome
from suimon.structures.dam._paths import path_elements
from suimon.structures.dam._peaks import Places
from suimon.structures.dam._static import AtRest
from suimon.structures.dam.cracking._curves import Curves
from suimon.structures.dam.cracking._input import Cracking


@dataclass(frozen=True, eq=False)
class Start:
    """What every analysis of one dam starts from."""

    curves: Curves
    places: Places
    modes: Modes
    rest: AtRest


class Setup:
    def __init__(self, cracking: Cracking, reversal: str, start: Start, context: Context) -> None:
        self.cracking, self.start, models = cracking, start, start.curves.models
        self._history = TimeHistory(**cracking.model_dump(exclude={"scales", "intact_length_m"}))
        # Cracks open and shut within a period, so it gets twice a linear analysis's steps.
        period = start.modes.first_period / 2
        target, step = base_motion(self._history, reversal, context.motions, period)
        shaking, lead = Shaking(accelerations=target, step=step), 0
        model, self._added, note = self._accepted_model(shaking, context)
        self._notes: list[Text] = [note]
        if points_down(self._history, context.motions):
            self._notes.append(say("dam_note.turned_up"))
        if models.has_rock:
            model, pulled = through_rock(models, model, shaking, start.modes, context)
            shaking = Shaking(accelerations=pulled.accelerations, step=step, loads=pulled.loads)
            lead = pulled.lead
            if bypassed := 100 * float(pulled.bypassed.max()):
                self._notes.append(say("dam_note.bypassed", percent=bypassed))
        self.paths: Indices = path_elements(models.mesh)
        gauges = gauges_for(models.mesh, model, self.paths)
        self._model, self._context = model, context
        self.own_gauges = len(gauges)
        """Those of the faces follow them."""
        gauges += start.places.faces.gauges
        self._shaking = replace(
            shaking, gauges=gauges, watch=start.places.watch(start.rest.stresses)
        )
        self.target: Array = np.vstack([np.zeros((lead, 2)), target])
        self.times: Array = (np.arange(len(self.target), dtype=np.float64) - lead) * step

    def linear(self, scale: float) -> Job:
        return Job(model=self._model, analysis=self._scaled(scale))

    def softening(self, scale: float) -> Job:
        return self._softening(self._model, self._scaled(scale))

    def setting(self, scale: float) -> Outcome:
        history, start = self._history.model_copy(update={"scale": scale}), self.start
        outcome = setting_of(
            history, start.curves.models, start.modes, self._shaking.step, self._context
        )
        outcome.values |= {"scale": scale, "reservoir": self._added}
        outcome.notes += self._notes
        return outcome

    def _scaled(self, scale: float) -> Shaking:
        unit = self._shaking
        loads = tuple(replace(load, factors=scale * load.factors) for load in unit.loads)
        return replace(unit, accelerations=scale * unit.accelerations, loads=loads)

    def _softening(self, model: DynamicSolid, shaking: Shaking) -> Job:
        curves, stresses = self.start.curves.of_elements, self.start.rest.stresses
        solid = SofteningSolid(elastic=model, curves=curves, initial_stresses=stresses)
        return Job(model=solid, analysis=SofteningShaking(shaking=shaking))

    def _accepted_model(self, trial: Shaking, context: Context) -> tuple[DynamicSolid, str, Text]:
        """The linear analysis gets the same added mass, so that only the cracks differ."""
        return accepted_model(
            self.start.curves.models,
            self.start.modes.damping_periods,
            lambda model: self._softening(model, trial),
            context.solver,
        )
