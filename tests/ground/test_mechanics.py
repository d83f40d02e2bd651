"""The ground's stages and liquefaction against closed forms."""

import numpy as np
import pytest

import suimon
from suimon._run import solver_options
from suimon.codes.road_bridge._reconsolidation import relative_density, volumetric_strain
from suimon.model import SolidResponse
from suimon.model._quads import areas_and_centroids, mean_strains
from suimon.results._results import leaves
from support import assert_working_is_true

pytestmark = pytest.mark.long

BOX = 24.5 * (3.5 * 3.6 - 2.5 * 2.5) / (3.5 * 3.6)
CONSTRAINED = 1.5 * 2800 * np.array([4, 8, 50])  # E(1 − ν)/((1 + ν)(1 − 2ν)) at ν = 1/3
# Nothing but the crust's own soil is put back, and the box weighs as much.
LEVEL = {
    "levee": {"surface_m": [[0, 0], [24, 0]], "unit_weight_kN_m3": BOX, "friction_deg": 30},
    "levee.E0_MPa": 11.2,
    "ground.mesh_size_m": 0.5,
    "ground.margin_m": 20,
    "ground.excavation_m": [[0, -2], [24, -2]],
}


def column(case, series, name):
    return np.array(case.series[series][name])


def mesh_of(result):
    stages = result.case("ground/stages")
    nodes = np.column_stack([column(stages, "nodes", name) for name in ("x_m", "y_m")])
    elements = np.column_stack([column(stages, "elements", f"node{k}") for k in (1, 2, 3, 4)])
    return nodes, elements.astype(int)


def test_level_layers_compress_and_rebound_as_a_column(analysed):
    """A 5 m fill as wide as the model is dug out and put back. It weighs as the box does."""
    changes = LEVEL | {
        "levee.surface_m": [[0, 5], [24, 5]],
        "ground.existing_surface_m": [[0, 5], [24, 5]],
        "ground.excavation_m": [[0, -1.5], [24, -1.5]],
    }
    stages = analysed(changes | {"soil": []}).case("ground/stages")
    compliance = 1000 * (np.array([0.5, 4, 4]) / CONSTRAINED).sum()
    assert stages.values["rebound_mm"] == pytest.approx((BOX * 5 + 16 * 1.5) * compliance, rel=1e-6)
    total = sum(column(stages, "underside", f"{name}_mm") for name in ("backfill", "embankment"))
    assert total == pytest.approx(BOX * 6.5 * compliance, rel=1e-5)
    assert stages.values["culvert_unit_weight_kN_m3"] == pytest.approx(BOX)
    existing = stages.tables["stages"][0]
    weight = (BOX * 5 + 16 * 2 + 9.2 * 4 + 11.2 * 4) * stages.values["width_m"]
    assert existing["ground_reaction_kN_m"] == pytest.approx(weight)


def test_level_ground_stays_still_undrained_and_then_settles_by_its_strain(analysed):
    case = analysed(LEVEL).case("ground/L2-1")
    assert case.values["liquefied_area_m2"] == pytest.approx(4 * 24)
    for name in ("undrained_settlement_mm", "undrained_horizontal_mm"):
        assert np.abs(column(case, "underside", name)).max() < 0.05
    depths = np.linspace(2, 6, 401)[:-1] + 0.005
    densities = [relative_density(8, 32 + 9.2 * (z - 2)) for z in depths]
    # FL is so low that the shear strain is past 8 %, where εv depends on Dr alone.
    integral = 10 * sum(volumetric_strain(0.3, dr) for dr in densities)
    assert case.values["reconsolidation_mm"] == pytest.approx(integral, rel=1e-3)
    assert case.values["crest_settlement_mm"] == pytest.approx(integral, rel=1e-3)
    assert case.values["limit_governs"] == "no"


def test_far_from_the_levee_an_element_has_the_fl_of_level_ground(levee):
    case, (nodes, elements) = levee.case("ground/L2-2"), mesh_of(levee)
    x, y = areas_and_centroids(nodes, elements)[1][column(case, "judged", "element").astype(int)].T
    far, depth = x < -100, -y
    effective = 32 + 9.2 * (depth - 2)
    n1 = 170 * 8 / (effective + 70)
    rl = 0.0882 * np.sqrt((0.85 * n1 + 2.1) / 1.7)
    load = (1 - 0.015 * depth) * 0.7 * (32 + 19 * (depth - 2)) / effective
    fl = column(case, "judged", "FL")
    assert fl[far] == pytest.approx(((3.3 * rl + 0.67) * rl / load)[far], rel=1e-3)
    sand = case.tables["liquefied_layers"][1]
    assert sand["ground_FL_beyond"] == pytest.approx(sand["ground_FL_borehole"], rel=1e-3)
    assert sand["ground_FL_under"] > sand["ground_FL_beyond"]
    assert sand["ground_agreement"].en == "Agrees"


def test_the_undrained_step_keeps_the_volume_while_the_levee_sinks_and_spreads(ground_data, levee):
    job = suimon.prepare(suimon.Project.model_validate(ground_data()), "ground/L2-1")
    session = solver_options(None, None).session()
    response = session.solve(job, SolidResponse)
    session.close()
    nodes, elements = job.model.nodes, job.model.elements
    strains = mean_strains(nodes, elements, response.displacements[0])
    wet = areas_and_centroids(nodes, elements)[1][:, 1] < -2
    assert np.abs(strains[wet, 0] + strains[wet, 1]).max() < 1e-4
    assert np.abs(strains[wet, 2]).max() > 0.05
    case = levee.case("ground/L2-1")
    assert column(case, "underside", "undrained_settlement_mm").max() > 100
    sideways = column(case, "underside", "horizontal_mm")
    assert sideways[0] == pytest.approx(-sideways[-1], rel=1e-3)
    assert sideways[0] < -50


def test_soil_that_does_not_liquefy_ends_within_its_limit(ground_data):
    project = suimon.Project.model_validate(ground_data())
    session = solver_options(None, None).session()
    jobs = [suimon.prepare(project, f"ground/{name}") for name in ("stages", "L2-1")]
    before, change = (session.solve(job, SolidResponse).stresses[-1] for job in jobs)
    session.close()
    radii = [np.hypot((s[:, 0] - s[:, 1]) / 2, s[:, 2]) for s in (before, before + change)]
    above = areas_and_centroids(jobs[0].model.nodes, jobs[0].model.elements)[1][:, 1] > -2
    used = (radii[1] / np.maximum(np.maximum(-before[:, 1], 1) / 2, radii[0]))[above]
    assert np.quantile(used, 0.95) == pytest.approx(1, abs=0.05)


def test_an_elastic_crust_hides_the_spreading(analysed, levee):
    tied, free = (
        analysed({"ground.no_tension": False}).case("ground/L2-1"),
        levee.case("ground/L2-1"),
    )
    assert tied.values["underside_stretch_mm"] < 0.6 * free.values["underside_stretch_mm"]


def test_the_mesh_converges(analysed, levee):
    finer = [analysed({"ground.mesh_size_m": size}) for size in (1.0, 0.5)]
    for key in ("crest_settlement_mm", "underside_settlement_mm", "underside_stretch_mm"):
        coarse, default, fine = (r.case("ground/L2-1").values[key] for r in (levee, *finer))
        assert default == pytest.approx(fine, rel=0.02), key
        assert coarse == pytest.approx(fine, rel=0.06), key


def test_the_limit_governs_very_soft_ground(analysed, levee):
    case = analysed({"soil.0.liquefied_ratio": 1e-4}).case("ground/L2-1")
    assert case.values["limit_governs"] == "yes"
    assert case.values["unlimited_settlement_mm"] > 4500
    assert case.values["crest_settlement_mm"] == pytest.approx(4500)
    assert case.values["settlement_limit_mm"] == pytest.approx(4500)
    assert column(case, "underside", "settlement_mm").max() < 4600
    assert "governs" in case.notes[0].en
    assert levee.case("ground/L2-1").values["limit_governs"] == "no"
    assert_working_is_true([case, *levee.cases[:3]])


def test_the_beam_gets_the_whole_movement_since_the_culvert_was_built(levee):
    stages, case = levee.case("ground/stages"), levee.case("ground/L2-2")
    parts = [column(stages, "underside", f"{name}_mm") for name in ("backfill", "embankment")]
    parts += [
        column(case, "underside", f"{n}_mm") for n in ("undrained_settlement", "reconsolidation")
    ]
    beam, x = next(leaves(levee.case("L2-2"))), column(case, "underside", "x_m")
    assert (x[0], x[-1]) == (0, 24)
    expected = np.interp(column(beam, "beam", "x_m"), x, sum(parts))
    assert column(beam, "beam", "ground_settlement_mm") == pytest.approx(expected, abs=1e-3)


def test_an_old_levee_preloads_the_ground(analysed):
    """Dug out and put back lighter by the hollow, the ground ends higher than it began."""
    old = {"ground.existing_surface_m": [[-3, 0], [9, 6], [15, 6], [27, 0]]}
    stages = analysed(old).case("ground/stages")
    assert not column(stages, "underside", "embankment_mm").any()
    assert stages.values["rebound_mm"] > stages.values["settlement_mm"] > 10


def test_the_levee_sinks_further_where_the_sand_is_thicker(analysed):
    boundary = [{"layer": "Base", "top_m": [[-3, -3], [27, -9]]}]
    result = analysed({"ground.boundary": boundary})
    settlement = column(result.case("ground/L2-1"), "underside", "reconsolidation_mm")
    assert settlement[-1] > 2.5 * settlement[0]
    assert result.case("ground/L2-1").values["liquefied_area_m2"] == pytest.approx(30 * 4)


def test_a_sloping_water_table_bounds_the_liquefaction_and_pushes_downhill(ground_data, analysed):
    changes = {"ground.water_table_m": [[-3, -2], [27, -4]]}
    assert analysed(changes).case("ground/L2-1").values["liquefied_area_m2"] == pytest.approx(90)
    solid = suimon.prepare(
        suimon.Project.model_validate(ground_data(changes)), "ground/stages"
    ).model
    push = areas_and_centroids(solid.nodes, solid.elements)[0] @ solid.body_forces[:, 0]
    assert push == pytest.approx(9.8 * (8**2 - 6**2) / 2)


def test_wet_fill_is_judged_only_when_it_is_given_a_resistance(analysed):
    wet = {"ground.water_table_m": [[-3, -1], [12, 3], [27, -1]]}
    assert "ground.fill_rl" in analysed(wet).case("ground/L2-1").checks[0].cause.en
    passed_over = analysed({"ground.water_table_m": [[0, -1], [1, -1]]}).case("ground/L2-1")
    fill = {"fill_rl": 0.15, "fill_dr_percent": 50, "fill_liquefied_ratio": 0.01}
    judged = analysed(wet | {f"ground.{k}": v for k, v in fill.items()}).case("ground/L2-1")
    assert judged.values["liquefied_area_m2"] > passed_over.values["liquefied_area_m2"] + 3
    assert judged.tables["liquefied_layers"][0]["ground_agreement"].en == "DIFFERS"


def test_dense_ground_does_not_move(analysed):
    case = analysed({"soil": []}, {"site.layer.1.n": 45}).case("ground/L2-1")
    assert case.verdict == "OK"
    assert case.values["FL_min"] > 2
    assert case.values["crest_settlement_mm"] == 0
