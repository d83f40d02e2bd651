"""The model and motion that all the scales of one reversal share."""

from dataclasses import replace

from suimon._arrays import Indices
from suimon.model import DynamicSolid, Job, Shaking, SofteningShaking, SofteningSolid
from suimon.results._outcome import Outcome
from suimon.structures.dam._checks.history import setting_of
from suimon.structures.dam._checks.paths import path_elements
from suimon.structures.dam._checks.start import Start
from suimon.structures.dam._input.cracking import Cracking
from suimon.structures.dam._input.dam import TimeHistory
from suimon.structures.dam._model.gauges import gauges_for
from suimon.structures.dam._model.shaken import bypass_notes, shaken_dam
from suimon.structures.dam._model.softening import Curves


class Setup:
    def __init__(self, cracking: Cracking, reversal: str, start: Start, curves: Curves) -> None:
        self.cracking, self.start, self.curves, mesh = cracking, start, curves, start.models.mesh
        self._history = TimeHistory(**cracking.model_dump(exclude={"scales", "intact_length_m"}))
        # Cracks open and shut within a period, so it gets twice a linear analysis's steps. The
        # linear analysis gets the added mass that this solver takes, so only the cracks differ.
        period = start.modes.first_period / 2
        self.shaken = shaken = shaken_dam(
            self._history,
            reversal,
            start.models,
            start.modes,
            start.context,
            period,
            self._softening,
        )
        self.paths: Indices = path_elements(mesh)
        gauges = gauges_for(mesh, shaken.model, self.paths)
        self.own_gauges = len(gauges)
        """Those of the faces follow them."""
        gauges += start.places.faces.gauges
        watch = start.places.watch(start.rest.stresses)
        self._shaking = replace(shaken.shaking, gauges=gauges, watch=watch)

    def linear(self, scale: float) -> Job:
        return Job(model=self.shaken.model, analysis=self._scaled(scale))

    def softening(self, scale: float) -> Job:
        return self._softening(self.shaken.model, self._scaled(scale))

    def setting(self, scale: float) -> Outcome:
        history, shaken = self._history.model_copy(update={"scale": scale}), self.shaken
        outcome = setting_of(history, self.start, self._shaking.step)
        outcome.values |= {"scale": scale, "reservoir": shaken.added_mass}
        outcome.notes += [shaken.mass_note, *shaken.polarity_notes]
        outcome.notes += bypass_notes(shaken.bypassed_percent)
        return outcome

    def _scaled(self, scale: float) -> Shaking:
        unit = self._shaking
        loads = tuple(replace(load, factors=scale * load.factors) for load in unit.loads)
        return replace(unit, accelerations=scale * unit.accelerations, loads=loads)

    def _softening(self, model: DynamicSolid, shaking: Shaking) -> Job:
        curves, stresses = self.curves.of_elements, self.start.rest.stresses
        solid = SofteningSolid(elastic=model, curves=curves, initial_stresses=stresses)
        return Job(model=solid, analysis=SofteningShaking(shaking=shaking))
