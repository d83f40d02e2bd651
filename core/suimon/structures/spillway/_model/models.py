"""One gate's models and their analyses, each made once and only when it is wanted."""

from functools import cached_property

from suimon.model import Job
from suimon.model._dynamics import Rayleigh
from suimon.model.space import SpaceModal, SpaceShapes, SpaceStatic
from suimon.solvers._session import Session
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._input.parts import VARIANTS, VariantName
from suimon.structures.spillway._model.fields import Fields, at_rest
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.modes import GateModes, find_modes
from suimon.structures.spillway._model.reservoir import BayReservoir
from suimon.structures.spillway._model.variants import model_of
from suimon.structures.spillway._model.water import WaterOnSkin


class GateModels:
    def __init__(self, outline: Outline, solver: Session, split: int = 1) -> None:
        self.outline, self.spillway, self.solver = outline, outline.spillway, solver
        self.frame = GateFrame(outline, split)
        self._modes: dict[VariantName, GateModes] = {}

    @cached_property
    def finer(self) -> "GateModels":
        """With every element of the gate and of the water halved in each direction."""
        return GateModels(self.outline, self.solver, 2 * self.frame.split)

    @cached_property
    def water(self) -> WaterOnSkin:
        return WaterOnSkin(self.frame, BayReservoir(self.outline, self.frame.split))

    @cached_property
    def static_job(self) -> Job:
        return Job(model=self.frame.model, analysis=SpaceStatic(loads=self.frame.static_loads))

    @cached_property
    def rest(self) -> Fields:
        return at_rest(self.frame, self.solver.solve(self.static_job, SpaceShapes))

    @cached_property
    def accepted(self) -> tuple[VariantName, ...]:
        """The variants that the solver takes. If it takes none, the analyses will say why."""
        trial = Job(model=model_of(self.water, "full"), analysis=SpaceModal(modes=1))
        return VARIANTS[:3] if self.solver.refusal(trial) else VARIANTS

    @property
    def fullest(self) -> VariantName:
        """The one that leaves out least, of those that the solver takes."""
        return self.accepted[-1]

    @property
    def governing(self) -> VariantName:
        asked = self.spillway.method.variant
        return asked if asked in self.accepted else self.fullest

    @property
    def variants(self) -> tuple[VariantName, ...]:
        needed, compare = (self.governing, self.fullest), self.spillway.method.compare
        return tuple(variant for variant in self.accepted if compare or variant in needed)

    def modes(self, variant: VariantName) -> GateModes:
        variant = "full" if variant == "distributed" else variant
        if variant not in self._modes:
            self._modes[variant] = find_modes(model_of(self.water, variant), self.solver)
        return self._modes[variant]

    def damping(self, variant: VariantName) -> Rayleigh:
        return self.modes(variant).damping(self.spillway.damping or 0.0)
