"""An incompressible reservoir without surface waves, as mass added to the solid that it wets."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array, Indices
from suimon.actions._water import WESTERGAARD_FACTOR
from suimon.model._dynamics import FullMass, NormalMass
from suimon.model._fluid_mesh import laplacian, triangulate

_ROWS = 48
# The pressure decays as exp(−πx / 2h), and its echo from the far end twice as fast.
_DEPTHS_UPSTREAM = 3.0
# A flatter face hardly moves the water horizontally, so that motion cannot calibrate its mass.
_LEAST_STEEPNESS = 0.3


@dataclass(frozen=True, kw_only=True, eq=False)
class Reservoir:
    """The water lies at smaller x than its face, which may have any shape.

    Beyond the far end the water stays still horizontally, as it does in an endless reservoir.
    """

    nodes: Array
    """[node, (x, y)]: of the solid."""
    face: Sequence[int] | Indices
    """From the heel up to the water's level or beyond."""
    level: float
    floor: Sequence[int] | Indices = ()
    """The rock's surface from the far end up to, but without, the heel.

    With none, the floor is level with the heel and moves with the ground.
    """
    density: float = 1.0

    def __post_init__(self) -> None:
        heights = self.nodes[self._chain, 1]
        if heights[: len(self.floor) + 1].max() >= self.level:
            raise ValueError("the water must cover the reservoir's floor and the heel")
        if heights.max() < self.level - 1e-9 * (self.level - heights.min()):
            raise ValueError("the water is above the top of its face")

    def full_mass(self) -> FullMass:
        """By finite elements."""
        masses = self._solution[0]
        return FullMass(nodes=self._wet, matrix=masses[:-2, :-2], ground_coupling=masses[:-2, -2:])

    def lumped_mass(self) -> NormalMass:
        """Masses that give the pressure of the finite elements when all shakes as one body.

        On a rigid floor that holds in both directions. On rock it holds for the face under
        horizontal shaking and for the floor under vertical.
        """
        masses = self._solution[0]
        rigid = (masses @ np.tile(np.eye(2), (len(self._wet) + 1, 1)))[:-2].reshape(-1, 2, 2)
        normals = self._normals()
        pushed = np.einsum("ki,kij->kj", normals, rigid)
        steep = np.abs(normals[:, 0]) >= _LEAST_STEEPNESS
        lumped = np.einsum("kj,kj->k", pushed, normals)
        lumped[steep] = pushed[steep, 0] / normals[steep, 0]
        lumped = np.maximum(lumped, 0.0)
        rest = rigid - np.einsum("k,ki,kj->kij", lumped, normals, normals)
        coupling = None if len(self.floor) else rest.reshape(-1, 2)
        return NormalMass(nodes=self._wet, masses=lumped, normals=normals, ground_coupling=coupling)

    def westergaard_mass(self) -> NormalMass:
        """7/8 ρ √(h z) on each unit of the face's area, at depth z. The floor carries none."""
        heel = len(self.floor)
        line, ends = self._line[heel:], self._ends[heel:, heel:]
        along = (np.arange(32) + 0.5) / 32
        depths = self.level - line[:-1, 1:] - np.diff(line[:, 1])[:, None] * along
        per_area = WESTERGAARD_FACTOR * self.density * np.sqrt((self.level - line[0, 1]) * depths)
        parts = per_area * np.hypot(*np.diff(line, axis=0).T)[:, None] / len(along)
        masses = ends[:-1].T @ (parts @ (1 - along)) + ends[1:].T @ (parts @ along)
        return NormalMass(nodes=self._wet[heel:], masses=masses, normals=self._normals(heel))

    def pressures(self) -> Array:
        """[face node, direction]: the compression when all accelerates as one body at 1 m/s²."""
        submerged = self._solution[1][len(self.floor) : -1]
        return np.vstack([submerged, np.zeros((len(self.face) - len(submerged), 2))])

    @cached_property
    def _chain(self) -> Indices:
        return np.array([*self.floor, *self.face], dtype=np.intp)

    @cached_property
    def _wet(self) -> Indices:
        """The nodes under water, and the next."""
        heights = self.nodes[self._chain, 1]
        dry = heights >= self.level - 1e-6 * (self.level - heights.min())
        return self._chain[: int(np.argmax(dry)) + 1]

    @cached_property
    def _ends(self) -> Array:
        """[corner of the wet line, wet node]: each corner is a node, but for the water's edge."""
        below, above = self.nodes[self._wet[-2:], 1]
        share = min((self.level - below) / (above - below), 1.0)
        ends = np.eye(len(self._wet))
        ends[-1, -2:] = 1 - share, share
        return ends

    @cached_property
    def _line(self) -> Array:
        return np.asarray(self._ends @ self.nodes[self._wet])

    def _normals(self, first: int = 0) -> Array:
        """Out of the water, at the wet nodes from `first` on."""
        sides = np.diff(self._line[first:], axis=0)[:, ::-1] * (1, -1)
        summed = np.vstack([sides, (0, 0)]) + np.vstack([(0, 0), sides])
        return np.asarray(summed / np.hypot(*summed.T)[:, None])

    @cached_property
    def _solution(self) -> tuple[Array, Array]:
        """The mass over the wet nodes and then the ground, and the wet line's rigid pressures."""
        from scipy.sparse.linalg import splu

        line, count = self._line, len(self._wet)
        depth = self.level - line[:, 1].min()
        rigid = 0 if len(self.floor) else 1
        if rigid:
            line = np.vstack([(line[:, 0].min() - _DEPTHS_UPSTREAM * depth, line[0, 1]), line])
        # A shallow pool over a long floor must not ask for millions of points.
        spacing = max(depth / _ROWS, np.sqrt(depth * np.ptp(line[:, 0]) / 30_000))
        outline = np.vstack([line, (line[0, 0], line[-1, 1])])
        points, triangles, positions = triangulate(outline, spacing)

        # Walls are the outline's pieces up to the water's edge; the surface follows them.
        walls = int(np.searchsorted(positions, len(line) - 1))
        at = positions[: walls + 1] - rigid
        shapes = np.column_stack([np.interp(at, np.arange(count), end) for end in self._ends.T])
        shapes = np.column_stack([shapes, np.zeros(len(at))])
        starts, finishes = shapes[:-1].copy(), shapes[1:].copy()
        starts[at[:-1] < 0] = finishes[at[:-1] < 0] = np.eye(count + 1)[-1]
        areas = np.diff(points[: walls + 1], axis=0)[:, None, ::-1] * (1, -1)
        outflow = np.zeros((len(points), count + 1, 2))
        outflow[:walls] += (starts / 3 + finishes / 6)[:, :, None] * areas
        outflow[1 : walls + 1] += (starts / 6 + finishes / 3)[:, :, None] * areas

        free = np.ones(len(points), dtype=bool)
        free[walls : np.searchsorted(positions, len(line)) + 1] = False
        flows = outflow.reshape(len(points), -1)[free]
        moving = flows.any(axis=0)
        suctions = np.zeros((walls + 1, flows.shape[1]))
        factor = splu(laplacian(points, triangles)[free][:, free].tocsc(), "MMD_AT_PLUS_A")
        suctions[:walls, moving] = self.density * factor.solve(flows[:, moving])[:walls]
        masses = flows[:walls].T @ suctions[:walls]
        corners = np.searchsorted(at, np.arange(count))
        return (masses + masses.T) / 2, -suctions[corners].reshape(count, -1, 2).sum(axis=1)
