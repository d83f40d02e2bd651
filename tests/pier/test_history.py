import math

import numpy as np
import pytest
from scipy import signal

import suimon
from support import SHARED, needs_real_data, pulses, shaken

# Beside this weight the column's own is negligible, so the pier is one oscillator.
ONE_MASS = {"load.0.acts": "inertia", "load.0.weight_kN": 70_000}


def shake(folder, name, gal, shaking=None, changes=None):
    data = shaken(folder, name, gal, {"directions": ["along"], **(shaking or {})}, changes)
    return suimon.run(suimon.Project.model_validate(data)).structures[0]


def oscillator_of(result):
    static = result.case("along/L2-1").values
    series = result.case("along/wave").series["history"]
    stiffness = static["Pu_kN"] / static["delta_y_mm"] * 1000
    mass = (70_000 + 0.2 * 264.6) / 9.80665
    ground = np.array(series["acceleration_gal"]) / 100
    return mass, stiffness, static["Pu_kN"], series["time_s"], ground, np.array(series["delta_mm"])


def cloughs_oscillator(mass, stiffness, strength, step, ground):
    """Undamped and bilinear, reloading towards its last peak, by central differences."""
    reach = dict.fromkeys((1, -1), strength / stiffness)
    zero = dict.fromkeys((1, -1), 0.0)
    before = now = force = 0.0
    moved = []
    for acceleration in ground:
        moved.append(now)
        after = 2 * now - before - step**2 * (force / mass + acceleration)
        way = 1 if after > now else -1
        if force * way <= 0:
            zero[way] = way * (now - force / stiffness)
        force += stiffness * (after - now)
        if force * way > 0:
            aimed = strength * min((way * after - zero[way]) / (reach[way] - zero[way]), 1)
            force = way * min(way * force, aimed)
        reach[way] = max(reach[way], way * after)
        before, now = now, after
    return np.array(moved)


def test_elastic_history_is_the_exact_oscillator(tmp_path):
    result = shake(tmp_path, "column", pulses(5), {"damping": 0.05}, ONE_MASS)
    mass, stiffness, _, times, ground, found = oscillator_of(result)
    omega = math.sqrt(stiffness / mass)
    exact = signal.lsim(([-1000], [1, 0.1 * omega, omega**2]), ground, times)[1]
    assert np.abs(found - exact).max() < 0.005 * np.abs(exact).max()


def test_halving_the_step_changes_little(tmp_path):
    default = shake(tmp_path, "column", pulses(900)).case("along/wave").values
    assert default["dt_s"] == 0.005
    halved = shake(tmp_path, "column", pulses(900), {"substeps": 4}).case("along/wave").values
    assert default["disp_max_mm"] > 2 * 26.88
    assert default["disp_max_mm"] == pytest.approx(halved["disp_max_mm"], rel=0.005)
    assert default["disp_residual_mm"] == pytest.approx(halved["disp_residual_mm"], abs=0.3)


def test_yielding_history_without_degradation_is_cloughs_oscillator(tmp_path):
    t = np.arange(601) * 0.01
    gal = np.round(25 * np.sin(2 * np.pi * t / 3), 3)
    result = shake(tmp_path, "column", gal, {"damping": 0, "unloading_exponent": 0}, ONE_MASS)
    mass, stiffness, strength, times, ground, found = oscillator_of(result)
    expected = 1000 * cloughs_oscillator(mass, stiffness, strength, times[1], ground)
    assert np.abs(found).max() > 3 * 1000 * strength / stiffness
    assert np.abs(found - expected)[:1200].max() < 0.01 * np.abs(expected).max()


def test_unloading_stiffness_degrades_with_the_hinges_ductility(tmp_path):
    one_push = np.round(20 * np.sin(np.linspace(0, np.pi, 201)) ** 2, 3)
    result = shake(tmp_path, "column", one_push, {"damping": 0}, ONE_MASS)
    _, stiffness, strength, *_ = oscillator_of(result)
    case = result.case("along/wave")
    moved, shear = (np.array(case.series["history"][k]) for k in ("delta_mm", "base_shear_kN"))
    peak = int(np.abs(moved).argmax())
    unloaded = peak + int(np.argmax(np.abs(shear[peak:]) < 0.3 * strength))
    # A fitted line, since the column's own second mode ripples the shear.
    found = 1 / np.polyfit(moved[peak:unloaded], shear[peak:unloaded], 1)[0] / 1000
    # The hinge zone's share of the flexibility degrades, and the rest of the column stays elastic.
    share = 3 * 0.75 * (6.5 - 0.375) ** 2 / 6.5**3
    ductility = 1 + (abs(moved[peak]) / 1000 * stiffness / strength - 1) / share
    assert ductility > 3
    assert found == pytest.approx((1 - share + share * ductility**0.4) / stiffness, rel=0.02)


def test_violent_shaking_fails_displacement_rotation_and_residual(tmp_path):
    case = shake(tmp_path, "column", pulses(2500)).case("along/wave")
    assert {c.id for c in case.checks if c.verdict == "NG"} == {
        "displacement",
        "residual",
        "rotation",
    }
    assert case.check("displacement").limit == pytest.approx(4.301 * 26.88, rel=0.002)


def test_a_brittle_pier_may_not_yield_and_fails_in_shear(tmp_path):
    changes = {"column.hoop": None}
    result = shake(tmp_path, "column", pulses(1200), changes=changes)
    case = result.case("along/wave")
    assert case.check("displacement").limit == result.case("along/L2-1").values["delta_y_mm"]
    assert (case.check("shear").limit, case.check("shear").verdict) == (
        pytest.approx(695.45, 1e-4),
        "NG",
    )


def test_an_eccentric_pier_is_shaken_both_ways(tmp_path):
    case = shake(tmp_path, "column", pulses(900), changes={"load.0.along_m": 1.0}).case(
        "along/wave"
    )
    peaks = [part.values["disp_max_mm"] for part in case.parts]
    assert len(peaks) == 2
    assert case.values["disp_max_mm"] == max(peaks) > 1.01 * min(peaks)


def test_a_yielding_portal_stays_on_its_skeleton(shaken_portal):
    result = shaken_portal[1].structures[0]
    static, case = result.case("across/L2-1"), result.case("across/wave")
    assert case.values["disp_max_mm"] > 1.5 * static.values["delta_y_mm"]
    # The columns' own inertia adds a little to the mechanism's force.
    peak = np.abs(case.series["history"]["base_shear_kN"]).max()
    assert 1.0 < peak / static.values["Pu_kN"] < 1.25
    leeward = max(row["V_kN"] for row in static.tables["shear"][:2])
    assert max(row["V_kN"] for row in case.tables["hinge_peaks"][:4]) >= leeward


@pytest.mark.long
@needs_real_data
def test_reference_portal_with_its_real_record():
    result = suimon.run(suimon.load(SHARED / "cases" / "portal-pier.toml")).structures[0]
    assert result.verdict == "OK"
    for direction in ("along", "across"):
        case = result.case(f"{direction}/kumamoto")
        series, omega = case.series["history"], 2 * math.pi / case.values["T_s"]
        assert np.abs(series["acceleration_gal"]).max() == pytest.approx(327.0, abs=0.1)
        ground = np.array(series["acceleration_gal"]) * 10
        times = np.arange(len(ground)) * case.values["dt_s"]
        exact = signal.lsim(([-1], [1, 0.04 * omega, omega**2]), ground, times)[1]
        # It stays elastic, and its first mode has a participation factor near 1.05.
        assert case.values["disp_max_mm"] / np.abs(exact).max() == pytest.approx(1.05, abs=0.07)
