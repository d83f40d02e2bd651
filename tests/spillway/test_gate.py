"""Whole runs of a small gate, against statics, the other solver and the coupled model."""

import math
from contextlib import closing

import numpy as np
import pytest

import suimon
from suimon._loading import resolve
from suimon.model.space import SpaceHistory
from suimon.solvers._session import Session
from suimon.structures.spillway._checks.resolution import Change, incomplete_if_unsettled
from suimon.structures.spillway._checks.survey import survey_rest, survey_shaking
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._input.parts import VARIANTS
from suimon.structures.spillway._model.drive import from_records
from suimon.structures.spillway._model.models import GateModels
from suimon.structures.spillway._model.variants import shake
from support import edited, evaluate, write_project

STILL = {"time_history": []}
DAM = {
    "name": "D",
    "height_m": 20.5,
    "crest_width_m": 8,
    "upstream_slope": 0.1,
    "downstream_slope": 0.8,
    "material": "concrete",
    "mesh_size_m": 2,
    "water_depth_m": 19,
    "base_friction": 1,
    "damping": 0.1,
    "time_history": [{"name": "quake", "horizontal": "crest"}],
}
ON_DAM = {"dam": "D", "time_history": [{"name": "linked", "dam_case": "quake"}]}


def models_of(project, solver="scipy"):
    return GateModels(Outline(project.spillway[0]), Session(solver, 120))


def shaken(project, models, variant):
    drive = from_records(project.spillway[0].time_history[0], resolve(project).motions, 0.075)
    return shake(models.water, variant, models.damping(variant), drive, models.solver)


def test_the_water_goes_to_the_trunnions_and_the_weight_to_the_sill(project):
    models = models_of(project({"mesh_size_m": None}))
    frame, (left, right, *sill) = models.frame, models.rest.reactions[0]
    assert left[0] + right[0] == pytest.approx(-9.81 * 4**2 / 2 * 6, rel=1e-3)
    # The wet arc runs from 2.5 m below the pin to 1.5 m above it.
    y = np.linspace(-2.5, 1.5, 2001)
    lift = 6 * 9.81 * np.mean((1.5 - y) * -y / np.sqrt(5.5**2 - y**2)) * 4
    weights, reach = 9.80665 * frame.model.masses, math.sqrt(5.5**2 - 2.5**2)
    on_sill = weights @ (frame.outline.trunnion[0] - frame.nodes[:, 0]) / reach
    assert sum(sill)[1] == pytest.approx(on_sill, rel=1e-6)
    assert left[1] + right[1] == pytest.approx(weights.sum() - on_sill - lift, rel=5e-3)


def test_a_flat_leafs_girders_are_simple_beams(project):
    """With a thin skin and two girders, statics gives the lower one 3/4 of the thrust."""
    changes = {"girder.0.heights_m": [2 / 3, 10 / 3], "skin.thickness_mm": 4, "fittings_kN": 0}
    models = models_of(project(changes | {"stiffener.spacing_mm": 500}, flat=True))
    checks = {check.id: check for check in survey_rest(models.frame, models.rest).checks}
    load, inertia = 0.75 * 9.81 * 8, (248 * 498**3 - 238 * 464**3) / 12
    assert models.rest.reactions[0, 0, 0] == pytest.approx(-load * 3, rel=1e-3)
    moment = np.abs(models.rest.beams[0, 5]).max()
    assert moment == pytest.approx(load * 36 / 8, rel=0.005)
    assert checks["girder_bending"].demand == pytest.approx(moment * 1e6 * 249 / inertia, rel=0.05)
    sag = 5 * load * 6000**4 / (384 * 2e5 * inertia) + load * 6000**2 / (8 * 2e5 / 2.6 * 4640)
    assert checks["girder_deflection"].demand == pytest.approx(sag, rel=0.01)
    assert checks["skin_stress"].demand == pytest.approx(50 * 500**2 * 0.03924 / (100 * 2**2))
    # The downstream flanges of simply supported girders are pulled.
    assert checks["girder_buckling"].ratio < 0.1 * checks["girder_bending"].ratio


def test_the_stiffeners_webs_carry_all_the_shear(project):
    """Above the top girder they are cantilevers, and even a thick skin may not relieve them."""
    models = models_of(project(flat=True))
    frame, row = models.frame, models.frame.girder_rows[-1]
    shears = models.rest.beams[0, 1, 0, : len(frame.stiffeners.elements.nodes)]
    above = frame.static_loads[frame.grid[row + 1 :], 0].sum()
    assert abs(shears.reshape(-1, len(frame.ribs))[row].sum()) == pytest.approx(above, rel=1e-3)


def test_a_spacing_that_does_not_divide_the_gate_adds_no_steel(project):
    """1,450 mm is meshed as 1,000 mm, and must be as weak as 1,500 mm, which fits, nearly is."""
    found = []
    for spacing in (1450, 1500):
        models = models_of(project({"stiffener.spacing_mm": spacing}, flat=True))
        found.append({c.id: c.demand for c in survey_rest(models.frame, models.rest).checks})
    assert found[0]["skin_stress"] == pytest.approx(50 * 1450**2 * 0.03924 / (100 * 34**2))
    for id in ("stiffener_bending", "stiffener_shear"):
        assert found[0][id] == pytest.approx(found[1][id] * 1450 / 1500, rel=0.05)


def test_an_arms_bending_grows_without_bound_at_half_of_eulers_stress(project):
    """An allowable stress holds a margin, which the amplification must hold too."""
    area, weak = 2 * 118 * 17 + 264 * 10, (2 * 17 * 118**3 + 264 * 10**3) / 12
    euler = math.pi**2 * 2e5 * weak / area / 5500**2
    own = {"arm.width_mm": 120, "arm.strut_MPa": 120, "arm.buckling_MPa": 120}
    models = models_of(project(own))
    strut, buckling = survey_rest(models.frame, models.rest).checks[2:4]
    assert 0.5 < strut.demand / euler < 0.9
    assert buckling.verdict == "NG"


def test_an_arm_takes_the_strut_curve_of_its_weak_axis(project):
    models = models_of(project())
    strut = survey_rest(models.frame, models.rest).checks[2]
    area, weak = 2 * 298 * 17 + 264 * 10, (2 * 17 * 298**3 + 264 * 10**3) / 12
    assert strut.limit == pytest.approx(120 - 0.75 * (5500 / math.sqrt(weak / area) - 20))
    # Two arms from one pin: their forces follow from its reaction, less a little shear.
    downs = np.array([1.8, -0.5]) / 5.5
    forces = np.linalg.solve([np.sqrt(1 - downs**2), downs], -models.rest.reactions[0, 0, :2])
    assert strut.demand == pytest.approx(1000 * forces.max() / area, rel=0.1)


@pytest.mark.long
@pytest.mark.parametrize(
    ("flat", "variant"),
    [(False, "westergaard_load"), (False, "diagonal"), (True, "westergaard_mass")],
)
def test_the_two_solvers_agree_within_one_percent(project, flat, variant):
    answers, given = [], project(flat=flat)
    for name in ("scipy", "opensees"):
        models = models_of(given, name)
        with closing(models.solver):
            response = shaken(given, models, variant)
            survey = survey_shaking(response, models.rest)
        numbers = [*models.modes(variant).periods[:8], *(check.demand for check in survey.checks)]
        answers.append(([*numbers, *survey.greatest[:, 3]], response.centre))
    (numbers, centre), (others, other_centre) = answers
    assert numbers == pytest.approx(others, rel=0.01)
    assert np.abs(centre - other_centre).max() < 0.01 * np.abs(centre).max()


def test_opensees_says_that_it_replaced_the_full_matrix(project):
    models = models_of(project(), "opensees")
    assert (models.governing, models.accepted) == ("diagonal", VARIANTS[:3])


def test_the_dry_gate_does_not_depend_on_the_variant(project, monkeypatch):
    """As the water's mass vanishes, all five must move as the bare steel does."""
    given = project()
    periods = models_of(given).modes("westergaard_load").periods
    monkeypatch.setattr("suimon.structures.spillway._model.reservoir.DENSITY", 1e-9)
    models = models_of(given)
    dry = shaken(given, models, "westergaard_load").centre
    for variant in VARIANTS:
        assert models.modes(variant).periods == pytest.approx(periods)
        assert shaken(given, models, variant).centre == pytest.approx(dry, abs=1e-3 * dry.max())


def test_slow_shaking_is_a_static_load_of_p1_and_p2(project, tmp_path):
    path = tmp_path / "slow.csv"
    path.write_text("\n".join(f"{100 * math.sin(k * math.pi / 200) ** 2:.5f}" for k in range(201)))
    slow = {"motion.crest": {"file": str(path), "unit": "gal", "dt_s": 0.01}}
    given = project(top=slow)
    models = models_of(given)
    water, steel = models.water, models.frame.model.masses.sum()
    for variant in VARIANTS:
        forces = water.westergaard if "westergaard" in variant else water.f1 + water.f2
        survey = survey_shaking(shaken(given, models, variant), models.rest)
        swing = (survey.greatest[:2, 0] - survey.least[:2, 0]).sum() / 2
        assert swing == pytest.approx(steel + forces @ water.downstream, rel=0.01)


def test_the_checks_do_not_depend_on_the_sign_of_the_motion(project):
    demands = []
    for scale in (1, -1):
        given = project({"time_history.0.scale": scale})
        models = models_of(given)
        checks = survey_shaking(shaken(given, models, "diagonal"), models.rest).checks
        demands.append([check.demand for check in checks])
    assert demands[0] == pytest.approx(demands[1])


def test_the_distributed_variant_follows_the_coupled_model(compared):
    gate = compared[1].structures[0]
    values = gate.case("whole").values
    misses = {variant: values[f"{variant}_waveform_error_percent"] for variant in VARIANTS}
    assert min(misses, key=misses.get) == "distributed"
    assert abs(values["distributed_peak_error_percent"]) < 5
    assert not [key for key in values if "seconds" in key]


def test_every_substituted_formula_gives_its_numbers(compared):
    checks = [check for case in compared[1].structures[0].cases for check in case.checks]
    assert len(checks) == 28
    for check in checks:
        sides = [evaluate(side) for side in check.substituted.split("≤")]
        assert sides == pytest.approx([check.demand, check.limit], rel=1e-3), check


@pytest.mark.long
def test_on_a_rigid_dam_the_coupled_model_is_the_gate_with_its_full_matrix(compared, verify):
    stiff = {"material.concrete.E_MPa": 1e6, "material.concrete.density_kg_m3": 500}
    low = {"bay.sill_m": 3, "water_depth_m": 7, "bay.pier_width_m": 6, "coupled.mesh_size_m": 1.06}
    low |= {"method.compare": False, "method.variant": "full"}
    values = verify(compared[0] | low, stiff).case("whole").values
    for key in ("frequency", "peak", "waveform", "spectrum", "ratio"):
        assert abs(values[f"full_{key}_error_percent"]) < 1


def test_the_report_is_written_in_both_languages(compared, tmp_path):
    for lang, words in (("en", "Differences from the coupled model"), ("ja", "脚柱の座屈")):
        suimon.write(compared[1], tmp_path, lang=lang)
        assert words in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert suimon.read_results(tmp_path).structures[0].cases == compared[1].structures[0].cases


def test_a_dams_face_drives_the_gate(project):
    dam, gate = suimon.run(
        project(
            ON_DAM | {"radial.trunnion_height_m": 4.5, "radial.radius_m": 6, "bay.setback_m": 2.2},
            {"dam": [DAM]},
        )
    ).structures
    quake, linked = dam.case("quake"), gate.case("linked")
    face = np.abs(list(quake.series["face"].values())).max(axis=1)
    assert face[0] == pytest.approx(quake.values["base_pga_gal"])
    assert face[-1] == pytest.approx(quake.values["crest_acc_max_gal"], rel=0.01)
    assert face[-2] < linked.values["support_pga_gal"] < face[-1]
    assert face[-5] < np.abs(linked.series["history"]["dam_point_gal"]).max() < face[-3]


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"substeps": 1}, "the dam's step"), ({"scale": 1}, "is INCOMPLETE")],
)
def test_a_dam_that_cannot_be_relied_on_passes_no_gate(project, changes, words):
    dam = edited(DAM, {f"time_history.0.{key}": value for key, value in changes.items()})
    dam |= {"damping_periods_s": [5, 10]} if "scale" in changes else {}
    gate = suimon.run(project(ON_DAM, {"dam": [dam]})).structures[1]
    assert words in gate.case("linked").check("analysis").cause.en


def test_strong_shaking_fails_the_members_and_lifts_the_gate(verify):
    case = verify({"time_history.0.scale": 60}).case("crest")
    assert {check.verdict for check in case.checks[:-1]} >= {"NG"}
    assert case.check("spillway_arm_buckling").verdict == "NG"
    assert case.check("spillway_sill").verdict == "INCOMPLETE"


def test_a_simpler_variant_passes_nothing_that_the_fullest_fails(verify):
    changes = {"method.variant": "westergaard_load", "time_history.0.scale": 3}
    case = verify(changes).case("crest")
    assert case.values["westergaard_load_worst_ratio"] < 0.9
    assert case.values["distributed_worst_ratio"] > 1
    assert case.verdict == "INCOMPLETE"
    assert any("may be too low" in check.cause.en for check in case.checks if check.cause)


def test_a_long_step_is_never_ok(verify):
    case = verify({"time_history.0.substeps": 1}).case("crest")
    assert "raise `substeps`" in case.check("analysis").cause.en


def test_soft_panels_are_never_ok(verify):
    case = verify({"skin.thickness_mm": 20, "time_history.0.scale": 0.1}).case("crest")
    assert case.check("spillway_panels").verdict == "INCOMPLETE"


def test_a_pass_that_a_finer_mesh_would_take_away_is_incomplete(verify):
    case = verify(STILL).case("static")
    rows = zip(case.checks, case.tables["spillway_accuracy"], strict=True)
    rises = {c.id: r["spillway_mesh_change"] / c.ratio for c, r in rows if "bending" in c.id}
    shown = case.check(max(rises, key=rises.get))
    tight = STILL | {"allowable.SM400.bending_MPa": (1 + rises[shown.id]) * shown.demand}
    check = verify(tight).case("static").check(shown.id)
    assert check.ratio < 1
    assert "not settled" in check.cause.en
    assert incomplete_if_unsettled([shown], {shown.id: Change(-0.11)})[0].verdict == "INCOMPLETE"
    assert (
        "coupled.mesh_size_m"
        in incomplete_if_unsettled([shown], {shown.id: Change(0, 0, 0.11)})[0].cause.en
    )
    assert (
        incomplete_if_unsettled([shown], {shown.id: Change(0.0, 0.11)})[0].verdict == "INCOMPLETE"
    )


def test_a_steel_without_a_strut_curve_needs_its_limit(verify):
    own = {"arm.buckling_MPa": 80, "girder.0.buckling_MPa": 80, "stiffener.buckling_MPa": 80}
    stainless = STILL | own | {"steel": "SUS304"}
    case = verify(stainless).case("static")
    assert "arm.strut_MPa" in case.check("spillway_arm_buckling").cause.en
    assert "earthquake" in case.title.en
    assert (
        verify(stainless | {"arm.strut_MPa": 60}).case("static").check("spillway_arm_strut").limit
        == 60
    )


def test_a_case_can_be_prepared_for_export(project):
    job = suimon.prepare(project({"method.variant": "diagonal"}), "crest")
    assert "ShellMITC4" in Session("opensees", 1).script(job, "Gate")
    assert Session("scipy", 60).solve(job, SpaceHistory).displacements.any()


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"water_depth_m": 4.0}, "water_depth_m", "the gate is above the water"),
        ({"water_depth_m": 20}, "water_depth_m", "flow over"),
        ({"bay.setback_m": 0.5}, "bay.setback_m", "outside its bay"),
        ({"bay.pier_length_m": 6}, "bay.pier_length_m", "outside its bay"),
        ({"bay.pier_height_m": 4}, "bay.pier_height_m", "outside its bay"),
        ({"radial.radius_m": 2}, "radial.radius_m", "at least 2.89 m"),
        ({"radial.arm_inset_m": 3}, "radial.arm_inset_m", "a third"),
        ({"arm": None}, "arm", "is required"),
        ({"girder.0.heights_m": [1, 5]}, "girder[0].heights_m", "above the gate's top"),
        ({"girder.0.heights_m": [1]}, "girder[0].heights_m", "two girders"),
        ({"corrosion_mm": 4}, "stiffener.web_mm", "corrosion"),
        ({"mesh_size_m": 1}, "mesh_size_m", "at most 0.75 m"),
        ({"mesh_size_m": 0.02}, "mesh_size_m", "the limit is"),
        ({"fluid_mesh_size_m": 0.02}, "fluid_mesh_size_m", "the limit is"),
        ({"damping": None}, "damping", "is required"),
        ({"time_history.0.dam_case": "x"}, "time_history[0].motion", "give one of"),
        ({"time_history.0.motion": "x"}, "time_history[0].motion", "there is no"),
        ({"time_history.0.name": "static"}, "time_history[0].name", "already in use"),
        (ON_DAM | {"time_history.0.dam_case": "x"}, "time_history[0].dam_case", "it has quake"),
        (ON_DAM | {"water_depth_m": 19.4}, "water_depth_m", "that of D"),
    ],
)
def test_bad_input_names_its_key(gate_data, tmp_path, changes, key, words):
    with pytest.raises(suimon.InputError) as raised:
        suimon.load(write_project(tmp_path, gate_data(changes, {"dam": [DAM]})))
    ((place, message),) = raised.value.problems
    assert place == f"spillway[0].{key}"
    assert words in message
