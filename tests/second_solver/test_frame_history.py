"""A frame's time history in the scipy plugin, against closed forms and against OpenSeesPy."""

import time
from contextlib import closing
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import suimon
from frames import HINGE, POST, shaking
from suimon import SolverError
from suimon.model import Frame, Job, NodalLoad, Node, Spring, TimeHistory
from suimon.solvers._session import Session
from suimon_opensees._loader import import_opensees
from suimon_scipy.frame._hysteresis import PeakOriented
from support import command, pulses, shaken, write_project

MASS, STIFFNESS, LIMIT = 2.0, 800.0, 6.0
OMEGA = 20.0


@pytest.fixture(scope="module")
def solvers():
    with closing(Session("scipy", 60)) as scipy, closing(Session("opensees", 60)) as opensees:
        yield scipy, opensees


def block(limit=np.inf):
    """A mass on one spring."""
    slip = Spring(start=0, end=1, direction="x", stiffness=STIFFNESS)
    held = [replace(slip, direction=direction) for direction in ("y", "rotation")]
    springs = replace(slip, positive_limit=limit, negative_limit=limit), *held
    return Frame(nodes=(Node(x=0, y=0, fixed=True), Node(x=0, y=0, mass=MASS)), springs=springs)


def sudden(acceleration, node=1, **damping):
    analysis = TimeHistory(
        accelerations=(acceleration,) * 101,
        record_step=0.01,
        substeps=50,
        gauge=((node, 1.0),),
        **({"mass_damping": 0.0, "stiffness_damping": 0.0} | damping),
    )
    return analysis, np.linspace(0, 1, 5001)


@pytest.mark.parametrize("damping", [{"mass_damping": 2.0}, {"stiffness_damping": 0.005}])
def test_an_elastic_oscillator_under_a_sudden_load(solvers, damping):
    analysis, t = sudden(-1.0, **damping)
    damped = OMEGA * np.sqrt(1 - 0.05**2)
    exact = 1 - np.exp(-t) * (np.cos(damped * t) + np.sin(damped * t) / damped)
    found = solvers[0].history(Job(model=block(), analysis=analysis)).gauge
    assert found * OMEGA**2 == pytest.approx(exact, abs=2e-5)


@pytest.mark.parametrize("sense", [1, -1])
def test_an_elastoplastic_oscillator_under_a_sudden_load(solvers, sense):
    """In units of the yield point: it swings up, slides to a ductility of 2, and swings on."""
    analysis, t = sudden(-sense * 0.75 * LIMIT / MASS)
    phase, yields = OMEGA * t, np.arccos(1 - 1 / 0.75)
    speed, sliding = 0.75 * np.sin(yields), phase - yields
    stops = speed / 0.25
    exact = np.select(
        [sliding < 0, sliding < stops],
        [0.75 * (1 - np.cos(phase)), 1 + speed * sliding - 0.125 * sliding**2],
        1.75 + 0.25 * np.cos(sliding - stops),
    )
    found = solvers[0].history(Job(model=block(LIMIT), analysis=analysis)).gauge
    assert sense * found * STIFFNESS / LIMIT == pytest.approx(exact, abs=2e-5)


def test_a_mass_on_the_support_side_of_a_sudden_load_does_not_chatter(solvers):
    footed = replace(POST, nodes=(POST.nodes[0], replace(POST.nodes[1], mass=5), POST.nodes[2]))
    analysis, _ = sudden(0.5, node=2)
    forces = solvers[0].history(Job(model=footed, analysis=analysis)).hinge_forces[1:, 0]
    assert forces[:, 1] + forces[:, 2] / 4 == pytest.approx(-5 * 0.5, abs=1e-6)


TURNS = np.random.default_rng(1).normal(size=40) * np.linspace(0.002, 0.02, 40)


def moments(exponent):
    hinge, last = PeakOriented(replace(HINGE, unloading_exponent=exponent)), 0.0
    for turn in TURNS:
        hinge.commit(last)
        while not hinge.branch.low <= turn <= hinge.branch.high:
            hinge.place += 1 if turn > last else -1
        yield hinge.branch.force(last := turn)


@pytest.mark.parametrize("exponent", [0.0, 0.4, 0.5])
def test_the_hinge_follows_opensees_hysteretic_through_nested_loops(exponent):
    """In small steps, since OpenSees' lags for a step where the moment changes sign."""
    ops = import_opensees()
    ops.wipe()
    skeleton = [v for m in (50.0, -100.0) for v in (m, m / 2e4, 1.001 * m, 1001 * m / 2e4)]
    ops.uniaxialMaterial("Hysteretic", 1, *skeleton, 1.0, 1.0, 0.0, 0.0, exponent)
    ops.testUniaxialMaterial(1)
    expected = []
    for last, turn in pairwise([0.0, *TURNS]):
        for rotation in np.linspace(last, turn, 200)[1:].tolist():
            ops.setStrain(rotation)
        expected.append(ops.getStress())
    ops.wipe()
    assert list(moments(exponent)) == pytest.approx(expected, abs=1e-6)


def test_at_an_exponent_of_one_the_hinge_is_on_the_secant_to_its_peak():
    ahead = np.maximum.accumulate(TURNS).clip(min=50 / 2e4)
    behind = np.maximum.accumulate(-TURNS).clip(min=100 / 2e4)
    secants = np.where(TURNS > 0, 50 / ahead, 100 / behind)
    assert list(moments(1.0)) == pytest.approx(secants * TURNS, abs=0.01)


def misfit(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


def test_yielding_springs_are_damped_alike_in_both_solvers(solvers):
    wave = (*(pulses(800, 2) / 100).tolist(), 1.0)
    analysis = replace(sudden(0, stiffness_damping=0.004)[0], accelerations=wave, substeps=2)
    ours, theirs = (each.history(Job(model=block(LIMIT), analysis=analysis)) for each in solvers)
    assert np.abs(ours.gauge).max() > 3 * LIMIT / STIFFNESS
    assert misfit(ours.gauge, theirs.gauge) < 1e-5


@pytest.mark.parametrize(("exponent", "within"), [(0.0, 5e-4), (0.4, 5e-3)])
@pytest.mark.parametrize(("name", "direction"), [("column", "along"), ("portal", "across")])
def test_yielding_piers_agree_with_opensees(tmp_path, solvers, name, direction, exponent, within):
    keys = {"directions": [direction], "unloading_exponent": exponent}
    project = suimon.Project.model_validate(shaken(tmp_path, name, pulses(2000, 2), keys))
    job = suimon.prepare(project, f"{direction}/wave", solver="scipy")
    ours, theirs = (each.history(job) for each in solvers)
    elastic = np.abs(ours.hinge_rotations) * [hinge.stiffness for hinge in job.model.hinges]
    assert elastic.max() > 3 * np.abs(ours.hinge_forces[:, :, 2]).max()
    assert misfit(ours.gauge, theirs.gauge) < within
    assert misfit(ours.hinge_rotations, theirs.hinge_rotations) < within
    peaks = (np.abs(each.hinge_forces).max(axis=0) for each in (ours, theirs))
    assert next(peaks) == pytest.approx(next(peaks), rel=within)


def test_hinges_that_can_turn_against_each_other_share_the_rotation(solvers):
    """Two alike in series, with no mass between them, are one of half the stiffness."""
    twins = replace(HINGE, end=3), replace(HINGE, start=3)
    double = replace(POST, nodes=(*POST.nodes, POST.nodes[1]), hinges=twins)
    single = replace(POST, hinges=(replace(HINGE, stiffness=1e4),))
    analysis = replace(shaking(1), accelerations=tuple(pulses(1500, 3) / 100), substeps=1)
    two, one = (solvers[0].history(Job(model=m, analysis=analysis)) for m in (double, single))
    assert np.abs(one.hinge_rotations).max() > 0.02
    assert 2 * two.hinge_rotations[:, 0] == pytest.approx(one.hinge_rotations[:, 0], abs=1e-8)


def test_it_stops_at_the_time_limit():
    started = time.process_time()
    with closing(Session("scipy", 0.1)) as hurried, pytest.raises(SolverError, match="time limit"):
        hurried.history(Job(model=POST, analysis=shaking(20_000)))
    assert time.process_time() - started < 3


def test_a_step_that_does_not_settle_is_not_returned(solvers, monkeypatch):
    monkeypatch.setattr("suimon_scipy.frame._history._MOST_CORNERS_A_JOINT", 0)
    with pytest.raises(SolverError, match=r"no convergence at 0\.096 s"):
        solvers[0].history(Job(model=block(LIMIT), analysis=sudden(-0.75 * LIMIT / MASS)[0]))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"dead_loads": (NodalLoad(node=2, x=40),)}, "yields under the dead loads"),
        ({"hinges": (replace(HINGE, positive_strengths=(0, 0)),)}, "'base' needs a positive"),
        ({"hinges": (replace(HINGE, unloading_exponent=1.5),)}, "not support an unloading exp"),
        ({"hinges": ()}, "mechanism"),
    ],
)
def test_what_it_cannot_shake_is_named(solvers, changes, cause):
    with pytest.raises(SolverError, match=cause):
        solvers[0].history(Job(model=replace(POST, **changes), analysis=shaking(2)))


def test_a_history_is_cross_checked(tmp_path):
    data = shaken(tmp_path, "column", pulses(1500, 2), {"directions": ["along"]})
    result = suimon.run(suimon.Project.model_validate(data), cross_check=True).structures[0]
    rows = [r for r in result.case("cross-check").tables["cross_check"] if "wave" in r["case"]]
    assert "disp_max_mm" in {row["quantity"] for row in rows}
    assert max(row["difference_percent"] for row in rows) < 1


@pytest.mark.long
def test_a_history_runs_without_opensees(tmp_path):
    (tmp_path / "openseespy.py").write_text("raise OSError('wrong ELF class')")
    data = shaken(tmp_path, "column", pulses(300, 2), {"directions": ["along"]})
    file, env = write_project(tmp_path, data), {"PYTHONPATH": str(tmp_path)}
    assert command("run", file, "--out", tmp_path / "out", env=env).returncode == 1
    (result,) = suimon.read_results(tmp_path / "out").structures
    assert [solver.name for solver in result.solvers] == ["scipy"]
    assert result.case("along/wave").values["disp_max_mm"] > 1
