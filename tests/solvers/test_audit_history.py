"""A frame's history is audited, though its dead reactions are right."""

from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

import suimon
from suimon.model import TimeHistory
from suimon.solvers import SolverError
from suimon.solvers._audit import audit
from suimon.solvers._discovery import create_solver
from suimon.solvers._trials import TRIALS
from support import project_of

ARRAYS = "gauge", "hinge_forces", "hinge_rotations"


@pytest.fixture(scope="module")
def solved():
    with closing(create_solver("opensees")) as solver:
        yield lambda job: solver.solve(job, 60)


@pytest.fixture(scope="module")
def job():
    """A portal that yields."""
    pushed = suimon.prepare(project_of("portal"), "across/L2-2", part="frame+", solver="scipy")
    times = np.linspace(0, 1, 101)
    shaking = TimeHistory(
        accelerations=tuple(20 * np.sin(30 * times) * np.sin(np.pi * times)),
        record_step=0.01,
        substeps=2,
        mass_damping=1.0,
        stiffness_damping=2e-4,
        gauge=((pushed.analysis.control_node, 1.0),),
    )
    return replace(pushed, analysis=shaking)


def shaken(job, **changes):
    return replace(job, analysis=replace(job.analysis, **changes))


@pytest.mark.parametrize("factor", [1 / 9.81, 0.5, -1, 100])
def test_the_history_of_another_motion_is_refused(solved, job, factor):
    other = shaken(job, accelerations=tuple(factor * a for a in job.analysis.accelerations))
    audit(other, response := solved(other))
    with pytest.raises(SolverError, match="does not follow from the ground's motion"):
        audit(job, response)


# The motion of a frame with springs is not audited.
@pytest.mark.parametrize("case", [n for n in TRIALS if "frame-history" in n and "springs" not in n])
def test_a_tenth_of_the_response_is_refused(solved, case):
    job = TRIALS[case]().job
    response = solved(job)
    for array in (getattr(response, name) for name in ARRAYS):
        array[:] = array[0] + 0.1 * (array - array[0])
    with pytest.raises(SolverError, match="does not follow from the ground's motion"):
        audit(job, response)


@pytest.mark.parametrize(
    ("name", "where", "cause"),
    [
        ("gauge", np.s_[:], "the gauge"),
        ("hinge_rotations", np.s_[1:], "the gauge"),
        ("hinge_forces", np.s_[:, 0, 0], "axial force of hinge 0 .* dead loads"),
        ("hinge_forces", np.s_[1:, 1, 1], "shear of hinge 1"),
        ("hinge_forces", np.s_[1:, 2, 2], "moment of hinge 2"),
    ],
)
def test_half_of_one_array_is_refused(solved, job, name, where, cause):
    getattr(response := solved(job), name)[where] *= 0.5
    with pytest.raises(SolverError, match=cause):
        audit(job, response)


@pytest.mark.parametrize("factor", [0.8, 1000])
def test_hinges_of_another_strength_are_refused_though_they_balance(solved, job, factor):
    hinges = tuple(
        replace(
            hinge,
            positive_strengths=tuple(factor * m for m in hinge.positive_strengths),
            negative_strengths=tuple(factor * m for m in hinge.negative_strengths),
        )
        for hinge in job.model.hinges
    )
    with pytest.raises(SolverError, match="its stiffness and strength give"):
        audit(job, solved(replace(job, model=replace(job.model, hinges=hinges))))


@pytest.mark.parametrize("every", [1, 4])
@pytest.mark.parametrize("damping", [0, 10])
def test_a_solver_that_takes_finer_steps_than_asked_passes(solved, job, every, damping):
    job = shaken(
        job,
        accelerations=job.analysis.accelerations[::every],
        record_step=0.01 * every,
        substeps=1,
        mass_damping=damping,
        stiffness_damping=2e-4 * damping,
    )
    fine = solved(shaken(job, substeps=5 * every))
    audit(job, replace(fine, **{name: getattr(fine, name)[:: 5 * every] for name in ARRAYS}))
