"""The plugin against closed forms, and when OpenSees goes wrong."""

import itertools
import math
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

import suimon_opensees
from frames import HINGE, LINEAR, POST, push, shaking
from suimon import SolverError
from suimon.model import (
    Job,
    NodalLoad,
    Node,
)
from suimon.solvers._session import Session
from suimon_opensees import _driver
from suimon_opensees._loader import import_opensees
from suimon_opensees._plan import plan
from suimon_opensees._plugin import OpenSees
from suimon_opensees._stepping import Run


@pytest.fixture
def new_children():
    """Other tests' fixtures may keep a solver running."""
    before = set(psutil.Process().children())
    return lambda: list(set(psutil.Process().children()) - before)


@pytest.fixture
def session():
    with closing(Session("opensees", 60)) as opened:
        yield opened


def test_cantilever_on_a_spring_and_the_signs_of_its_forces(session):
    response = session.static(LINEAR)
    assert response.displacements[1, 2, 0] == pytest.approx(7 * (64 / 15e4 + 16 / 2e4), rel=1e-4)
    assert response.member_forces[1, 0] == pytest.approx([100, 7, -28, 0], abs=1e-6)
    assert response.hinge_forces[1, 0] == pytest.approx([100, 7, -28])
    assert response.hinge_rotations[1, 0] == pytest.approx(-28 / 2e4)
    assert response.reactions[1] == pytest.approx([-7, 100, 128])


@pytest.mark.parametrize(
    ("x", "y", "force"),
    # 4P = 120 + 0.2·ΔN one way and 60 + 0.1·ΔN the other, with ΔN = −y·P.
    [(1, 0, 30), (-1, 0, 15), (1, -5, 40), (1, 2, 120 / 4.4), (-1, -10, 20)],
)
def test_hinge_strength_follows_sign_and_axial_force(session, x, y, force):
    assert session.static(push(x, y)).load_factors[-1] == pytest.approx(force, rel=1e-4)


def test_a_crash_names_its_cause_and_the_next_job_runs(session):
    backwards = replace(POST, hinges=(replace(HINGE, stiffness=-1.0),))
    with pytest.raises(SolverError, match=r"exit status.*backbone"):
        session.history(Job(model=backwards, analysis=shaking(2)))
    assert session.static(LINEAR).load_factors[1] == 1


def test_the_time_limit_ends_the_child(new_children):
    with closing(Session("opensees", 0.5)) as hurried:
        with pytest.raises(SolverError, match=r"time limit of 0\.5 s"):
            hurried.history(Job(model=POST, analysis=shaking(30_000)))
        assert new_children() == []


def test_a_push_that_cannot_converge_stops_after_bounded_retries(session):
    stuck = replace(push(1).analysis, loads=(NodalLoad(node=0, x=1),))
    with pytest.raises(SolverError, match=r"no convergence at 2\.00 mm after 17 retries"):
        session.static(Job(model=POST, analysis=stuck))


def test_an_unsupported_analysis_is_refused_by_name(session):
    with pytest.raises(SolverError, match="does not support str analyses"):
        session.static(Job(model=POST, analysis="buckling"))


def test_retries_are_logged_and_cover_the_whole_step():
    run, taken = Run(import_opensees(), [], []), []

    run.configure("Static", "LoadControl", 0.0)

    def only_small(size):
        taken.extend([size] * (size <= 0.25))
        return int(size > 0.25)

    run.advance(only_small, 1.0, "here")
    assert taken == [0.25] * 4
    assert run.log[0] == "here: retried with Newton -initialThenCurrent"
    assert "here: retried with 1/4 of the step" in run.log


@pytest.mark.skipif(sys.platform != "linux", reason="only the Linux wheel loses its BLAS")
def test_the_child_uses_the_wheels_blas_whatever_the_system_has(new_children):
    with closing(OpenSees()) as solver:
        solver.version()
        (child,) = new_children()
        loaded = [Path(area.path) for area in child.memory_maps() if "libblas" in area.path]
    assert {path.parent.parent.name for path in loaded} == {"openseespylinux"}


def test_a_retried_step_leaves_no_trace_in_a_model_with_rigid_links():
    ops = import_opensees()
    masted = replace(POST, nodes=(*POST.nodes, Node(x=1, y=5, mass=2)), rigid_links=((2, 3),))
    job = Job(model=masted, analysis=replace(shaking(3), gauge=((3, 1),), substeps=5))

    class FailsOnce:
        def __getattr__(self, name):
            return getattr(ops, name)

        def analyze(self, *arguments):
            if next(calls) == 12:
                ops.test("NormDispIncr", 1e-99, 1)
            return ops.analyze(*arguments)

    outputs, calls = [], itertools.count()
    for engine in (ops, FailsOnce()):
        ops.wipe()
        _, arguments = plan(job, suimon_opensees.build(job))
        outputs.append(_driver.time_history(engine, **arguments))
    ops.wipe()
    assert [len(output["log"]) for output in outputs] == [0, 1]
    assert list(outputs[1]["gauge"]) == pytest.approx(list(outputs[0]["gauge"]), abs=1e-9)


def test_the_symmetric_system_agrees_with_the_general_one(monkeypatch):
    ops, gauges = import_opensees(), []
    wave = tuple(30.0 * math.sin(0.2 * k) for k in range(200))
    job = Job(model=POST, analysis=replace(shaking(1), accelerations=wave, substeps=1))
    for system in (_driver.SYMMETRIC_SYSTEM, "BandGeneral"):
        monkeypatch.setattr(_driver, "SYMMETRIC_SYSTEM", system)
        ops.wipe()
        gauges.append(suimon_opensees.analyse(job, suimon_opensees.build(job)).gauge)
    ops.wipe()
    assert abs(gauges[0]).max() > 0.1
    assert gauges[0] == pytest.approx(gauges[1], abs=1e-10)


def test_a_tangent_that_is_not_positive_goes_to_the_general_system():
    """A user's own addition, such as a negative spring for P-Δ, makes one."""
    ops, job = import_opensees(), push(1)
    ops.wipe()
    tags = suimon_opensees.build(job)
    ops.node(99, 1.0, 4.0)
    ops.fix(99, 1, 1, 1)
    ops.uniaxialMaterial("Elastic", 99, -25.0)
    ops.element("zeroLength", 99, 99, tags.nodes[2], "-mat", 99, "-dir", 1)
    response = suimon_opensees.analyse(job, tags)
    ops.wipe()
    assert response.load_factors[-1] == pytest.approx(30 - 25 * 0.118, rel=1e-4)
    assert len(response.log) <= 1
