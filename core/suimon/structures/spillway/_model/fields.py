"""What the checks read, from a solver's shapes: at rest, and in every state of a time history."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array
from suimon.model import Job
from suimon.model.space import SpaceHistory, SpaceModel, SpaceShaking, SpaceShapes
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.members import POISSON, modulus_of
from suimon.structures.spillway._model.water import WaterOnSkin

_NUMBERS_AT_ONCE = 400_000


@dataclass(frozen=True, eq=False)
class Fields:
    """The first axis of each is the state."""

    beams: Array
    """[state, component, end, beam]: the section's forces in local axes, with tension positive."""
    membrane: Array
    """[state, (across, up, shear), row, column]: the stresses in the skin's plane."""
    sags: Array
    """[state, girder, column]: along the normal, from the chord between the girder's supports."""
    pressures: Array
    """[state, row, stiffener]: the water's, less the skin's own inertia."""
    reactions: Array
    """[state, support, 3]: what each exerts on the gate."""

    def plus(self, other: "Fields", sign: int) -> "Fields":
        join = np.add if sign > 0 else np.subtract
        return Fields(*(join(mine, getattr(other, key)) for key, mine in vars(self).items()))


def at_rest(frame: GateFrame, shapes: SpaceShapes) -> Fields:
    pressures = frame.still_pressures.reshape(1, len(frame.ys), -1)
    reactions = _at_supports(frame, shapes.resistance - frame.static_loads)
    return Fields(*_elastic(frame, shapes), pressures, reactions)


@dataclass(frozen=True, eq=False)
class ShakenGate:
    """A time history of a model that starts with the gate's nodes and wet entries.

    Its first load is the ground's acceleration, and the rest are `pushes`.
    """

    water: WaterOnSkin
    job: Job
    history: SpaceHistory
    pushes: Array
    """[load, loaded node]"""
    seconds: float

    @property
    def shaking(self) -> SpaceShaking:
        assert isinstance(self.job.analysis, SpaceShaking)
        return self.job.analysis

    @cached_property
    def rates(self) -> Array:
        """[state, shape]: with `motions`, the absolute accelerations."""
        return np.column_stack([self.history.accelerations, self.shaking.factors[:, 0]])

    @cached_property
    def motions(self) -> Array:
        """[shape, node, 3]"""
        shapes = self.history.shapes.displacements[:, :, :3]
        return np.concatenate([shapes, np.broadcast_to([1.0, 0.0, 0.0], shapes[:1].shape)])

    @cached_property
    def centre(self) -> Array:
        """The acceleration of the gate's centre along the flow."""
        return self.rates @ self.motions[:, self.water.frame.centre, 0]

    def blocks(self) -> Iterator[tuple[int, Fields]]:
        """The dynamic part, some states at a time, with the number of the first."""
        frame, shapes = self.water.frame, self.history.shapes
        elastic, resisted = _elastic(frame, shapes), _at_supports(frame, shapes.resistance)
        pressures, direct = self._driven()
        weights = np.hstack([self.rates, self.shaking.factors[:, 1:]])
        size = max(_NUMBERS_AT_ONCE // elastic[0][0].size, 1)
        for first in range(0, len(weights), size):
            moved, driven = (w[first : first + size] for w in (self.history.displacements, weights))
            beams, membrane, sags = (np.tensordot(moved, each, 1) for each in elastic)
            reactions = np.tensordot(moved, resisted, 1) - np.tensordot(driven, direct, 1)
            yield (
                first,
                Fields(beams, membrane, sags, np.tensordot(driven, pressures, 1), reactions),
            )

    def _driven(self) -> tuple[Array, Array]:
        """For each of `motions` and `pushes`: the pressures, and the loads on the supports."""
        water, frame, model = self.water, self.water.frame, self.job.model
        assert isinstance(model, SpaceModel)
        resisted = np.zeros((len(self.motions), len(water.wet)))
        if (added := model.added_mass) is not None:
            along = (self.motions[:, added.nodes] * added.normals).sum(axis=2)
            resisted = along @ added.masses if added.masses.ndim == 2 else along * added.masses
        forces = np.vstack([-water.on_all(resisted[:, : len(water.wet)]), self.pushes])
        own = np.pad(self.motions[:, : len(frame.nodes)], ((0, len(self.pushes)), (0, 0), (0, 0)))
        inertia = frame.skin_mass * (own[:, frame.loaded] * frame.normals).sum(axis=2)
        pressures = (forces / frame.areas - inertia).reshape(len(forces), len(frame.ys), -1)
        loads = frame.pushed(forces)[..., :3] - frame.model.masses[:, None] * own
        return pressures, _at_supports(frame, loads)


def _at_supports(frame: GateFrame, forces: Array) -> Array:
    held = np.array([[k in directions for k in range(3)] for _, _, directions in frame.supports])
    return np.asarray(forces[:, [node for _, node, _ in frame.supports], :3] * held)


def _elastic(frame: GateFrame, shapes: SpaceShapes) -> tuple[Array, Array, Array]:
    beams = (shapes.beam_forces * np.array([[-1.0], [1.0]])).transpose(0, 3, 2, 1)
    moved = shapes.displacements[:, frame.grid, :3]
    normal = (moved * frame.row_normals[:, None]).sum(axis=3)[:, frame.girder_rows]
    left, right = frame.held_columns
    between, zs = normal[:, :, left : right + 1], frame.zs[left : right + 1]
    share = (zs - zs[0]) / (zs[-1] - zs[0])
    sags = between - between[:, :, :1] * (1 - share) - between[:, :, -1:] * share
    return np.ascontiguousarray(beams), _membrane(frame, moved), sags


def _membrane(frame: GateFrame, moved: Array) -> Array:
    """At the middle of each facet, which is a rectangle."""
    chords = np.diff(frame.nodes[frame.grid[:, 0]], axis=0)[:, None]
    lengths = np.linalg.norm(chords, axis=2, keepdims=True)
    up = np.diff(moved[:, :, 1:] + moved[:, :, :-1], axis=1) / (2 * lengths)
    across = np.diff(moved[:, 1:] + moved[:, :-1], axis=2) / (2 * np.diff(frame.zs)[:, None])
    tangents = chords / lengths
    wide, long = across[..., 2], (up * tangents).sum(axis=3)
    shear = (1 - POISSON) / 2 * (up[..., 2] + (across * tangents).sum(axis=3))
    strains = np.stack([wide + POISSON * long, long + POISSON * wide, shear], axis=1)
    return modulus_of(frame.skin) / (1 - POISSON**2) * strains
