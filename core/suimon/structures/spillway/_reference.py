"""Running the coupled model, and taking from it the motions that drive the gate alone."""

import time
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon.model import Job
from suimon.model._dynamics import Rayleigh
from suimon.model.space import SpaceHistory, SpaceInertia, SpaceShaking
from suimon.solvers._session import Session
from suimon.structures.spillway._coupled import Block
from suimon.structures.spillway._drive import Drive, point_height
from suimon.structures.spillway._fields import Shaken
from suimon.structures.spillway._modes import Modes, find_modes

_BEYOND_THE_GATE = 1.5


@dataclass(frozen=True, eq=False)
class Reference:
    block: Block
    gate_period: float
    dam_period: float
    gate_damping: Rayleigh
    concrete_damping: Rayleigh


def reference_of(block: Block, alone: Modes, solver: Session) -> Reference:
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


def shake_whole(reference: Reference, ground: Array, step: float, solver: Session) -> Shaken:
    start, water = time.perf_counter(), reference.block.water
    model = reference.block.model(reference.gate_damping, reference.concrete_damping)
    forces = SpaceInertia(model).ground(0)[None]
    job = Job(model=model, analysis=SpaceShaking(forces=forces, factors=ground[:, None], step=step))
    history, no_pushes = solver.solve(job, SpaceHistory), np.zeros((0, len(water.frame.loaded)))
    return Shaken(water, job, history, no_pushes, time.perf_counter() - start)


def drive_from(block: Block, whole: Shaken) -> Drive:
    outline, motions = block.frame.outline, whole.motions
    pins = [node for _, node, directions in block.frame.supports if 0 in directions]
    height = point_height(outline)
    across = outline.width / 2 if height <= outline.sill else 0.0
    nodes, shares = block.weights_at(outline.nose, height, across)
    support, point = motions[:, pins, 0].mean(axis=1), motions[:, nodes, 0] @ shares
    face = motions[:, block.wall_nodes, block.wall_directions] * (block.wall_nodes >= 0)
    rates = whole.rates
    return Drive.of(whole.shaking.step, rates @ support, rates @ point, block.walls, rates @ face)
