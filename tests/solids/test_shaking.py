import subprocess
import sys
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from solids.shapes import (
    DENSITY,
    block,
    dam_on_rock,
    difference,
    shaking_job,
    trapezoid,
    wet_dam,
)
from suimon.model import (
    Gauge,
    Job,
    Modal,
    ModalResponse,
    Rayleigh,
    Shaking,
    ShakingResponse,
    VaryingLoad,
    inertia_of,
)
from suimon.solvers import SolverError
from suimon.solvers._session import Session

pytestmark = pytest.mark.long


def shaken(session, job, **changes):
    return session.solve(replace(job, analysis=replace(job.analysis, **changes)), ShakingResponse)


def job_on(ground, states, form="lumped_mass", **size):
    if ground == "fixed":
        return shaking_job(*wet_dam(form, **size), states)
    boundary, grid = dam_on_rock(form, **size)
    return shaking_job(boundary.model, grid, states, boundary)


def test_resonance_is_bounded_by_the_damping_ratio(either):
    model, _ = block(1, 1, 1, 1)
    model.solid.fixed[:, 1] = True
    omega = np.sqrt(0.8e6 / (DENSITY / 2))
    period = 2 * np.pi / omega
    model = replace(model, damping=(Rayleigh.at_periods(0.1, period, period / 3),))
    sine = np.outer(np.sin(2 * np.pi * np.arange(1500) / 100), (1, 0))
    gauge = Gauge(displacements=((2, 0, 1.0),))
    analysis = Shaking(accelerations=sine, step=period / 100, gauges=(gauge,))
    response = shaken(either, Job(model=model, analysis=analysis))
    assert response.gauges[-100:].max() == pytest.approx(1 / omega**2 / 0.2, rel=2e-3)


@pytest.mark.parametrize("ground", ["fixed", "rock"])
def test_the_solvers_agree(sessions, ground):
    job = job_on(ground, 150)
    ours, theirs = (shaken(session, job, method="direct") for session in sessions.values())
    assert difference(ours, theirs) < 1e-5


@pytest.mark.parametrize("form", ["lumped_mass", "full_mass"])
@pytest.mark.parametrize("ground", ["fixed", "rock"])
def test_the_reduced_model_is_as_accurate_as_it_claims(scipy, ground, form):
    job = job_on(ground, 1500, form, columns=24, rows=20)
    reduced, direct = shaken(scipy, job), shaken(scipy, job, method="direct")
    assert (reduced.method, direct.method) == ("reduced", "direct")
    assert difference(reduced, direct) < job.analysis.tolerance


def test_an_undamped_solid_is_reduced_accurately_too(scipy):
    job = shaking_job(*trapezoid(24, 20), 1500)
    assert difference(shaken(scipy, job), shaken(scipy, job, method="direct")) < 1e-3


def test_an_estimate_that_is_not_met_falls_back_and_says_so(scipy):
    job = job_on("fixed", 300)
    response = shaken(scipy, job, tolerance=1e-15)
    assert response.method == "direct"
    assert "against a tolerance of 1.0e-15" in response.log[0]
    assert difference(response, shaken(scipy, job, method="direct")) == 0


def test_envelopes_are_the_extremes_of_every_state(either):
    job = job_on("fixed", 70)
    response, watch = shaken(either, job, snapshots=tuple(range(70))), job.analysis.watch
    stresses = np.array([response.snapshots[k].stresses for k in range(70)]) + watch.static_stresses
    x, y = np.moveaxis(job.model.solid.nodes[job.model.solid.elements[[0, 1, 5]]], 2, 0)
    areas = np.sum(x * np.roll(y, -1, axis=1) - y * np.roll(x, -1, axis=1), axis=1)
    group = np.average(stresses[:, [0, 1, 5]], axis=1, weights=areas)
    tensors = np.concatenate([stresses, group[:, None]], axis=1)[..., [[0, 2], [2, 1]]]
    minor, major = np.moveaxis(np.linalg.eigvalsh(tensors), 2, 0)
    factor = (2000 * np.cos(0.75) - (major + minor) * np.sin(0.75)) / (major - minor)
    envelopes, points = response.envelopes, np.arange(major.shape[1])
    for extreme, history, worst in [
        (envelopes.major, major, major.max(axis=0)),
        (envelopes.minor, minor, minor.min(axis=0)),
        (envelopes.shear_factor, factor, factor.min(axis=0)),
    ]:
        assert extreme.values == pytest.approx(worst, rel=1e-5, abs=1e-3)
        assert history[extreme.states, points] == pytest.approx(worst, rel=1e-5, abs=1e-3)


@pytest.mark.parametrize("form", ["lumped_mass", "full_mass"])
def test_the_base_force_is_the_inertia_of_dam_and_water(scipy, form):
    job = job_on("fixed", 100, form)
    response, inertia = shaken(scipy, job, snapshots=tuple(range(1, 100))), inertia_of(job.model)
    forces = [
        inertia.mass @ snapshot.accelerations.ravel()
        + inertia.damping @ snapshot.velocities.ravel()
        + inertia.ground @ job.analysis.accelerations[state]
        for state, snapshot in sorted(response.snapshots.items())
    ]
    expected = np.reshape(forces, (99, -1, 2)).sum(axis=1)
    assert response.gauges[1:, :2] == pytest.approx(expected, abs=1e-3 * np.abs(expected).max())


@pytest.mark.parametrize("method", ["auto", "direct"])
def test_memory_does_not_grow_with_the_fields_of_a_longer_record(scipy, method):
    peaks = []
    for states in (1100, 3100):
        job = job_on("fixed", states, columns=24, rows=20)
        tracemalloc.start()
        shaken(scipy, job, method=method)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] - peaks[0] < 0.1 * 2000 * job.model.solid.nodes.nbytes


@pytest.mark.parametrize("count", [0, 2])
def test_a_solid_that_turns_about_one_support_is_still_reduced(scipy, count):
    model, grid = wet_dam()
    pinned = np.zeros_like(model.solid.fixed)
    pinned[0] = True
    job = shaking_job(replace(model, solid=replace(model.solid, fixed=pinned)), grid, 400)
    push, states = np.array([[100.0, 0.0]]), np.arange(400)
    loads = tuple(
        VaryingLoad(nodes=np.array([50 + k]), forces=push, factors=np.sin(states / (5 + k)))
        for k in range(count)
    )
    reduced = shaken(scipy, job, loads=loads)
    assert reduced.method == "reduced"
    assert difference(reduced, shaken(scipy, job, loads=loads, method="direct")) < 1e-3


def test_still_ground_leaves_the_static_stresses(either):
    job = job_on("fixed", 120)
    response = shaken(either, job, accelerations=np.zeros((120, 2)))
    x, y, shear = job.analysis.watch.static_stresses.T
    assert not response.gauges.any()
    major = (x + y) / 2 + np.hypot((x - y) / 2, shear)
    assert response.envelopes.major.values[:-1] == pytest.approx(major, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"step": 0.0}, "positive step"),
        ({"accelerations": np.zeros(9)}, "x and y"),
        ({"accelerations": np.full((9, 2), np.nan)}, "NaN"),
        ({"snapshots": (9,)}, "does not exist"),
    ],
)
def test_impossible_shaking_is_refused(changes, cause):
    with pytest.raises(ValueError, match=cause):
        Shaking(**{"accelerations": np.zeros((9, 2)), "step": 0.01} | changes)


def test_the_time_limit_is_kept():
    with pytest.raises(SolverError, match="time limit"):
        shaken(Session("scipy", 0.0), job_on("fixed", 100))


def test_exported_scripts_give_the_same_answers(sessions, tmp_path):
    def printed(job):
        path = tmp_path / "script.py"
        path.write_text(sessions["opensees"].script(job, "Dam"), encoding="utf-8")
        done = subprocess.run([sys.executable, path], capture_output=True, text=True, check=True)
        return np.loadtxt(
            [line for line in done.stdout.splitlines() if "," in line][1:], delimiter=","
        )

    job = job_on("fixed", 40)
    crest = 1000 * shaken(sessions["scipy"], job).gauges[:, 2]
    assert printed(job)[:, 3] == pytest.approx(crest, abs=1e-4)
    modal = replace(job, analysis=Modal(modes=2))
    periods = sessions["scipy"].solve(modal, ModalResponse).periods
    assert printed(modal)[:, 1] == pytest.approx(periods, abs=2e-6)
