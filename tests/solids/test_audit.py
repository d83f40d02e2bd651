"""Answers that a faulty solver might give."""

from dataclasses import replace

import numpy as np
import pytest

from solids.shapes import shaking_job, wet_dam
from suimon.model import Job, Modal, ModalResponse, ShakingResponse
from suimon.solvers import SolverError
from suimon.solvers._audit import audit


def scaled(response, name, factor):
    extreme = getattr(response.envelopes, name)
    changed = replace(extreme, values=extreme.values * factor)
    return replace(response, envelopes=replace(response.envelopes, **{name: changed}))


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda r: replace(r, gauges=r.gauges[:-1]), "shape"),
        (lambda r: replace(r, gauges=r.gauges * 0.9), "gauge 0 disagrees"),
        (lambda r: replace(r, envelopes=None), "envelopes are missing"),
        (lambda r: replace(r, snapshots={}), "snapshot"),
        (lambda r: replace(r, method="reduced"), "not as accurate"),
        (lambda r: replace(r, method="reduced", error_estimate=0.1), "not as accurate"),
        (lambda r: scaled(r, "major", np.nan), "NaN"),
        (lambda r: scaled(r, "minor", 0.2), "outside its envelope"),
        (lambda r: scaled(r, "shear_factor", 9), "outside its envelope"),
    ],
)
def test_a_spoilt_history_is_caught(scipy, spoil, cause):
    job = shaking_job(*wet_dam(), 60)
    with pytest.raises(SolverError, match=cause):
        audit(job, spoil(scipy.solve(job, ShakingResponse)))


@pytest.mark.parametrize("left_out", [{"added_mass": None}, {"damping": ()}])
def test_a_history_of_another_model_is_caught(scipy, left_out):
    job = shaking_job(*wet_dam(), 60)
    response = scipy.solve(replace(job, model=replace(job.model, **left_out)), ShakingResponse)
    with pytest.raises(SolverError, match="do not balance"):
        audit(job, response)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("periods", "do not balance"), ("shapes", "unit mass"), ("effective_masses", "effective")],
)
def test_modes_that_are_one_per_cent_out_are_caught(scipy, name, cause):
    job = Job(model=wet_dam()[0], analysis=Modal(modes=3))
    response = scipy.solve(job, ModalResponse)
    with pytest.raises(SolverError, match=cause):
        audit(job, replace(response, **{name: 1.01 * getattr(response, name)}))
