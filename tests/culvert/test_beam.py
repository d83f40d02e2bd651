"""The beam on springs against closed forms."""

import math
import subprocess
import sys

import numpy as np
import pytest

import suimon
from support import command, culvert_data, verify_culvert, write_project

WIDTH, HEIGHT = 3.5, 3.6
AREA = WIDTH * HEIGHT - 2.5 * 2.5
WEIGHT = 24.5 * AREA - 9.81 * WIDTH * 0.5
# About the centroid: the cell's centre is 0.05 m above the outline's.
EI = 2.5e7 * (WIDTH * HEIGHT**3 / 12 - 2.5**4 / 12 - 6.25 * 0.05**2 - (6.25 * 0.05) ** 2 / AREA)
COVER = 8.0 - 2.1
PV = 1.2 * 19 * COVER


def plain(spans, x=None, settlement=None, horizontal=None, **changes):
    """A bare culvert under an even fill."""
    x = [0, sum(spans)] if x is None else list(x)
    profile = {"x_m": x}
    for key, values in (("settlement_mm", settlement), ("horizontal_mm", horizontal)):
        profile[key] = [0] * len(x) if values is None else list(values)
    base = {"spans_m": spans, "breast_wall": [], "cutoff_wall": [], "displacement": [profile]}
    base |= {"levee.surface_m": [[0, 8.0], [1, 8.0]], "springs.DE": 1, "springs.kv_kN_m3": 20_000}
    base |= {"joint": []} if len(spans) == 1 else {}
    return base | {key.replace("__", "."): value for key, value in changes.items()}


def solve(*arguments, **changes):
    case = verify_culvert(plain(*arguments, **changes)).case("L2-1")
    assert case.values, case.checks
    return case, {name: np.array(column) for name, column in case.series["beam"].items()}


def test_point_load_on_a_finite_beam_as_in_hetenyi():
    length, load, k = 40.0, 900.0, 20_000 * WIDTH
    _, beam = solve([length], load=[{"name": "P", "at_m": 20, "weight_kN": load}])
    beta = (k / (4 * EI)) ** 0.25
    z = beta * length
    middle = load * beta / (2 * k) * (math.cosh(z) + math.cos(z) + 2) / (math.sinh(z) + math.sin(z))
    end = 2 * load * beta / k * math.cosh(z / 2) * math.cos(z / 2) / (math.sinh(z) + math.sin(z))
    moment = load / (4 * beta) * (math.cosh(z) - math.cos(z)) / (math.sinh(z) + math.sin(z))
    added = beam["settlement_mm"] / 1000 - WEIGHT / k
    assert (added.max(), added[0]) == pytest.approx((middle, end), rel=5e-4)
    assert beam["M_kNm"].max() == pytest.approx(moment, rel=5e-4)
    assert np.abs(beam["V_kN"]).max() == pytest.approx(load / 2, rel=5e-4)


def test_a_long_beam_follows_a_wave_of_settlement_as_the_infinite_one():
    x, wave, k = np.linspace(0, 100, 1001), 2 * math.pi / 20, 500_000 * WIDTH
    _, beam = solve([100.0], x, 0.2 * np.cos(wave * (x - 50)), springs__kv_kN_m3=500_000)
    followed = 0.0002 * k / (k + EI * wave**4)
    assert np.interp(50, beam["x_m"], beam["M_kNm"]) == pytest.approx(
        EI * wave**2 * followed, rel=5e-4
    )


def test_ground_strain_stretches_the_box_as_in_shear_lag():
    _, beam = solve([30.0], horizontal=[0, 3.0])
    rate = math.sqrt(20_000 / 3 * 2 * (WIDTH + HEIGHT) / (2.5e7 * AREA))
    expected = 2.5e7 * AREA * 1e-4 * (1 - 1 / math.cosh(rate * 15))
    assert -beam["N_kN"].min() == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("settlement", [[300, 300], [100, 700]])
@pytest.mark.parametrize("joint", ["flexible", "collar"])
def test_uniform_or_tilted_settlement_gives_no_force(settlement, joint):
    case, beam = solve([8.0, 12.0], None, settlement, [50, 50], joint__0__type=joint)
    assert np.abs([beam["M_kNm"], beam["V_kN"], beam["N_kN"]]).max() < 0.01
    assert beam["settlement_mm"] - beam["ground_settlement_mm"] == pytest.approx(
        WEIGHT / 70, abs=1e-3
    )
    assert case.values["joint_opening_mm"] < 1e-3


def test_capped_vertical_springs_reach_the_limit_moment():
    """On a sharp ridge the fill drags the ends down fully, and the middle bears all it can."""
    down, up, length = PV * WIDTH + WEIGHT, 400 * WIDTH - WEIGHT, 20.0
    _, beam = solve([length], [0, 10, 20], [3000, 0, 3000], springs__bearing_capacity_kPa=400)
    bearing = length * down / (down + up)
    assert -beam["M_kNm"].min() == pytest.approx(down * length * (length - bearing) / 8, rel=5e-4)
    assert (beam["reaction_kN_m"].min(), beam["reaction_kN_m"].max()) == pytest.approx(
        (-PV * WIDTH, 1400), rel=5e-4
    )


def test_capped_shear_springs_reach_the_skin_friction():
    mu = math.tan(math.radians(20))
    friction = mu * (2 * PV * WIDTH + 24.5 * AREA + 2 * 0.5 * 19 * (COVER + HEIGHT / 2) * HEIGHT)
    _, beam = solve([20.1], horizontal=[-2000, 2000])
    assert -beam["N_kN"].min() == pytest.approx(friction * 10.05, rel=0.01)


def test_flexible_joints_take_a_kink_and_a_gap_by_geometry():
    x = [0, 9.999, 10.001, 20]
    case, _ = solve(
        [10.0, 10.0], x, [0, 199.98, 199.98, 0], [-15, -15, 15, 15], springs__element_m=0.05
    )
    (joint,) = case.tables["joints"]
    assert joint["rotation_deg"] == pytest.approx(math.degrees(0.04), rel=1e-3)
    assert joint["opening_mm"] == pytest.approx(30 + 0.04 * 1800, rel=5e-4)
    assert joint["closing_mm"] == pytest.approx(0.04 * 1800 - 30, rel=1e-3)


def test_joint_types_pass_what_they_should():
    load = [{"name": "P", "at_m": 3.9, "weight_kN": 100}]
    springs = {"axial_kN_m": 0, "shear_kN_m": 70_000, "rotation_kNm_rad": 0}
    rows = [
        solve([4.0, 4.0], load=load, joint=[joint], springs__element_m=0.05)[0].tables["joints"][0]
        for joint in ({"type": "flexible"}, {"type": "collar"}, {"type": "elastic", **springs})
    ]
    # A short span is rigid: a force at its end moves that end by 4/kL.
    flexibility = 4 / (70_000 * 4)
    free = 100 * (1 + 3 * 0.95) / (70_000 * 4)
    assert (rows[0]["offset_mm"], rows[0]["V_kN"]) == pytest.approx((1000 * free, 0), rel=5e-4)
    assert rows[1]["V_kN"] == pytest.approx(free / (2 * flexibility), rel=5e-4)
    assert rows[2]["V_kN"] == pytest.approx(free / (2 * flexibility + 1 / 70_000), rel=5e-4)


@pytest.mark.long
def test_converges_with_the_element():
    default, fine = (
        verify_culvert(changes).case("L2-1").values
        for changes in ({}, {"springs.element_m": 0.025})
    )
    assert default == pytest.approx(fine, rel=0.01, abs=0.1)


def test_breast_walls_pull_the_box_apart_at_rest():
    walls = [{"at_m": x, "width_m": 4, "height_m": 3, "weight_kN": 0} for x in (0, 10)]
    _, beam = solve([10.0], breast_wall=walls)
    force = 0.5 * 19 * 3**2 / 2 * 4
    assert beam["N_kN"][[0, -1]] == pytest.approx(-force, rel=1e-3)
    # It acts 0.8 m below the axis, and so stretches the base.
    assert beam["M_kNm"][[0, -1]] == pytest.approx(0.8 * force, rel=1e-3)


def test_the_exported_script_gives_the_same_displacements(tmp_path):
    file, script = write_project(tmp_path, culvert_data()), tmp_path / "beam.py"
    assert command("export", file, "--case", "L2-2", "--out", script).returncode == 0
    printed = subprocess.run([sys.executable, script], capture_output=True, text=True).stdout
    rise = np.loadtxt(printed.splitlines(), delimiter=",", skiprows=1)[:, 3]
    ours = suimon.run(suimon.load(file)).structures[0].case("L2-2").values["settlement_max_mm"]
    assert -rise.min() == pytest.approx(ours, rel=1e-5)
