from dataclasses import replace

import numpy as np
import pytest

from solids.shapes import (
    PRESSURE_SPEED,
    SHEAR_SPEED,
    block,
    dam_on_rock,
    damped,
    meshed,
    noise,
)
from suimon.model import Elastic, Gauge, Job, NormalMass, Shaking, ShakingResponse, VaryingLoad
from suimon.model._pull_back import pull_back
from suimon.model._viscous_boundary import ViscousBoundary


def accelerations_at(session, boundary, nodes, motion, step, loads=None):
    """[state, node, (x, y)]"""
    gauges = tuple(Gauge(accelerations=((int(n), k, 1.0),)) for n in nodes for k in (0, 1))
    loads = loads or boundary.loads(motion, step)
    analysis = Shaking(accelerations=motion, step=step, loads=loads, gauges=gauges)
    response = session.solve(Job(model=boundary.model, analysis=analysis), ShakingResponse)
    return response.gauges.reshape(len(motion), -1, 2)


def ricker(times):
    squared = (np.pi * 4 * (times - 0.3)) ** 2
    return (1 - 2 * squared) * np.exp(-squared)


@pytest.mark.parametrize(("direction", "speed"), [(0, SHEAR_SPEED), (1, PRESSURE_SPEED)])
def test_a_pulse_rises_doubles_at_the_surface_and_leaves(either, direction, speed):
    model, grid = block(4, 100, 2, 50)
    times, rise = np.arange(800) * 0.002, 100 / speed
    motion = np.outer(ricker(times), np.eye(2)[direction])
    found = accelerations_at(either, ViscousBoundary(model), grid[[-1, 0], 1], motion, 0.002)
    assert found[:, 0, direction] == pytest.approx(ricker(times - rise), abs=0.005)
    bottom = (ricker(times) + ricker(times - 2 * rise)) / 2
    assert found[:, 1, direction] == pytest.approx(bottom, abs=0.005)
    assert np.abs(found[times > 0.6 + 2 * rise]).max() < 4e-4
    assert np.abs(found[:, :, 1 - direction]).max() < 1e-4


def test_a_wave_from_inside_leaves_through_a_side(scipy):
    model, grid = block(200, 2, 100, 1)
    boundary = ViscousBoundary(model)
    # Only the right side's dashpots, on a bar that cannot swell.
    dashpots, bar = boundary.model.dashpots, boundary.model
    right = replace(dashpots, nodes=dashpots.nodes[-2:], coefficients=dashpots.coefficients[-2:])
    bar.solid.fixed[:, 1] = True
    times = np.arange(600) * 0.002
    push = VaryingLoad(nodes=grid[:, 0], forces=np.array([(1.0, 0)] * 2), factors=ricker(times))
    gauge = Gauge(stresses=((50, 0, -1.0),))
    analysis = Shaking(accelerations=np.zeros((600, 2)), step=0.002, loads=(push,), gauges=(gauge,))
    response = scipy.solve(
        Job(model=replace(bar, dashpots=right), analysis=analysis), ShakingResponse
    )
    assert response.gauges[:, 0] == pytest.approx(ricker(times - 101 / PRESSURE_SPEED), abs=0.005)


def test_level_layered_ground_under_water_moves_as_one(scipy):
    model, grid = block(80, 40, 8, 10)
    soft = (Elastic(modulus=4e5, poisson=0.35),) * 40
    water = NormalMass(
        nodes=grid[-1], masses=300 * np.array([0.5, *[1] * 7, 0.5]), normals=np.tile([0, 1], (9, 1))
    )
    solid = replace(model.solid, materials=model.solid.materials[:40] + soft)
    boundary = ViscousBoundary(damped(replace(model, solid=solid, added_mass=water)))
    loads = boundary.loads(noise(200), 0.01, datum=noise(200)[::-1], rock_push=noise(200)[:, ::-1])
    found = accelerations_at(scipy, boundary, grid[-1], noise(200), 0.01, loads)
    assert np.ptp(found, axis=1).max() < 1e-4 * np.abs(found).max()


@pytest.mark.parametrize("shrill", [False, True])
def test_the_motion_asked_for_at_the_base_is_reproduced_there(scipy, shrill):
    boundary, grid = dam_on_rock("full_mass")
    node, target = int(grid[0, 5]), noise(1000, step=0.03 if shrill else 0.007)
    pulled = pull_back(boundary, node, target, 0.01, lambda job: scipy.solve(job, ShakingResponse))
    found = accelerations_at(scipy, boundary, [node], pulled.accelerations, 0.01, pulled.loads)
    found, target = found[:, 0], np.vstack([np.zeros((pulled.lead, 2)), target])
    misfits = np.abs(found - target).max(axis=0) / np.abs(target).max(axis=0)
    assert misfits.max() < 0.01  # It varies with rounding, and so with the number of threads.
    assert pulled.bypassed.any() == shrill
    assert misfits == pytest.approx(pulled.misfits, abs=0.005)


def test_sloping_sides_are_refused():
    x, y = np.meshgrid(np.arange(3.0), np.arange(3.0))
    with pytest.raises(ValueError, match="upright sides"):
        ViscousBoundary(meshed(x + 0.2 * y, y)[0])
