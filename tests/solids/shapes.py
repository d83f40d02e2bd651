"""Small solids and motions for the tests."""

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
)
from suimon.model._cut import cut_gauges
from suimon.model._reservoir import Reservoir
from suimon.model._viscous_boundary import ViscousBoundary

CSG = Elastic(modulus=2e6, poisson=0.25)
DENSITY = 2.3
SHEAR_SPEED, PRESSURE_SPEED = np.sqrt(np.array([0.8e6, 2.4e6]) / DENSITY)
DAMPING = Rayleigh.at_periods(0.1, 0.28, 0.166)


def quads(grid):
    corners = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.stack(corners, axis=2).reshape(-1, 4)


def meshed(x, y, **changes):
    """A solid on a grid of points, fixed along its first row, and the grid's node numbers."""
    grid = np.arange(x.size).reshape(x.shape)
    elements, fixed = quads(grid), np.zeros((x.size, 2), dtype=bool)
    fixed[grid[0]] = True
    nodes = np.column_stack([x.ravel(), y.ravel()])
    solid = PlaneSolid(
        nodes=nodes, elements=elements, materials=(CSG,) * len(elements), fixed=fixed
    )
    return DynamicSolid(solid=solid, densities=np.full(len(elements), DENSITY), **changes), grid


def block(width, height, columns, rows):
    return meshed(
        *np.meshgrid(np.linspace(0, width, columns + 1), np.linspace(0, height, rows + 1))
    )


def trapezoid(columns, rows):
    across, y = np.meshgrid(np.linspace(-1, 1, columns + 1), np.linspace(0, 50, rows + 1))
    return meshed(across * (44 - 0.8 * y), y)


def with_elements(model, elements):
    count = len(elements)
    solid = replace(model.solid, elements=elements, materials=(CSG,) * count)
    return replace(model, solid=solid, densities=np.full(count, DENSITY))


def with_triangles(model, every=3):
    elements = model.solid.elements
    split, kept = elements[::every], np.delete(elements, np.s_[::every], axis=0)
    return with_elements(model, np.vstack([kept, split[:, [0, 1, 2, 2]], split[:, [0, 2, 3, 3]]]))


def damped(model):
    """The lower half less than the upper, so that no single Rayleigh pair describes it."""
    heights = model.solid.nodes[model.solid.elements, 1].mean(axis=1)
    light = Rayleigh.at_periods(0.05, 0.28, 0.166)
    damping = tuple(DAMPING if y > np.median(heights) else light for y in heights)
    return replace(model, damping=damping, added_mass_damping=DAMPING.mass)


def wet_dam(form="lumped_mass", columns=12, rows=10):
    model, grid = trapezoid(columns, rows)
    water = Reservoir(nodes=model.solid.nodes, face=grid[:, 0], level=43.0)
    return replace(damped(with_triangles(model)), added_mass=getattr(water, form)()), grid


def dam_on_rock(form="lumped_mass", columns=10, rows=8):
    """The boundary, and the dam's node numbers."""
    model, grid = trapezoid(columns, rows)
    beside = np.linspace(44, 164, 11)[1:]
    line = np.concatenate([-beside[::-1], model.solid.nodes[grid[0], 0], beside])
    x, y = np.meshgrid(line, np.linspace(-60, 0, 11))
    rock = grid.size + np.arange(x.size).reshape(x.shape)
    # The rock's own nodes under the dam stay in the list, attached to nothing.
    rock[-1, 10:-10] = grid[0]
    nodes = np.vstack([model.solid.nodes, np.column_stack([x.ravel(), y.ravel()])])
    model = replace(
        model, solid=replace(model.solid, nodes=nodes, fixed=np.zeros_like(nodes, bool))
    )
    model = damped(with_elements(model, np.vstack([model.solid.elements, quads(rock)])))
    water = Reservoir(nodes=nodes, face=grid[:, 0], level=45.0, floor=rock[-1, :10])
    return ViscousBoundary(replace(model, added_mass=getattr(water, form)())), grid


def noise(states, step=0.01):
    hertz = np.fft.rfftfreq(states, step)[:, None]
    white = np.fft.rfft(np.random.default_rng(2).standard_normal((states, 2)), axis=0)
    shaped = np.fft.irfft(white * hertz / (1 + hertz) / (1 + (hertz / 7) ** 4), states, axis=0)
    shaped *= np.sin(np.linspace(0, np.pi, states))[:, None]
    return 3 * shaped / np.abs(shaped).max()


def shaking_job(model, grid, states, boundary=None, **changes):
    """Gauges of each kind, and a watch on every element and on one group."""
    accelerations, crest = noise(states), int(grid[-1, 0])
    heights = model.solid.nodes[model.solid.elements, 1].mean(axis=1)
    points = (*((element,) for element in range(len(heights))), (0, 1, 5))
    analysis = Shaking(
        accelerations=accelerations,
        step=0.01,
        loads=boundary.loads(accelerations, 0.01) if boundary else (),
        gauges=(
            *cut_gauges(model, np.flatnonzero(heights > 0), grid[0]),
            Gauge(displacements=((crest, 0, 1.0), (int(grid[0, 0]), 0, -1.0))),
            Gauge(velocities=((crest, 1, 1.0),)),
            Gauge(accelerations=((crest, 0, 1.0),)),
            Gauge(stresses=((0, 1, 1.0), (1, 2, -2.0))),
        ),
        watch=StressWatch(
            points=points,
            static_stresses=np.outer(50 - heights, (-4.0, -15.0, 1.0)),
            cohesions=np.full(len(points), 1000.0),
            friction_angles=np.full(len(points), 0.75),
        ),
    )
    return Job(model=model, analysis=replace(analysis, **changes))


def difference(one, other):
    """The greatest among gauges and envelopes, each as a share of its own peak."""
    found = list(np.abs(one.gauges - other.gauges).max(axis=0) / np.abs(other.gauges).max(axis=0))
    for name in ("major", "minor"):
        ours, theirs = (getattr(each.envelopes, name).values for each in (one, other))
        found.append(np.abs(ours - theirs).max() / np.abs(theirs).max())
    ours, theirs = (1 / each.envelopes.shear_factor.values for each in (one, other))
    return max(*found, np.abs(ours - theirs).max() / np.abs(theirs).max())
