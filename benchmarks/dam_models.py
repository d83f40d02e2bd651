"""The dams and the shaking that benchmarks/dam_solvers.py times."""

from dataclasses import replace

import numpy as np

from suimon.model import (
    DynamicSolid,
    Elastic,
    Gauge,
    Job,
    PlaneSolid,
    Rayleigh,
    Shaking,
    StressWatch,
    VaryingLoad,
)
from suimon.model._cut import cut_gauges
from suimon.model._reservoir import Reservoir
from suimon.model._viscous_boundary import ViscousBoundary

STEP = 0.01
CSG, ROCK = Elastic(modulus=2e6, poisson=0.25), Elastic(modulus=2e6, poisson=0.3)
DAMPING = Rayleigh.at_periods(0.1, 0.28, 0.166)


def record(states: int) -> np.ndarray:
    """Noise of 3 and 2 m/s² at its peaks, flat from 1 to 8 Hz: harder to reduce than a record."""
    hertz = np.fft.rfftfreq(states, STEP)[:, None]
    noise = np.fft.rfft(np.random.default_rng(1).standard_normal((states, 2)), axis=0)
    shaped = np.fft.irfft(
        noise * hertz**2 / (1 + hertz**2) / (1 + (hertz / 8) ** 2), states, axis=0
    )
    shaped *= np.sin(np.linspace(0, np.pi, states))[:, None]
    return np.asarray(shaped / np.abs(shaped).max(axis=0) * (3, 2))


def quads(grid: np.ndarray) -> np.ndarray:
    corners = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.stack(corners, axis=2).reshape(-1, 4)


def dam_job(columns: int, rows: int, states: int, on_rock: bool, full_mass: bool = False) -> Job:
    """The 50 m trapezoid: empty on a fixed base, or with 45 m of water on 388 × 100 m of rock."""
    across, y = np.meshgrid(np.linspace(-1, 1, columns + 1), np.linspace(0, 50, rows + 1))
    nodes = np.column_stack([(across * (44 - 0.8 * y)).ravel(), y.ravel()])
    dam = np.arange(len(nodes)).reshape(y.shape)
    elements, watched = quads(dam), rows * columns
    if on_rock:
        beside = 44 + 150 * np.linspace(0, 1, columns // 4 + 1)[1:] ** 1.3
        line = np.concatenate([-beside[::-1], nodes[dam[0], 0], beside])
        x, y = np.meshgrid(line, -100 * np.linspace(1, 0, rows // 2 + 1) ** 1.3)
        rock = len(nodes) + np.arange(x.size).reshape(x.shape)
        rock[-1, len(beside) : -len(beside)] = dam[0]
        used, elements = np.unique(np.vstack([elements, quads(rock)]), return_inverse=True)
        nodes = np.vstack([nodes, np.column_stack([x.ravel(), y.ravel()])])[used]
        floor = rock[-1, : len(beside)]
    model = DynamicSolid(
        solid=PlaneSolid(
            nodes=nodes,
            elements=elements,
            materials=(CSG,) * watched + (ROCK,) * (len(elements) - watched),
            fixed=np.repeat(nodes[:, 1:] == 0, 2, axis=1),
        ),
        densities=np.full(len(elements), 2.3),
        damping=(DAMPING,) * len(elements),
        added_mass_damping=DAMPING.mass,
    )
    accelerations = record(states)
    loads: tuple[VaryingLoad, ...] = ()
    if on_rock:
        water = Reservoir(nodes=nodes, face=dam[:, 0], level=45.0, floor=floor)
        added = water.full_mass() if full_mass else water.lumped_mass()
        boundary = ViscousBoundary(replace(model, added_mass=added))
        model, loads = boundary.model, boundary.loads(accelerations, STEP)
    crest = int(dam[-1, columns // 2])
    weight = np.outer(50 - nodes[elements, 1].mean(axis=1), (-4.0, -15.0, 0.0))
    shaking = Shaking(
        accelerations=accelerations,
        step=STEP,
        loads=loads,
        gauges=(
            Gauge(displacements=((crest, 0, 1.0), (int(dam[0, columns // 2]), 0, -1.0))),
            Gauge(accelerations=((crest, 0, 1.0),)),
            *cut_gauges(model, np.arange(watched), dam[0]),
        ),
        watch=StressWatch(
            points=tuple((element,) for element in range(watched)),
            static_stresses=weight,
            cohesions=np.full(watched, 1000.0),
            friction_angles=np.full(watched, 0.75),
        ),
    )
    return Job(model=model, analysis=shaking)
