import itertools

import numpy as np
import pytest
from scipy import integrate, signal

import suimon
from suimon.codes.dam._spectrum import lower_bound_spectrum
from suimon.codes.river._spectra import damping_correction, standard_spectrum
from support import SHARED, jma_text, needs_real_data, project_of, pulses, write_project

SITE = {"region": "B1", "ground_type": "II"}
TABLE = {"periods_s": [0.1, 0.4, 1.6], "sa_gal": [400, 800, 200]}


def run_motion(**motion):
    results = suimon.run(suimon.Project.model_validate({"site": SITE, "motion": {"m": motion}}))
    return results, next(case for case in results.conditions if case.name == "motion/m")


def gal_of(case):
    return np.array(case.series["history"]["acceleration_gal"])


def independent_sa(gal, step, period, damping=0.05):
    omega, times = 2 * np.pi / period, np.arange(4 * len(gal) - 3) * step / 4
    system = [2 * damping * omega, omega**2], [1, 2 * damping * omega, omega**2]
    numerator, denominator, _ = signal.cont2discrete(system, step / 4, method="foh")
    return np.abs(
        signal.lfilter(numerator[0], denominator, np.interp(times, times[::4], gal))
    ).max()


def assert_matches(case, target, periods=(0.05, 4), damping=0.05):
    gal, step = gal_of(case), case.values["dt_s"]
    ratios = [
        independent_sa(gal, step, t, damping) / target(t) for t in np.geomspace(*periods, 173)
    ]
    assert 0.9 < min(ratios) < max(ratios) < 1.1
    velocity = integrate.cumulative_trapezoid(gal, dx=step, initial=0)
    moved = integrate.cumulative_trapezoid(velocity, dx=step, initial=0)
    assert abs(moved[-1]) < 0.01 * np.abs(moved).max()
    assert abs(velocity[-1]) < 0.01 * np.abs(velocity).max()
    assert case.check("spectrum_match").verdict == "OK"


def level22(period):
    """Type II ground in zone B1."""
    return 0.85 * min(3224 * period ** (2 / 3), 1750, 2371 * period ** (-5 / 3))


@pytest.mark.parametrize(
    ("level", "ground", "edition"),
    list(itertools.product(("L1", "L2-1", "L2-2"), ("I", "II", "III"), ("R2", "H24"))),
)
def test_design_spectra_are_continuous(level, ground, edition):
    curve = standard_spectrum(level, ground, edition)
    for period in [curve.end + 1e-9] + ([curve.start - 1e-9] if curve.start else []):
        assert curve(period) == pytest.approx(curve.plateau, rel=0.004)


def test_damping_correction_and_the_dams_lower_bound():
    assert [damping_correction(h) for h in (0.05, 0.0125, 0.1)] == pytest.approx([1, 1.5, 0.8])
    found = [100 * lower_bound_spectrum(t) for t in (0.02, 0.06, 0.1, 0.7, 1.4)]
    assert found == pytest.approx([300, 500, 700, 700, 700 / 2**1.642])


@pytest.mark.long
@needs_real_data
@pytest.mark.parametrize(
    ("file", "keys"),
    [
        ("RSN6_IMPVALL.I_I-ELC180-hor1.AT2", {}),
        ("Q4149CF2.csv", {"component": "NS", "window_s": [18, 58]}),
        ("RSN77_SFERN_PUL164-hor1.AT2", {}),
    ],
)
def test_real_records_match_and_keep_their_phase(file, keys):
    keys = keys | {"file": SHARED / "data/motions" / file}
    case = run_motion(**keys, target={"spectrum": "L2-2"})[1]
    assert_matches(case, level22)
    before, after = np.fft.rfft(gal_of(run_motion(**keys)[1])), np.fft.rfft(gal_of(case))
    frequencies = np.fft.rfftfreq(len(gal_of(case)), 0.01)
    band = (frequencies > 0.25) & (frequencies < 20)
    turned = np.abs(np.angle(after[band] / before[band]))
    assert np.average(turned, weights=np.abs(after[band])) < 0.01


@pytest.mark.long
def test_synthetic_motions_follow_their_seed_and_their_target(monkeypatch):
    monkeypatch.setenv("SUIMON_CACHE", "off")
    cases = [run_motion(synthetic={"seed": s}, target={"spectrum": "L2-2"})[1] for s in (1, 1, 2)]
    assert gal_of(cases[0]).tolist() == gal_of(cases[1]).tolist() != gal_of(cases[2]).tolist()
    assert_matches(cases[2], level22)


def test_a_corrected_damping_and_a_scale_after_the_match():
    target = {"spectrum": "L1", "damping": 0.1}
    case = run_motion(synthetic={"seed": 3}, target=target, scale=2)[1]
    level1 = standard_spectrum("L1", "II", "R2")
    assert_matches(case, lambda t: 2 * 0.85 * 0.8 * 100 * level1(t), damping=0.1)


def test_a_users_table_inline_or_in_a_file(tmp_path):
    (tmp_path / "s.csv").write_bytes(
        "目標\n周期(s),応答加速度(gal)\n0,300\n0.1,400\n0.4,800\n1.6,200".encode("cp932")
    )
    inline, filed = (
        run_motion(synthetic={"seed": 1}, target=t)[1]
        for t in (TABLE, {"file": tmp_path / "s.csv"})
    )
    assert gal_of(inline).tolist() == gal_of(filed).tolist()
    assert_matches(inline, lambda t: min(400 * (t / 0.1) ** 0.5, 320 / t), (0.1, 1.6))


def test_a_match_that_falls_short_says_by_how_much(tmp_path):
    notch = {"periods_s": [0.4, 0.5, 0.51, 0.52, 0.6], "sa_gal": [900, 900, 100, 900, 900]}
    results, case = run_motion(synthetic={"seed": 1, "duration_s": 10}, target=notch)
    check = case.check("spectrum_match")
    ratio = independent_sa(gal_of(case), 0.01, 0.51) / 100
    assert (results.verdict, check.verdict) == ("NG", "NG")
    assert check.demand >= 99 * (ratio - 1) > 10
    suimon.write(results, tmp_path, lang="ja")
    assert "目標スペクトルとの差" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_pier_takes_its_limits_from_its_motions_target():
    motion = {
        "synthetic": {"seed": 1, "duration_s": 20},
        "target": {"spectrum": "L2-2", "range_s": [0.1, 2]},
    }
    changes = {"time_history": [{"motion": "m", "directions": ["along"]}]}
    result = suimon.run(project_of("column", changes, {"motion.m": motion})).structures[0]
    assert result.case("along/m").check("displacement").limit == pytest.approx(8.432 * 26.85, 0.01)


@pytest.mark.parametrize(
    ("motion", "key"),
    [
        ({}, "file"),
        ({"synthetic": {"seed": 1}}, "target"),
        ({"synthetic": {"seed": 1}, "target": {"spectrum": "L2-2"}}, "target.spectrum"),
        ({"synthetic": {"seed": 1}, "target": TABLE | {"range_s": [0.05, 1]}}, "target.range_s"),
        ({"synthetic": {"seed": 1, "dt_s": 0.1}, "target": {"spectrum": "dam"}}, "target.range_s"),
        (
            {"synthetic": {"seed": 1}, "target": {"spectrum": "dam", "damping": 0.1}},
            "target.damping",
        ),
        ({"synthetic": {"seed": 1}, "target": TABLE | {"sa_gal": [1, 2]}}, "target.sa_gal"),
        ({"synthetic": {"seed": 1}, "target": {"file": "w.csv"}}, "target.file"),
        ({"file": "w.csv", "component": "NS", "target": TABLE, "pga_gal": 300}, "pga_gal"),
        ({"file": "w.csv", "component": "NS", "dt_s": 0.02}, "file"),
    ],
)
def test_bad_input_names_its_key(tmp_path, motion, key):
    (tmp_path / "w.csv").write_text(jma_text(pulses(100)), encoding="utf-8")
    with pytest.raises(suimon.InputError) as caught:
        suimon.load(write_project(tmp_path, {"format": 1, "motion": {"m": motion}}))
    assert caught.value.problems[0][0] == f"motion.m.{key}"
