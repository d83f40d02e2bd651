"""The reference: a block of the dam with a half pier at each side, the gate, and the reservoir."""

import time
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from suimon._arrays import Array, Indices
from suimon._units import MPA
from suimon.model import Job
from suimon.model._dynamics import Rayleigh
from suimon.model.space import (
    Bricks,
    SpaceHistory,
    SpaceInertia,
    SpaceMass,
    SpaceModel,
    SpaceShaking,
    Tie,
)
from suimon.solvers._session import Session
from suimon.structures._dam_site.material import Material
from suimon.structures.spillway._input.fluid_grid import hats
from suimon.structures.spillway._input.outline import divided
from suimon.structures.spillway._model.drive import Drive, point_height
from suimon.structures.spillway._model.fields import ShakenGate
from suimon.structures.spillway._model.modes import GateModes, find_modes
from suimon.structures.spillway._model.reservoir import Walls
from suimon.structures.spillway._model.water import WaterOnSkin

_TONNE = 1000.0
_CORNERS = [(y, z, x) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
_BEYOND_THE_GATE = 1.5


class CoupledBlock:
    """Its nodes follow the gate's. The base is fixed, and the sides are planes of symmetry."""

    def __init__(self, water: WaterOnSkin, material: Material, coarsening: int = 1) -> None:
        self.water, self.frame, self._material = water, water.frame, material
        outline, bay, table = (
            self.frame.outline,
            self.frame.spillway.bay,
            self.frame.spillway.coupled,
        )
        assert table is not None
        size, half, width = coarsening * table.mesh_size_m, bay.pier_width_m / 2, outline.width
        self.ys = divided(np.array([0, outline.sill, outline.sill + bay.pier_height_m]), size)
        self.zs = divided(np.array([-half, 0, width / 2, width, width + half]), size)
        self.xs = divided(outline.nose + np.array([0, bay.pier_length_m]), size)
        """At and above the sill."""
        below = np.maximum(outline.sill - self.ys, 0)
        slopes = np.linspace(-bay.upstream_slope, table.downstream_slope, len(self.xs))
        x = (self.xs + np.outer(below, slopes))[:, None]
        places = np.stack(np.broadcast_arrays(x, self.ys[:, None, None], self.zs[:, None]), -1)

        middles = (self.zs[1:] + self.zs[:-1]) / 2
        solid = (below[:-1, None] > 0) | (middles < 0) | (middles > width)
        cells = np.argwhere(np.repeat(solid[:, :, None], len(self.xs) - 1, axis=2))
        corners = tuple((cells[:, None] + _CORNERS).T.swapaxes(1, 2))
        used = np.zeros(places.shape[:3], bool)
        used[corners] = True
        self.ids = np.full(used.shape, -1)
        """[y, z, x], and −1 in the bay."""
        self.ids[used] = len(self.frame.nodes) + np.arange(used.sum())
        self.nodes, self.bricks = np.vstack([self.frame.nodes, places[used]]), self.ids[corners]
        self.walls = Walls(self.ys, self.zs, self.xs)
        face, floor = self.ids[:, :, 0].ravel(), self.ids[np.count_nonzero(below)].T.ravel()
        self.wall_nodes = np.concatenate([face, face, floor])
        self.wall_directions = np.repeat([0, 1, 1], [len(face), len(face), len(floor)])
        self._model = self._assembled()

    def model(self, gate: Rayleigh | None = None, concrete: Rayleigh | None = None) -> SpaceModel:
        assert self._model.bricks is not None
        bricks = replace(self._model.bricks, damping=concrete)
        return replace(self._model, bricks=bricks, damping=gate)

    def weights_at(self, x: float, y: float, z: float) -> tuple[Indices, Array]:
        """Nodes and their shares at a point on the upstream face, or at or above the sill."""
        along = [
            hats(line, np.array([at]))[0] for line, at in ((self.ys, y), (self.zs, z), (self.xs, x))
        ]
        shares = np.einsum("i,j,k->ijk", *along)
        return self.ids[shares > 1e-9], shares[shares > 1e-9]

    def _assembled(self) -> SpaceModel:
        gate, material, count = self.frame.model, self._material, len(self.frame.nodes)
        fixed = np.ones((len(self.nodes), 6), bool)
        fixed[count:, :2] = self.nodes[count:, 1:2] == 0
        fixed[count:, 2] = fixed[count:, 0] | np.isin(self.nodes[count:, 2], self.zs[[0, -1]])
        fixed[:count] = gate.fixed
        fixed[:count, :2] = False
        corners = self.nodes[self.bricks]
        sides = corners[:, [1, 2], 0] - corners[:, [0, 3], 0]
        volumes = sides.mean(axis=1) * (corners[:, 6, 1:] - corners[:, 0, 1:]).prod(axis=1)
        masses = np.pad(gate.masses, (0, len(self.nodes) - count))
        np.add.at(masses, self.bricks, (material.density_kg_m3 / _TONNE * volumes / 8)[:, None])
        modulus = (material.dynamic_E_MPa or material.E_MPa) * MPA
        return replace(
            gate,
            nodes=self.nodes,
            fixed=fixed,
            masses=masses,
            bricks=Bricks(nodes=self.bricks, modulus=modulus, poisson=material.poisson),
            ties=self._ties(),
            added_mass=self._added_mass(),
        )

    def _ties(self) -> tuple[Tie, ...]:
        """The sill bears on the block, and the other supports on the side of the nearer pier."""
        ties, width = [], self.frame.outline.width
        for _, node, directions in self.frame.supports:
            x, y, z = self.nodes[node]
            nodes, shares = self.weights_at(x, y, width * (z > width / 2) if 0 in directions else z)
            weights = tuple(zip(nodes.tolist(), shares.tolist(), strict=True))
            ties += [Tie(node=node, direction=k, weights=weights) for k in directions if k < 2]
        return tuple(ties)

    def _added_mass(self) -> SpaceMass:
        water, frame = self.water, self.frame
        walls = water.reservoir.wall_flux(self.walls)
        wet = np.flatnonzero((abs(walls).sum(axis=0) > 0) & (self.wall_nodes >= 0))
        flux = sparse.hstack([water.flux, walls[:, wet]])
        matrix = flux.T @ water.reservoir.pressures(flux.toarray())
        return SpaceMass(
            nodes=np.concatenate([frame.loaded[water.wet], self.wall_nodes[wet]]),
            normals=np.vstack([frame.normals[water.wet], np.eye(3)[self.wall_directions[wet]]]),
            masses=(matrix + matrix.T) / 2,
        )


@dataclass(frozen=True, eq=False)
class Reference:
    block: CoupledBlock
    gate_period: float
    dam_period: float
    gate_damping: Rayleigh
    concrete_damping: Rayleigh


def reference_of(block: CoupledBlock, alone: GateModes, solver: Session) -> Reference:
    """`alone` are the modes of the gate with its full added mass, whose damping it keeps."""
    spillway, count = block.frame.spillway, len(block.frame.nodes)
    assert spillway.coupled is not None
    assert spillway.damping is not None
    modes = find_modes(block.model(), solver, alone.main_period / _BEYOND_THE_GATE)
    if modes.shares.max() < 1 - modes.shares.sum():
        modes = find_modes(block.model(), solver)
    # The gate's mode is the one with most of its strain energy in the shape of the gate's own.
    forces = alone.shapes.resistance[alone.main]
    likeness = np.tensordot(modes.shapes.displacements[:, :count], forces, 2) * modes.periods
    return Reference(
        block,
        float(modes.periods[np.abs(likeness).argmax()]),
        modes.main_period,
        alone.damping(spillway.damping),
        modes.damping(spillway.coupled.damping),
    )


def shake_whole(reference: Reference, ground: Array, step: float, solver: Session) -> ShakenGate:
    start, water = time.perf_counter(), reference.block.water
    model = reference.block.model(reference.gate_damping, reference.concrete_damping)
    forces = SpaceInertia(model).ground(0)[None]
    job = Job(model=model, analysis=SpaceShaking(forces=forces, factors=ground[:, None], step=step))
    history, no_pushes = solver.solve(job, SpaceHistory), np.zeros((0, len(water.frame.loaded)))
    return ShakenGate(water, job, history, no_pushes, time.perf_counter() - start)


def drive_from(block: CoupledBlock, whole: ShakenGate) -> Drive:
    outline, motions = block.frame.outline, whole.motions
    pins = [node for _, node, directions in block.frame.supports if 0 in directions]
    height = point_height(outline)
    across = outline.width / 2 if height <= outline.sill else 0.0
    nodes, shares = block.weights_at(outline.nose, height, across)
    support, point = motions[:, pins, 0].mean(axis=1), motions[:, nodes, 0] @ shares
    face = motions[:, block.wall_nodes, block.wall_directions] * (block.wall_nodes >= 0)
    rates = whole.rates
    return Drive.of(whole.shaking.step, rates @ support, rates @ point, block.walls, rates @ face)
