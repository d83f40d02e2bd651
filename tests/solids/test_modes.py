from dataclasses import replace

import numpy as np
import pytest

from solids.shapes import DENSITY, SHEAR_SPEED, block, meshed, trapezoid, wet_dam
from suimon.model import Elastic, Job, Modal, ModalResponse
from suimon.model._reservoir import Reservoir
from suimon.solvers import SolverError


def modes_of(session, model, count=4):
    return session.solve(Job(model=model, analysis=Modal(modes=count)), ModalResponse)


def test_a_shear_column_has_its_closed_form_periods_and_masses(either):
    model, _ = block(2, 30, 1, 60)
    model.solid.fixed[:, 1] = True
    response, odd = modes_of(either, model, 3), np.array([1, 3, 5])
    assert response.periods == pytest.approx(4 * 30 / SHEAR_SPEED / odd, rel=1e-3)
    assert response.total_masses == pytest.approx(60 * DENSITY)
    shares = response.effective_masses[:, 0] / response.total_masses[0]
    assert shares == pytest.approx(8 / (np.pi * odd) ** 2, rel=5e-3)


def test_one_element_has_the_frequency_of_its_spring_and_mass(either):
    model, _ = block(1, 1, 1, 1)
    model.solid.fixed[:, 1] = True
    (period,) = modes_of(either, model, 1).periods
    assert period == pytest.approx(2 * np.pi * np.sqrt(DENSITY / 2 / 0.8e6))


@pytest.mark.parametrize(
    ("level", "published"),
    [(0, (0.2744, 0.1640, 0.1438, 0.0937)), (45, (0.2805, 0.1663, 0.1525, 0.1065))],
)
def test_the_periods_of_pwri_note_4324_table_2_10(scipy, level, published):
    model, grid = trapezoid(60, 50)
    if level:
        water = Reservoir(nodes=model.solid.nodes, face=grid[:, 0], level=level)
        model = replace(model, added_mass=water.full_mass())
    periods = modes_of(scipy, model).periods
    assert periods[0] == pytest.approx(published[0], rel=0.004)
    assert periods == pytest.approx(published, rel=0.021)


def test_koynas_frequencies(scipy):
    heights = np.append(np.linspace(0, 66.5, 41)[:-1], np.linspace(66.5, 103, 25))
    across, y = np.meshgrid(np.linspace(0, 1, 25), heights)
    model, _ = meshed(across * np.interp(y, (0, 66.5, 103), (70, 19.3, 14.8)), y)
    concrete = (Elastic(modulus=31.027e6, poisson=0.15),) * len(model.densities)
    solid = replace(model.solid, materials=concrete, plane="stress")
    model = replace(model, solid=solid, densities=np.full(len(concrete), 2.643))
    quoted = 18.86, 49.97, 68.16, 98.27
    assert 2 * np.pi / modes_of(scipy, model).periods == pytest.approx(quoted, rel=0.02)


@pytest.mark.parametrize("form", ["lumped_mass", "westergaard_mass"])
def test_the_solvers_agree_with_water_on_a_sloping_face(sessions, form):
    ours, theirs = (modes_of(session, wet_dam(form)[0]) for session in sessions.values())
    assert ours.periods == pytest.approx(theirs.periods, rel=1e-5)
    assert ours.effective_masses == pytest.approx(theirs.effective_masses, rel=1e-3, abs=0.01)


def test_nearly_incompressible_soil_does_not_lock(either):
    periods = []
    for poisson in (0.49, 0.49999):
        model, _ = block(4, 24, 4, 24)
        soil = (Elastic(modulus=2e5 * (1 + poisson), poisson=poisson),) * 96
        periods += [modes_of(either, replace(model, solid=replace(model.solid, materials=soil)))]
    assert periods[1].periods[0] == pytest.approx(periods[0].periods[0], rel=0.02)


def test_the_solvers_agree_in_plane_stress_and_on_soft_soil(sessions):
    model, _ = wet_dam()
    soil = (Elastic(modulus=2e5, poisson=0.49),) * len(model.densities)
    for plane in ("strain", "stress"):
        changed = replace(model, solid=replace(model.solid, materials=soil, plane=plane))
        ours, theirs = (modes_of(session, changed).periods for session in sessions.values())
        assert ours == pytest.approx(theirs, rel=1e-5)


def test_opensees_refuses_the_full_matrix_by_name(sessions):
    job = Job(model=wet_dam("full_mass")[0], analysis=Modal(modes=1))
    assert "full added-mass matrix" in sessions["opensees"].refusal(job)
    assert sessions["scipy"].refusal(job) is None


def test_a_floating_solid_has_no_periods(either):
    model, _ = block(4, 4, 12, 12)
    model.solid.fixed[:] = False
    with pytest.raises(SolverError):
        modes_of(either, model)
