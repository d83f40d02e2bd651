"""The five ways of giving the reservoir to a gate that is analysed alone."""

import time
from dataclasses import replace

import numpy as np

from suimon._arrays import Array
from suimon.model import Job
from suimon.model._dynamics import Rayleigh
from suimon.model.space import SpaceHistory, SpaceInertia, SpaceMass, SpaceModel, SpaceShaking
from suimon.solvers._session import Session
from suimon.structures.spillway._input.parts import VariantName
from suimon.structures.spillway._model.drive import Drive
from suimon.structures.spillway._model.fields import ShakenGate
from suimon.structures.spillway._model.water import WaterOnSkin


def model_of(
    water: WaterOnSkin, variant: VariantName, damping: Rayleigh | None = None
) -> SpaceModel:
    frame, added = water.frame, None
    if variant in ("full", "distributed"):
        masses = (water.matrix + water.matrix.T) / 2
    else:
        # Shaken as one body, a node moves along its normal by only this share.
        masses = (water.f1 if variant == "diagonal" else water.westergaard) / water.downstream
    if variant != "westergaard_load":
        nodes, normals = frame.loaded[water.wet], frame.normals[water.wet]
        added = SpaceMass(nodes=nodes, normals=normals, masses=masses)
    return replace(frame.model, added_mass=added, damping=damping)


def shake(
    water: WaterOnSkin, variant: VariantName, damping: Rayleigh, drive: Drive, solver: Session
) -> ShakenGate:
    start = time.perf_counter()
    job, pushes = shaking_job(water, variant, damping, drive)
    history = solver.solve(job, SpaceHistory)
    return ShakenGate(water, job, history, pushes, time.perf_counter() - start)


def shaking_job(
    water: WaterOnSkin, variant: VariantName, damping: Rayleigh, drive: Drive
) -> tuple[Job, Array]:
    """(M + m)ẍ + Cẋ + Kx = −(M + m)·e·ÿ + f2, and the water's pushes in it."""
    model = model_of(water, variant, damping)
    pushes, factors = _water_loads(water, variant, drive)
    pushes, factors = water.on_all(pushes), np.column_stack([drive.support, factors])
    forces = np.concatenate([SpaceInertia(model).ground(0)[None], water.frame.pushed(pushes)])
    job = Job(model=model, analysis=SpaceShaking(forces=forces, factors=factors, step=drive.step))
    return job, pushes


def _water_loads(water: WaterOnSkin, variant: VariantName, drive: Drive) -> tuple[Array, Array]:
    """Those that no added mass brings: [load, wet node], and their factors [state, load]."""
    match variant:
        case "westergaard_load":
            return -water.westergaard[None], drive.support[:, None]
        case "westergaard_mass":
            return np.zeros((0, len(water.wet))), np.zeros((len(drive.support), 0))
        case "diagonal" | "full":
            return -water.f2[None], drive.point[:, None]
        case "distributed":
            fluxes = water.reservoir.wall_flux(drive.walls) @ drive.shapes.T
            return -water.forces(fluxes).T, drive.factors
