"""What a dam's earthquakes start from, each part made once and only when it is wanted."""

from dataclasses import dataclass
from functools import cached_property

from suimon._messages import say
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._kind import Context
from suimon.structures._plan import if_finished, once
from suimon.structures.dam._checks.modal import Modes, find_modes
from suimon.structures.dam._checks.peaks import Places
from suimon.structures.dam._checks.static import AtRest, build_and_fill
from suimon.structures.dam._input.section import DamSection
from suimon.structures.dam._model.mesh import mesh_of
from suimon.structures.dam._model.models import DamModels


@dataclass(frozen=True, eq=False)
class Start:
    models: DamModels
    places: Places
    modes: Modes
    rest: AtRest
    context: Context


class Groundwork:
    def __init__(self, section: DamSection, context: Context) -> None:
        self._section, self._context = section, context
        self.modes = once(lambda: find_modes(self.models, context))
        self.rest = once(lambda: build_and_fill(self.models, self.places, context))

    @cached_property
    def models(self) -> DamModels:
        return DamModels(mesh_of(self._section), self._context.materials)

    @cached_property
    def places(self) -> Places:
        return Places(self.models)

    @cached_property
    def start(self) -> Start:
        modes, rest = if_finished(self.modes), if_finished(self.rest)
        if modes is None or rest is None:
            raise OutsideMethodError(say("dam.no_start"))
        return Start(self.models, self.places, modes, rest, self._context)
