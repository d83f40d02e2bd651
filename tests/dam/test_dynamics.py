import math

import numpy as np
import pytest

import suimon
from suimon._errors import SolverError
from suimon.model import StagedStatic
from suimon.model._pull_back import pull_back
from suimon.solvers._session import Session
from support import SHARED, assert_working_is_true, needs_real_data, pulses

STRONG = {"material.csg.csg_strength_MPa": 10}
ROCK = {"material": "csg", "depth_m": 40, "margin_m": 40, "mesh_size_m": 8}
SLOW = np.sin(np.linspace(0, np.pi, 301)) ** 2


@pytest.mark.parametrize(
    ("depth", "published"),
    [(0, [0.2744, 0.1640, 0.1438, 0.0937]), (45, [0.2805, 0.1663, 0.1525, 0.1065])],
)
def test_periods_of_table_2_10(verify_dam, depth, published):
    periods = (
        verify_dam({"water_depth_m": depth, "mesh_size_m": 1}).case("modal").values["periods_s"]
    )
    assert periods[0] == pytest.approx(published[0], rel=0.004)
    assert periods == pytest.approx(published, rel=0.021)


def test_koyna(verify_dam, drawn):
    changes = drawn([(0, 0), (70, 0), (19.3, 66.5), (14.8, 103), (0, 103)])
    changes |= {"water_depth_m": 0, "plane": "stress", "mesh_size_m": 2}
    concrete = {"E_MPa": 1000, "dynamic_E_MPa": 31027, "poisson": 0.15, "density_kg_m3": 2643}
    case = verify_dam(changes, {"material.csg": concrete}).case("modal")
    frequencies = [2 * math.pi / period for period in case.values["periods_s"]]
    assert frequencies == pytest.approx([18.86, 49.97, 68.16, 98.27], rel=0.017)
    assert [row["dam_mode"] for row in case.tables["dam_modes"] if row["dam_role"]] == [1, 3]


@pytest.mark.parametrize(
    ("reservoir", "added"), [("full", 0.5428), ("lumped", 0.5428), ("westergaard", 7 / 12)]
)
def test_a_rigid_blocks_sliding_factor(verify_dam, drawn, shaking, reservoir, added):
    """Pushed upstream and dropped, so that its inertia joins the water and it weighs less."""
    changes, top = shaking(-200 * SLOW, -100 * SLOW, substeps=1)
    changes |= drawn([(0, 0), (40, 0), (40, 50), (0, 50)]) | {"reservoir": reservoir}
    case = verify_dam(changes | {"mesh_size_m": 2}, top | {"material.csg.E_MPa": 1e6}).case("quake")
    mass = 2.3 * 40 * 50
    # A falling floor relieves the water's thrust, which Westergaard's mass knows nothing of.
    relief = 0 if reservoir == "westergaard" else 45**2 / 2
    thrust = 9.81 * 45**2 / 2 - relief + 2 * (mass + added * 45**2)
    factor = 1.2 * (mass * (9.80665 - 1) - 9.81 * 45 * 40 / 2) / thrust
    assert case.values["sliding_factor_min"] == pytest.approx(factor, rel=0.005)
    assert case.values["reservoir"] == reservoir


@pytest.fixture(scope="module")
def shaken(verify_dam, shaking):
    changes, top = shaking()
    changes |= {"stability.base_tension_m": 30, "stress_points_m": [[44, 10]]}

    def verify(more=None, materials=None, **options):
        return verify_dam(changes | (more or {}), top | STRONG | (materials or {}), **options)

    return verify


def test_a_strong_dam_passes_with_true_working(shaken):
    result = shaken()
    case = result.case("quake")
    assert [check.verdict for check in case.checks] == ["OK"] * 6
    assert case.title.en == "Linear time history quake"
    assert case.values["damping_periods_s"] == result.case("modal").values["periods_s"][:2]
    assert_working_is_true([case])


def test_envelopes_agree_with_the_path_of_the_same_element(shaken):
    case = shaken().case("quake")
    major, minor = (np.array(case.series["paths"][f"sigma{k}_1_MPa"]) for k in (1, 3))
    elements = case.series["elements"]
    k = np.abs(np.array(elements["sigma3_MPa"]) - minor.min()).argmin()
    assert (elements["sigma1_MPa"][k], elements["sigma3_MPa"][k]) == pytest.approx(
        (major.max(), minor.min()), abs=1e-4
    )
    fc, ft = 10 / 0.7, 10 / 7
    factors = (2 * fc * ft - (major + minor) * (fc - ft)) / (fc + ft) / (major - minor)
    assert elements["biaxial_factor"][k] == pytest.approx(factors.min(), rel=1e-3)


@pytest.mark.parametrize(
    ("id", "changes", "material"),
    [
        ("dam_tension", {}, {"tensile_strength_MPa": 0.05}),
        ("dam_compression", {}, {"compressive_strength_MPa": 0.9, "tensile_strength_MPa": 0.8}),
        ("dam_shear", {}, {"shear_strength_MPa": 0.2}),
        ("dam_biaxial", {}, {"compressive_strength_MPa": 1.2, "tensile_strength_MPa": 0.1}),
        ("dam_overturning", {"stability.base_tension_m": 0}, {}),
        ("dam_sliding", {"base_friction": 0.3}, {}),
        ("dam_sliding", {"stability.sliding_factor": 4}, {}),
    ],
)
def test_each_check_can_fail(shaken, id, changes, material):
    result = shaken(changes, {f"material.csg.{key}": value for key, value in material.items()})
    assert (result.case("quake").check(id).verdict, result.verdict) == ("NG", "NG")


def test_the_weakest_zone_governs_and_corners_are_averaged(shaken):
    cover = {"protective_concrete": {"material": "concrete", "thickness_m": 2}}
    case = shaken(cover, {"material.concrete.tensile_strength_MPa": 0.1}).case("quake")
    assert case.check("dam_tension").verdict == "NG"
    assert "Protective concrete" in case.check("dam_tension").where.en
    heel = case.tables["dam_corners"][0]
    assert "m from the corner at (0.0, 0.0)" in case.check("dam_tension").where.en
    assert heel["dam_sigma1_MPa"] == pytest.approx(case.values["sigma1_max_MPa"], abs=1e-3)


def test_both_solvers_agree_and_the_added_mass_is_named(shaken):
    ours = shaken({"reservoir": "lumped"}, solver="scipy").case("quake")
    theirs = shaken(solver="opensees").case("quake")
    for key in ("crest_disp_max_mm", "sigma1_max_MPa", "sigma3_min_MPa", "sliding_factor_min"):
        assert theirs.values[key] == pytest.approx(ours.values[key], rel=1e-4)
    assert theirs.values["reservoir"] == "lumped"
    assert any("cannot take the full" in note.en for note in theirs.notes)


def test_on_rock_the_base_moves_as_given(verify_dam, shaking):
    horizontal, vertical = pulses(300, 3.0), pulses(-150, 2.0)
    changes, top = shaking(horizontal, vertical, scale=2)
    history = verify_dam(changes | {"foundation": ROCK}, top).case("quake").series["history"]
    start = history["time_s"].index(0)
    for name, gal in (("base_x_gal", horizontal), ("base_y_gal", vertical)):
        reached = history[name][start : start + len(gal)]
        assert reached == pytest.approx(2 * gal, abs=0.02 * 2 * np.abs(gal).max())


def test_stiff_rock_is_a_fixed_base(shaken):
    rock = {"material.concrete.E_MPa": 1e6, "material.concrete.density_kg_m3": 8000}
    fixed = shaken().case("quake").values
    on_rock = shaken({"foundation": ROCK | {"material": "concrete"}}, rock).case("quake").values
    for key in ("crest_disp_max_mm", "sigma3_min_MPa", "sliding_factor_min"):
        assert on_rock[key] == pytest.approx(fixed[key], rel=0.02)


def test_frequencies_that_bypass_the_rock_are_reported(verify_dam, shaking):
    changes, top = shaking(np.random.default_rng(1).normal(0, 100, 200))
    case = verify_dam(changes | {"foundation": ROCK}, top).case("quake")
    assert case.values["base_bypassed_percent"] > 5
    assert any("shaking the whole rock directly" in note.en for note in case.notes)


def test_a_base_that_misses_its_motion_is_incomplete(shaken, monkeypatch):
    def too_weak(boundary, node, target, step, solve):
        return pull_back(boundary, node, 0.9 * target, step, solve)

    monkeypatch.setattr("suimon.structures.dam._model.shaken.pull_back", too_weak)
    case = shaken({"foundation": ROCK}).case("quake/-H")
    assert case.check("dam_base_motion").verdict == case.verdict == "INCOMPLETE"


def test_coarse_rock_is_incomplete(shaken):
    case = shaken({"foundation": ROCK | {"mesh_size_m": 20}}).case("quake")
    assert "reduce `foundation.mesh_size_m`" in case.check("analysis").cause.en


def test_no_history_starts_from_a_failed_static_analysis(shaken, monkeypatch):
    solve = Session.solve

    def failing(self, job, expected):
        if isinstance(job.analysis, StagedStatic):
            raise SolverError("singular")
        return solve(self, job, expected)

    monkeypatch.setattr(Session, "solve", failing)
    assert [case.verdict for case in shaken().cases] == ["OK"] + ["INCOMPLETE"] * 3


@needs_real_data
def test_the_shaking_case_runs_unchanged():
    results = suimon.run(suimon.load(SHARED / "cases" / "csg-dam-shaking.toml"))
    case = results.structures[0].case("elcentro")
    assert results.verdict in ("OK", "NG")
    assert {"crest_disp_max_mm", "sigma1_max_MPa", "sliding_factor_min"} <= set(case.values)
    assert "strength)" in case.title.en
