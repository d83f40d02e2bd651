"""A dam as solver-neutral models: built in lifts and filled, or vibrating with its reservoir."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon._units import GRAVITY, MPA
from suimon.actions._water import hydrostatic_pressure
from suimon.codes.dam._strength import Strengths
from suimon.model import Elastic, Job, NodalLoad, PlaneSolid, Stage, StagedStatic
from suimon.model._dynamics import DynamicSolid, FullMass, NormalMass, Rayleigh
from suimon.model._reservoir import Reservoir
from suimon.solvers._session import Session
from suimon.structures._dam_site.material import Material
from suimon.structures._dam_site.strengths import strengths_of
from suimon.structures.dam._input.dam import Dam
from suimon.structures.dam._model.mesh import DamMesh

AddedMass = Literal["full", "lumped", "westergaard"]
TONNE = 1000.0


@dataclass(frozen=True, eq=False)
class DamModels:
    mesh: DamMesh
    materials: Mapping[str, Material]

    @property
    def dam(self) -> Dam:
        return self.mesh.section.dam

    @cached_property
    def on_fixed_base(self) -> "DamModels":
        return DamModels(self.mesh.body, self.materials) if self.has_rock else self

    @property
    def has_rock(self) -> bool:
        return len(self.mesh.elements) > len(self.mesh.body.elements)

    @cached_property
    def zone_materials(self) -> list[Material]:
        return [self.materials[region.material] for region in self.mesh.section.regions]

    @cached_property
    def strengths(self) -> list[Strengths]:
        """Of each of the dam's zones."""
        return [strengths_of(self.materials[zone.material]) for zone in self.mesh.section.zones]

    @cached_property
    def densities(self) -> Array:
        return np.array([m.density_kg_m3 / TONNE for m in self.zone_materials])[self.mesh.zones]

    @cached_property
    def weight(self) -> float:
        body = self.mesh.body
        return float(GRAVITY * body.areas @ self.densities[: len(body.elements)])

    @cached_property
    def water_forces(self) -> Array:
        """[node of the upstream face, (x, y)], exact for a side that is partly dry."""
        face, level = self.mesh.nodes[self.mesh.upstream_face], self.dam.water_depth_m
        forces = np.zeros_like(face)
        for k, (start, end) in enumerate(pairwise(face)):
            if start[1] >= level:
                break
            wet = 1.0 if end[1] <= level else (level - start[1]) / (end[1] - start[1])
            first, last = (hydrostatic_pressure(level - y) for y in (start[1], end[1]))
            whole, at_end = wet * (first + last) / 2, wet**2 * (first + 2 * last) / 6
            inwards = (end - start)[::-1] * (1, -1)
            forces[k : k + 2] += np.outer([whole - at_end, at_end], inwards)
        return forces

    def staged(self) -> Job:
        """The rock is there from the start, and its own weight has long since acted."""
        mesh = self.mesh
        own = np.arange(len(mesh.elements)) < len(mesh.body.elements)
        weights = np.outer(own * self.densities, (0, -GRAVITY))
        lifts = np.searchsorted(mesh.levels, mesh.centroids[:, 1])
        stages = [Stage(added=tuple(np.flatnonzero(lifts == k).tolist())) for k in np.unique(lifts)]
        wetted = zip(mesh.upstream_face.tolist(), self.water_forces.tolist(), strict=True)
        if loads := tuple(NodalLoad(node=node, x=x, y=y) for node, (x, y) in wetted if x or y):
            stages.append(Stage(loads=loads))
        solid = self._solid([m.E_MPa for m in self.zone_materials], weights)
        return Job(model=solid, analysis=StagedStatic(stages=tuple(stages)))

    def vibrating(self, added: AddedMass, periods: tuple[float, float] | None) -> DynamicSolid:
        """Damped at `periods`, if there are any."""
        dam, damping = self.dam, list[Rayleigh]()
        if periods is not None:
            ratios = [dam.damping or 0.0] * len(self.zone_materials)
            if dam.foundation is not None and dam.foundation.damping is not None:
                ratios[-1] = dam.foundation.damping
            by_zone = [Rayleigh.at_periods(ratio, *periods) for ratio in ratios]
            damping = [by_zone[zone] for zone in self.mesh.zones]
        return DynamicSolid(
            solid=self._solid([m.dynamic_E_MPa or m.E_MPa for m in self.zone_materials], None),
            densities=self.densities,
            added_mass=self._added_mass(added),
            damping=tuple(damping),
            added_mass_damping=damping[0].mass if damping else 0.0,
        )

    def _solid(self, moduli: list[float], body_forces: Array | None) -> PlaneSolid:
        by_zone = [
            Elastic(modulus=modulus * MPA, poisson=material.poisson)
            for modulus, material in zip(moduli, self.zone_materials, strict=True)
        ]
        x, y = self.mesh.nodes.T
        held = y == y.min()
        if self.has_rock:
            held |= (y <= 0) & ((x == x[held].min()) | (x == x[held].max()))
        return PlaneSolid(
            nodes=self.mesh.nodes,
            elements=self.mesh.elements,
            materials=tuple(by_zone[zone] for zone in self.mesh.zones),
            fixed=np.column_stack([held, held]),
            body_forces=body_forces,
            plane=self.dam.plane,
        )

    def _added_mass(self, added: AddedMass) -> FullMass | NormalMass | None:
        if self.dam.water_depth_m == 0:
            return None
        if added == "full":
            return self._reservoir.full_mass()
        water = self._reservoir
        return water.lumped_mass() if added == "lumped" else water.westergaard_mass()

    @cached_property
    def _reservoir(self) -> Reservoir:
        x, y = self.mesh.nodes.T
        floor = np.flatnonzero((y == 0) & (x < x[self.mesh.base[0]]))
        return Reservoir(
            nodes=self.mesh.nodes,
            face=self.mesh.upstream_face,
            level=self.dam.water_depth_m,
            floor=floor[np.argsort(x[floor])],
        )


def accepted_model(
    models: DamModels,
    periods: tuple[float, float] | None,
    job_of: Callable[[DynamicSolid], Job],
    solver: Session,
) -> tuple[DynamicSolid, str, Text]:
    """The model, the name of its added mass, and a note for the report."""
    added = models.dam.reservoir
    model = models.vibrating(added, periods)
    if model.added_mass is None:
        return model, "none", say("dam_reservoir.none")
    if added == "full" and solver.refusal(job_of(model)):
        return models.vibrating("lumped", periods), "lumped", say("dam_reservoir.replaced")
    return model, added, say(f"dam_reservoir.{added}")
