import math

import openpyxl
import pytest

import suimon
from suimon.actions._earth import passive_coefficient, surcharge_factor
from suimon.codes.road_bridge._subgrade import subgrade_modulus
from suimon.results._results import leaves
from support import assert_working_is_true, case_data, culvert_data, verify_culvert, write_project

LOOSE_SAND = {"site.layer.0.n": 2, "site.layer.0.fc_percent": 5}
PULLED_WALL = {
    "springs.DE": 1,
    "cutoff_wall.0.at_m": 7.5,
    "displacement.0.horizontal_mm": [-400, -200, 0, 200, 400],
}


def as_built(structure):
    return next(leaves(structure.case("L2-1")))


def verdicts(case):
    return {check.id: check.verdict for check in case.checks}


def test_published_subgrade_modulus_and_passive_coefficients():
    assert subgrade_modulus(19_600, 3 * 20) == pytest.approx(5703.86, abs=0.01)
    assert [passive_coefficient(phi) for phi in (0, 30, 40)] == pytest.approx(
        [1, 3.505, 5.996], abs=1e-3
    )
    assert [surcharge_factor(h, 2) for h in (1.99, 2, 4, 6, 7.99, 8)] == [
        1,
        1.2,
        1.35,
        1.5,
        1.5,
        1.6,
    ]


def test_the_working_is_true_and_the_report_is_made(tmp_path):
    results = suimon.run(
        suimon.Project.model_validate(culvert_data(PULLED_WALL | {"cutoff_wall.0.capacity_kN": 50}))
    )
    assert_working_is_true([part for case in results.structures[0].cases for part in leaves(case)])
    suimon.write(results, tmp_path, lang="ja")
    assert "遮水壁 1 を除いた再解析" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_kv_follows_the_layer_under_the_base_and_its_test():
    by_n = as_built(verify_culvert()).tables["springs"][0]["kv_kN_m3"]
    assert by_n == pytest.approx(2 * 2800 * 12 / 0.3 * (math.sqrt(28) / 0.3) ** -0.75)
    tested = verify_culvert({"soil.0.E0_MPa": 33.6, "soil.0.E0_test": "borehole"})
    assert as_built(tested).tables["springs"][0]["kv_kN_m3"] == pytest.approx(4 * by_n)


def test_mu_of_the_box_is_its_steel_about_the_compressed_slab():
    """With two bars a row and none in the walls, three rows yield about the fourth."""
    changes = {
        "springs.DE": 1,
        "box.spacing_mm": 3000,
        "box.bar": "D51",
        "breast_wall": [],
        "cutoff_wall": [],
    }
    row = (
        verify_culvert(changes | {"displacement.0.horizontal_mm": [0] * 5})
        .case("L2-1")
        .tables["spans"][1]
    )
    assert row["Mu_kNm"] == pytest.approx(2 * 2027 * 0.345 * (0.26 + 3.0 + 3.36), rel=0.02)


def test_more_cells_add_walls():
    row = verify_culvert({"box.cells": 3, "box.partition_m": 0.4}).tables["culvert"][0]
    assert (row["box_width_m"], row["box_area_m2"]) == pytest.approx((9.3, 9.3 * 3.6 - 3 * 6.25))


def test_each_strength_check_can_fail():
    changes = {
        "spans_m": [24.0],
        "joint": [],
        "box.bar": "D10",
        "box.hoop_bar": None,
        "box.hoop_spacing_mm": None,
    }
    found = verdicts(verify_culvert(changes).case("L2-1"))
    assert [found[f"culvert_{name}"] for name in ("moment", "shear", "axial")] == ["NG"] * 3


def test_each_joint_check_can_fail_and_performance_3_keeps_only_closing():
    tight = {
        f"joint.0.allowable_{key}": 0.1
        for key in ("opening_mm", "closing_mm", "offset_mm", "rotation_deg")
    }
    tight |= {"displacement.0.horizontal_mm": [0] * 5}
    failed = [
        {id for id, v in verdicts(verify_culvert(tight | more).case("L2-1")).items() if v == "NG"}
        for more in ({}, {"importance": "other"})
    ]
    assert failed == [
        {"joint_opening", "joint_closing", "joint_offset", "joint_rotation"},
        {"joint_closing"},
    ]
    collar = verify_culvert({"joint.0.type": "collar", "joint.0.allowable_shear_kN": 1})
    assert verdicts(collar.case("L2-1"))["joint_shear"] == "NG"


def test_a_wall_is_capped_by_passive_pressure():
    changes = PULLED_WALL | {
        "cutoff_wall.0.capacity_kN": 1e5,
        "cutoff_wall.0.depth_m": 0.5,
        "springs.DE": 0.5,
    }
    changes |= {"cutoff_wall.0.width_m": 1.0}
    top = {"site.layer.0.unit_weight_kN_m3": 18, "site.layer.0.saturated_unit_weight_kN_m3": 19}
    (wall,) = verify_culvert(changes, top).case("L2-1").tables["cutoff_walls"]
    stress = 19 * 5.25 + 18 + (19 - 9.8) * 0.75
    assert wall["horizontal_kN"] == pytest.approx(0.5 * 3.505 * stress * 0.5, rel=1e-3)


def test_a_wall_that_fails_is_left_out_and_both_runs_count():
    case = verify_culvert(PULLED_WALL | {"cutoff_wall.0.capacity_kN": 150}).case("L2-1")
    built, rerun = case.parts
    assert built.tables["cutoff_walls"][0]["horizontal_kN"] == pytest.approx(150, rel=1e-3)
    assert rerun.values == pytest.approx(
        verify_culvert(PULLED_WALL | {"cutoff_wall": []}).case("L2-1").values, rel=1e-4, abs=1e-3
    )
    assert case.check("culvert_moment").ratio == max(
        p.check("culvert_moment").ratio for p in case.parts
    )


def test_liquefaction_reduces_the_springs():
    row = verify_culvert(top={"site.layer.0.n": 7}).case("L2-1").tables["springs"][4]
    assert row["spring_DE"] in (pytest.approx(1 / 3), pytest.approx(2 / 3))
    assert row["bearing_kN_m"] == pytest.approx(row["spring_DE"] * 900 * 3.5)


def test_a_crust_over_liquefied_sand_is_checked_both_stiff_and_soft():
    crust = {"bottom_m": 2.2, "name": "Clay", "n": 6}
    sand, *below = culvert_data(top=LOOSE_SAND)["site"]["layer"]
    case = verify_culvert({"cutoff_wall": []}, {"site.layer": [crust, sand, *below]}).case("L2-1")
    # 0.7 m of the 3.5 m under the base keeps its strength, and the rest has DE = 0.
    assert {p.part: p.values["DE_min"] for p in case.parts} == pytest.approx(
        {"built": 1, "built-deep": 0.2}
    )
    assert case.check("bearing").limit < 0.5 * 900 * 3.5 * 8


def test_de_of_zero_is_explained():
    case = verify_culvert(top=LOOSE_SAND).case("L2-2")
    assert "DE = 0" in case.check("analysis").cause.en


def test_too_weak_a_ground_and_a_floating_culvert_are_ng():
    for capacity in (30, 100):
        case = verify_culvert({"springs.bearing_capacity_kPa": capacity, "springs.DE": 1}).case(
            "L2-1"
        )
        assert case.check("bearing").verdict == "NG"
    # Under the crest: the box less buoyancy, and 3.9 m of fill that slopes off at both ends.
    assert case.check("bearing").demand == pytest.approx(
        8 * (155.575 - 17.1675) + 19 * 3.5 * 30.7, rel=1e-3
    )
    light = {
        "underside_m": -4.8,
        "levee.surface_m": [[0, -1.2], [1, -1.2]],
        "box.inner_width_m": 5,
        "springs.DE": 1,
    }
    light |= {
        "box.top_m": 0.3,
        "box.base_m": 0.3,
        "box.wall_m": 0.3,
        "box.inner_height_m": 3,
        "cutoff_wall": [],
    }
    assert verdicts(verify_culvert(light).case("L2-1"))["uplift"] == "NG"


def test_a_span_that_overturns_is_not_ok():
    load = [{"name": "P", "at_m": 0, "weight_kN": 2500}]
    assert (
        verify_culvert({"load": load, "springs.bearing_capacity_kPa": 150}).verdict == "INCOMPLETE"
    )


def test_a_pier_of_the_project_stands_on_it():
    data = culvert_data(
        {"pier": [{"name": "P1", "at_m": 1.0}]},
        {"pier": case_data("column", {"load.0.along_m": 0.2})["pier"]},
    )
    results = suimon.run(suimon.Project.model_validate(data))
    row = as_built(results.structure("Culvert")).tables["culvert_loads"][0]
    assert (row["vertical_kN"], row["M_kNm"]) == pytest.approx((964.6, -140))


@pytest.mark.parametrize(
    ("changes", "top", "named"),
    [
        ({"springs": None}, {}, "springs.bearing_capacity_kPa"),
        ({"levee.friction_deg": None}, {}, "levee.friction_deg"),
        ({"soil": None}, {}, "soil.friction_deg (1: Fine sand)"),
        ({"cutoff_wall.0.capacity_kN": None}, {}, "cutoff_wall[0].capacity_kN"),
        ({"joint.0.allowable_offset_mm": None}, {}, "joint[0].allowable_offset_mm"),
        ({"displacement.0.level": "L2-1"}, {}, "displacement (L2-2)"),
        ({}, {"site.water_level_m": None}, "site.water_level_m"),
        ({}, {"site": {"region": "A2", "ground_type": "II"}}, "site.borehole"),
    ],
)
def test_what_is_missing_is_named(changes, top, named):
    case = verify_culvert(changes, top).case("L2-2")
    assert case.verdict == "INCOMPLETE"
    assert any(named in check.cause.en for check in case.checks if check.cause)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"foundation": "pile"}, "foundation", "outside the check sheet"),
        ({"foundation": "杭基礎"}, "foundation", "outside the check sheet"),
        ({"joint": []}, "joint", "2 joints"),
        ({"joint.0.type": "elastic"}, "joint[0].axial_kN_m", "required"),
        ({"box.cover_mm": 260}, "box.cover_mm", "do not fit"),
        ({"cutoff_wall.0.at_m": 25}, "cutoff_wall[0].at_m", "off the culvert"),
        ({"soil.0.layer": "Peat"}, "soil[0].layer", "Fine sand"),
        ({"pier": [{"name": "P9", "at_m": 1}]}, "pier[0].name", "P9"),
        ({"displacement.0.x_m": [0, 6, 12, 18, 23]}, "displacement[0].x_m", "whole culvert"),
        ({"displacement": [{"file": "lost.csv"}]}, "displacement[0].file", "lost.csv"),
        (
            {"displacement.0.settlement_mm": [-9, -50, -80, -50, 5]},
            "displacement[0].x_m",
            "positive down",
        ),
        ({"levee.surface_m": [[5, 0], [0, 6]]}, "levee.surface_m", "rising"),
    ],
)
def test_bad_input_names_its_key(tmp_path, changes, key, words):
    with pytest.raises(suimon.InputError) as caught:
        suimon.load(write_project(tmp_path, culvert_data(changes)))
    assert caught.value.problems[0][0] == f"culvert[0].{key}"
    assert words in caught.value.problems[0][1]


@pytest.mark.parametrize("name", ["変位.csv", "変位.xlsx"])
def test_displacements_from_another_program(tmp_path, name):
    profile = culvert_data()["culvert"][0]["displacement"][0]
    columns = profile["x_m"], profile["horizontal_mm"], profile["settlement_mm"]
    rows = [["地盤変位"], ["距離(m)", "水平変位(mm)", "沈下量（mm）"], *zip(*columns, strict=True)]
    if name.endswith("csv"):
        (tmp_path / name).write_bytes(
            "\r\n".join(",".join(map(str, row)) for row in rows).encode("cp932")
        )
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / name)
    project = suimon.load(write_project(tmp_path, culvert_data({"displacement": [{"file": name}]})))
    assert (
        suimon.run(project).structures[0].case("L2-1").values
        == verify_culvert().case("L2-1").values
    )
