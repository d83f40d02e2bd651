"""The water against series solutions, and against finite volumes where there is none."""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import cg

from suimon.structures.spillway._checks.unit_cases import centre_line
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.reservoir import (
    DENSITY,
    BayReservoir,
    Walls,
    series_pressure,
)
from suimon.structures.spillway._model.water import WaterOnSkin

FLUSH = {"bay.setback_m": 0, "bay.upstream_slope": 0, "fluid_mesh_size_m": None}


@pytest.fixture
def water(project):
    def make(changes, flat=True, split=1):
        outline = Outline(project(changes, flat=flat).spillway[0])
        return WaterOnSkin(GateFrame(outline), BayReservoir(outline, split))

    return make


def miss(water):
    line = centre_line(water)
    errors = line["p1_kPa"] + line["p2_kPa"] - line["series_kPa"]
    return np.abs(errors).max() / line["series_kPa"].max()


def test_the_series_has_its_published_base_pressure_and_resultant():
    y = (np.arange(200) + 0.5) / 200
    assert series_pressure(1.0, np.zeros(1))[0] / DENSITY == pytest.approx(0.7425, abs=1e-4)
    assert series_pressure(1.0, y).mean() / DENSITY == pytest.approx(0.5428, abs=2e-4)


def test_a_flush_gate_and_its_dam_give_the_series_and_converge(water):
    default, coarse = water(FLUSH), FLUSH | {"fluid_mesh_size_m": 0.66}
    assert miss(default) < 0.01
    assert (default.f1 + default.f2).sum() == pytest.approx(default.westergaard.sum(), rel=0.01)
    misses = [miss(water(coarse, split=split)) for split in (1, 2, 4)]
    assert misses[0] > 1.8 * misses[1] > 1.8**2 * misses[2]


def test_a_flush_gate_alone_is_a_piston_in_a_wall(water):
    """The double Fourier series of a gate 6 m wide in a strip of 8 m, 15 m up 19 m of water."""
    up, across = (np.arange(1500)[:, None] + 0.5) * np.pi / 19, np.arange(1500) * np.pi / 4
    heights = (np.sin(19 * up) - np.sin(15 * up)) / up
    widths = 6 * np.sinc(3 * across / np.pi)
    norms = 19 / 2 * np.where(across, 4, 8)
    mass = DENSITY * ((heights * widths) ** 2 / norms / np.hypot(up, across)).sum()
    assert water(FLUSH, split=2).f1.sum() == pytest.approx(mass, rel=0.005)


def test_a_bay_as_large_as_the_reservoir_only_lengthens_it(water):
    whole = water(
        FLUSH | {"bay.sill_m": 0, "water_depth_m": 4, "bay.pier_width_m": 0, "bay.setback_m": 2}
    )
    assert miss(whole) < 0.01
    assert np.abs(whole.f2).max() == 0


def test_a_sloping_face_has_the_peak_of_the_conformal_mapping(water):
    slope = {"bay.upstream_slope": np.tan(np.radians(40)), "bay.sill_m": 400, "water_depth_m": 401}
    sloping = water(FLUSH | slope | {"bay.pier_width_m": 0, "fluid_mesh_size_m": 0.16})
    assert sloping.unit_pressures.sum(axis=1).max() / (401 * DENSITY) == pytest.approx(
        0.44, abs=0.005
    )


def finite_volumes(size):
    """Half of a bay 6 m wide, 4 m deep and 2 m long, 2 m above the floor, beside 1 m of pier."""
    x, y, z = np.meshgrid(
        *(np.arange(low + size / 2, high, size) for low, high in ((-14, 2), (0, 6), (0, 4))),
        indexing="ij",
    )
    wet = (x < 0) | ((y > 2) & (z < 3))
    ids, count = np.cumsum(wet).reshape(wet.shape) - 1, wet.sum()
    matrix = sparse.diags(2.0 * (y[wet] > 6 - size))
    for axis in range(3):
        line, inside = np.moveaxis(ids, axis, 0), np.moveaxis(wet, axis, 0)
        both = inside[1:] & inside[:-1]
        units = sparse.identity(count, format="csr")
        steps = units[line[1:][both]] - units[line[:-1][both]]
        matrix = matrix + steps.T @ steps
    gate, dam = x[wet] > 2 - size, ((abs(x + size / 2) < 1e-9) & ~((y > 2) & (z < 3)))[wet]
    floor = ((x > 0) & (y < 2 + size))[wet]
    on_gate = cg(matrix, gate * size)[0]
    masses = (on_gate[gate] + size / 2).sum(), on_gate[dam].sum(), -on_gate[floor].sum()
    return 2 * DENSITY * size**2 * np.array(masses)


def test_a_set_back_gate_between_piers_agrees_with_finite_volumes(water):
    bay = water(FLUSH | {"bay.setback_m": 2, "bay.sill_m": 2, "water_depth_m": 6}, split=2)
    rising = bay.reservoir.wall_flux(Walls.at_heights(np.zeros(1))).toarray()[:, 2:]
    ours = bay.f1.sum(), bay.f2.sum(), bay.forces(rising).sum()
    coarse, fine = finite_volumes(0.5), finite_volumes(0.25)
    # At a re-entrant right angle the error falls as the 4/3 power of the size.
    assert ours == pytest.approx(fine + (fine - coarse) / (2 ** (4 / 3) - 1), rel=0.01)


@pytest.mark.parametrize("flat", [True, False])
def test_the_added_mass_is_symmetric_and_positive(water, flat):
    wet = water({"fluid_mesh_size_m": None}, flat)
    assert np.abs(wet.matrix - wet.matrix.T).max() < 1e-10 * wet.matrix.max()
    assert np.linalg.eigvalsh(wet.matrix).min() > 1e-8 * wet.matrix.max()
    assert wet.matrix @ wet.downstream == pytest.approx(wet.f1)
    # A skin as fine as the water has shapes that move almost none, but no mass is negative.
    fine = water({"mesh_size_m": 0.3, "stiffener.spacing_mm": 400}, flat).matrix
    assert np.linalg.eigvalsh(fine).min() > 0
