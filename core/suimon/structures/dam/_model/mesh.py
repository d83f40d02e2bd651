"""A dam's mesh, and the places in it that loads and checks refer to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from suimon._arrays import Array, Indices
from suimon.model._polygon_mesher import mesh_polygons
from suimon.model._quads import areas_and_centroids
from suimon.structures.dam._input.section import DamSection


@dataclass(frozen=True, eq=False)
class DamMesh:
    """The dam's nodes and elements come first, and the rock's after them."""

    section: DamSection
    nodes: Array
    elements: Indices
    zones: Indices
    """[element]: an index in `section.regions`."""
    levels: Array
    """The tops of all the lifts but the last."""

    @cached_property
    def body(self) -> "DamMesh":
        """Without the rock, and numbered alike."""
        own = self.zones < len(self.section.zones)
        elements = self.elements[own]
        nodes = self.nodes[: elements.max() + 1]
        return DamMesh(self.section, nodes, elements, self.zones[own], self.levels)

    @cached_property
    def areas(self) -> Array:
        return areas_and_centroids(self.nodes, self.elements)[0]

    @cached_property
    def centroids(self) -> Array:
        return areas_and_centroids(self.nodes, self.elements)[1]

    @cached_property
    def base(self) -> Indices:
        """The nodes from heel to toe."""
        nodes = np.flatnonzero(self.body.nodes[:, 1] == 0)
        return nodes[np.argsort(self.nodes[nodes, 0])]

    @cached_property
    def base_elements(self) -> Indices:
        """The dam's element on each interval of `base`."""
        ends = zip(self.base[:-1].tolist(), self.base[1:].tolist(), strict=True)
        return np.array([self._owners[side] for side in ends])

    @cached_property
    def upstream_face(self) -> Indices:
        """The nodes from the heel up to the crest."""
        before = {b: a for a, b in self._owners if (b, a) not in self._owners}
        face = [int(self.base[0])]
        while self.nodes[face[-1], 1] < self.section.height - 1e-6:
            face.append(before[face[-1]])
        return np.array(face)

    @cached_property
    def base_centre(self) -> int:
        return self._middle_of(self.base)

    @cached_property
    def crest(self) -> int:
        return self._middle_of(np.flatnonzero(self.nodes[:, 1] > self.section.height - 1e-6))

    @cached_property
    def _owners(self) -> dict[tuple[int, int], int]:
        """The dam's element to the left of each side."""
        quads = self.body.elements.tolist()
        return {(quad[k - 1], quad[k]): n for n, quad in enumerate(quads) for k in range(4)}

    def _middle_of(self, nodes: Indices) -> int:
        x = self.nodes[nodes, 0]
        return int(nodes[np.abs(x - (x.min() + x.max()) / 2).argmin()])


def mesh_of(section: DamSection) -> DamMesh:
    levels = _lift_levels(section)
    regions = section.regions
    mesh = mesh_polygons([r.shape for r in regions], [r.mesh_size for r in regions], list(levels))
    return DamMesh(section, mesh.nodes, mesh.elements, mesh.zones, levels)


def _lift_levels(section: DamSection) -> Array:
    """Equal lifts, but a joint moves to a corner that is near, rather than leave a sliver."""
    lift = section.height / section.dam.lifts
    corners = shapely.get_coordinates([zone.shape for zone in section.zones])[:, 1]
    levels = lift * np.arange(1, section.dam.lifts)
    nearest = corners[np.abs(levels[:, None] - corners).argmin(axis=1)]
    reach = min(0.4 * lift, max(zone.mesh_size for zone in section.zones))
    return np.where(np.abs(nearest - levels) <= reach, nearest, np.round(levels, 6))
