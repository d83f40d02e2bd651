"""The meshed section with its soils, in effective stress."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array, Indices, Mask
from suimon._units import MPA
from suimon.model import Elastic, PlaneSolid
from suimon.model._mesher import SAME_PLACE, mesh_of
from suimon.model._quads import areas_and_centroids, shear_modulus_of
from suimon.site._profile import WATER_UNIT_WEIGHT
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.levee_section import (
    CULVERT,
    FILL,
    NOTHING,
    LeveeSection,
    level,
)
from suimon.structures.culvert._input.movement import Movement
from suimon.structures.culvert._input.strata import Stratum, missing

EXISTING, EXCAVATION, BACKFILL, EMBANKMENT = 0, 1, 2, 3
DEFAULT_POISSON = 1 / 3
"""It gives K0 = 0.5."""


@dataclass(frozen=True, eq=False)
class GroundModel:
    """The arrays go by element. Soil that is dug out and its backfill are separate elements."""

    section: LeveeSection
    strata: list[Stratum]
    nodes: Array
    elements: Indices
    material: Indices
    placed: Indices
    """The stage at which it joins."""
    stays: Mask
    is_wet: Mask

    @cached_property
    def areas(self) -> Array:
        return areas_and_centroids(self.nodes, self.elements)[0]

    @cached_property
    def centres(self) -> Array:
        return areas_and_centroids(self.nodes, self.elements)[1]

    @property
    def is_under_levee(self) -> Mask:
        x, toes = self.centres[:, 0], self.section.geometry.culvert._toes()
        return np.asarray((x > toes.start[0]) & (x < toes.end[0]))

    @cached_property
    def log_depths(self) -> Array:
        """The depth in the log that lies as far through the layer as the element does."""
        return self.log_depths_at(self.centres[:, 1])

    def log_depths_at(self, y: Array) -> Array:
        """Likewise, for an elevation on each element's centre line."""
        x = self.centres[:, 0]
        tops, depths = self.section.layer_tops(x), np.zeros(len(x))
        for k, stratum in enumerate(self.strata):
            layer, inside = stratum.layer, self.material == stratum.number
            below_top = (tops[k] - y)[inside]
            if k + 1 < len(tops):
                below_top *= layer.thickness / (tops[k] - tops[k + 1])[inside]
            depths[inside] = layer.top + below_top
        return depths

    @cached_property
    def modulus(self) -> Array:
        def of(material: int, depth: float) -> float:
            if material > FILL:
                return self.strata[material - 1].modulus(depth)
            if (given := self.section.geometry.culvert.levee.E0_MPa) is None:
                raise missing("levee.E0_MPa")
            return given * MPA

        return np.array(list(map(of, self.material.tolist(), self.log_depths.tolist())))

    @property
    def given_poisson(self) -> list[float | None]:
        """Of the fill, and then of each layer."""
        fill = self.section.geometry.culvert.levee.poisson
        return [fill, *(stratum.given.poisson for stratum in self.strata)]

    @property
    def given_ratios(self) -> list[float | None]:
        """G1/G0, likewise."""
        fill = self.section.given.fill_liquefied_ratio
        return [fill, *(stratum.given.liquefied_ratio for stratum in self.strata)]

    @cached_property
    def poisson(self) -> Array:
        ratios = [DEFAULT_POISSON if each is None else each for each in self.given_poisson]
        return np.asarray(np.array(ratios)[np.maximum(self.material, FILL)])

    @property
    def shear_modulus(self) -> Array:
        return shear_modulus_of(self.modulus, self.poisson)

    @cached_property
    def unit_weight(self) -> Array:
        geometry = self.section.geometry
        if (fill := geometry.culvert.levee.unit_weight_kN_m3) is None:
            raise missing("levee.unit_weight_kN_m3")
        layers = [(s.layer.unit_weight, s.layer.saturated_unit_weight) for s in self.strata]
        weights = np.array([(culvert_unit_weight(geometry),) * 2, (fill, fill), *layers])
        return np.asarray(weights[self.material - CULVERT, self.is_wet.astype(int)])

    @property
    def body_forces(self) -> Array:
        """Weight less the gradient of the pore pressure, which is buoyancy and seepage."""
        x, water = self.centres[:, 0], self.section.water
        slope = (level(water, x + 1e-5) - level(water, x - 1e-5)) / 2e-5
        lift = WATER_UNIT_WEIGHT * self.is_wet
        return np.column_stack([-slope * lift, lift - self.unit_weight])

    @cached_property
    def fixed(self) -> Mask:
        """The bottom is held, and the sides slide up and down."""
        x, y = self.nodes.T
        bottom = y < y.min() + 1e-9
        return np.column_stack([bottom | (x < x.min() + 1e-9) | (x > x.max() - 1e-9), bottom])

    def solid(self, modulus: Array, poisson: Array, body_forces: Array | None = None) -> PlaneSolid:
        pairs = zip(modulus.tolist(), poisson.tolist(), strict=True)
        return PlaneSolid(
            nodes=self.nodes,
            elements=self.elements,
            materials=tuple(Elastic(modulus=e, poisson=nu) for e, nu in pairs),
            fixed=self.fixed,
            body_forces=body_forces,
        )

    @cached_property
    def underside(self) -> Indices:
        geometry = self.section.geometry
        return self._nodes_on(
            np.array([(0, geometry.underside), (geometry.length, geometry.underside)])
        )

    @cached_property
    def crest(self) -> Indices:
        finished = self.section.finished
        surface = self._nodes_on(finished)
        return np.extract(self.nodes[surface, 1] > finished[:, 1].max() - 2 * SAME_PLACE, surface)

    def crest_settlement(self, displacements: Array) -> float:
        """The mean over the crest, so that one slumping shoulder does not decide it."""
        x, down = self.nodes[self.crest, 0], -displacements[self.crest, 1]
        if len(x) == 1:
            return float(down[0])
        return float(np.diff(x) @ (down[1:] + down[:-1]) / (2 * np.ptp(x)))

    def movement(self, displacements: Array) -> Movement:
        x, (sideways, up) = self.nodes[self.underside, 0], displacements[self.underside].T
        x[[0, -1]] = 0.0, self.section.geometry.length
        return Movement(x, -up, sideways)

    def _nodes_on(self, line: Array) -> Indices:
        """Of the finished ground, in order of x."""
        standing = np.unique(self.elements[self.stays])
        x, y = self.nodes[standing].T
        within = (x > line[0, 0] - 2 * SAME_PLACE) & (x < line[-1, 0] + 2 * SAME_PLACE)
        found = standing[within & (np.abs(y - level(line, x)) < 2 * SAME_PLACE)]
        return np.asarray(found[np.unique(self.nodes[found, 0], return_index=True)[1]])


def culvert_unit_weight(geometry: CulvertGeometry) -> float:
    """The empty box's weight, spread over its outline."""
    return geometry.weight / (geometry.width * geometry.height)


def model_of(section: LeveeSection, strata: list[Stratum]) -> GroundModel:
    mesh = mesh_of(section.lines, section.grid, section.zone_of)
    at = section.contents_of(mesh.zones)
    old, new = np.flatnonzero(at.before != NOTHING), np.flatnonzero(at.is_new)
    cells = np.concatenate([old, new])
    return GroundModel(
        section,
        strata,
        mesh.nodes,
        mesh.elements[cells],
        material=np.concatenate([at.before[old], at.after[new]]),
        placed=np.concatenate(
            [np.full(len(old), EXISTING), np.where(at.is_backfill[new], BACKFILL, EMBANKMENT)]
        ),
        stays=np.concatenate([(~at.is_new & (at.after != NOTHING))[old], np.full(len(new), True)]),
        is_wet=at.is_wet[cells],
    )
