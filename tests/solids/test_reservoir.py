import numpy as np
import pytest
from scipy.special import betainc, betaincinv

from suimon.model._inertia import added_mass_matrix
from suimon.model._reservoir import Reservoir

DEPTH = 40.0


def behind(degrees, pieces=44, top=44.0):
    y = np.linspace(0, top, pieces + 1)
    nodes = np.column_stack([y * np.tan(np.radians(degrees)), y])
    return Reservoir(nodes=nodes, face=np.arange(len(y)), level=DEPTH)


def rigid_forces(added):
    """[direction of the force, direction of the shaking], summed over the nodes."""
    count = added.nodes.max() + 1
    rigid = np.tile(np.eye(2), (count, 1))
    total = rigid.T @ added_mass_matrix(added, count) @ rigid
    if added.ground_coupling is not None:
        total += added.ground_coupling.reshape(-1, 2, 2).sum(axis=0)
    return total


def test_an_upright_face_has_the_pressure_of_the_series_solution():
    water = behind(0)
    orders = np.arange(2000)[:, None]
    roots = (2 * orders + 1) * np.pi / 2
    terms = 2 * (-1.0) ** orders / roots**2 * np.cos(roots * np.arange(41) / DEPTH)
    assert -water.pressures()[:41, 0] / DEPTH == pytest.approx(terms.sum(axis=0), abs=0.005)
    assert -water.pressures()[0, 0] / DEPTH == pytest.approx(0.7425, rel=2e-4)
    assert rigid_forces(water.full_mass())[0, 0] / DEPTH**2 == pytest.approx(0.5428, rel=7e-4)


def exact_pressure(degrees, height):
    """Over ρ a h, by mapping the reservoir on a half plane in which the face is 0 < t < 1."""
    angle = 0.5 + degrees / 180
    root = np.sqrt(1 - betaincinv(angle, 1 - angle, height))

    # The principal value, with its pole taken out and integrated by hand.
    u = (np.arange(20_000) + 0.5) / 20_000
    regular = (betainc(angle, 1 - angle, 1 - u * u) - height) / (root**2 - u * u)
    return (2 * root * regular.mean() + height * np.log((1 + root) / (1 - root))) / np.pi


@pytest.mark.parametrize("degrees", [0, 20, 40, 60])
def test_a_sloping_face_has_the_pressure_of_the_conformal_solution(degrees):
    exact = [exact_pressure(degrees, y / DEPTH) for y in range(1, 40)]
    assert -behind(degrees).pressures()[1:40, 0] / DEPTH == pytest.approx(exact, abs=0.003)


# At 20° and 40° the chart readings 0.62 and 0.48 lie 0.04 to 0.05 above the exact solution.
@pytest.mark.parametrize(("degrees", "chart"), [(0, 0.72), (60, 0.31)])
def test_a_sloping_face_has_zangars_peak(degrees, chart):
    assert -behind(degrees).pressures()[:, 0].min() / DEPTH == pytest.approx(chart, abs=0.03)


@pytest.mark.parametrize("form", ["full_mass", "lumped_mass"])
def test_vertical_shaking_adds_to_gravity(form):
    water = behind(40, pieces=13)
    assert water.pressures()[:, 1] == pytest.approx(np.maximum(DEPTH - water.nodes[:, 1], 0))
    thrust = DEPTH**2 / 2 * np.array([-1, np.tan(np.radians(40))])
    assert rigid_forces(getattr(water, form)())[:, 1] == pytest.approx(thrust)


def test_a_face_with_a_bench_and_an_overhang_on_a_flexible_floor():
    face = [(0, 0), (0, 10), (8, 10), (8, 20), (3, 28), (12, 33), (12, 50)]
    nodes = np.array([(x, 0) for x in range(-120, 0, 10)] + face, dtype=float)
    water = Reservoir(nodes=nodes, face=range(12, 19), level=DEPTH, floor=range(12))
    added = water.full_mass()
    assert np.linalg.eigvalsh(added.matrix).min() > -1e-9
    assert not added.ground_coupling.any()
    area = 120 * 40 + 8 * 10 + 5.5 * 8 + 7.5 * 5 + 12 * 7
    assert rigid_forces(added)[1, 1] == pytest.approx(area)


def test_westergaards_mass_is_seven_twelfths():
    total = behind(0, pieces=13).westergaard_mass().masses.sum()
    assert total == pytest.approx(7 / 12 * DEPTH**2, rel=1e-4)


def test_water_above_the_face_is_refused():
    with pytest.raises(ValueError, match="above the top"):
        behind(0, top=39.0)
