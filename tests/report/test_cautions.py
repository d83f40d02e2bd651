"""One list of cautions, shown wherever the verdict is."""

import json
import tomllib

import openpyxl
import pytest

import suimon
from suimon._slips import input_cautions
from suimon.structures._kind import starter
from support import case_data, command, culvert_data, edited, write_project

SLIP = {"load.0.height_m": 0.0015}


def raised(data):
    return {each.id: each for each in input_cautions(suimon.Project.model_validate(data))}


def test_a_caution_stands_under_the_verdict_everywhere(tmp_path):
    file = write_project(tmp_path, case_data("portal", SLIP | {"allowable_residual_mm": 40}))
    done = command("run", file, "--out", tmp_path / "out", "--solver", "scipy")
    results = json.loads((tmp_path / "out/results.json").read_text("utf-8"))
    (caution,) = (each for each in results["cautions"] if each["id"] == "millimetres")
    assert caution.keys() == {"id", "structure", "text"}
    assert caution["structure"] == results["structures"][0]["name"]
    assert "`load[0].height_m` = 1.5 mm" in caution["text"]["en"]
    assert done.returncode == {"OK": 0, "NG": 1}[results["verdict"]]
    assert caution["text"]["en"] in done.stdout.rpartition("Verdict:")[2]
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert "height_m` = 1.5 mm" in report[report.index("</header>") : report.index("<table")]
    assert suimon.read_results(tmp_path / "out").cautions[0].id == "millimetres"


@pytest.mark.parametrize(("changes", "status"), [({}, 0), ({"gate.0.sill_m": -0.0009}, 3)])
def test_strict_exits_3_only_on_a_caution(tmp_path, changes, status):
    file = write_project(tmp_path, edited(tomllib.loads(starter("gate")), changes))
    done = command("run", file, "--out", tmp_path / "out", "--strict", "--lang", "ja")
    assert done.returncode == status
    assert ("注意事項" in done.stdout) == bool(status)


def test_a_study_lists_each_rows_cautions_and_can_be_strict(tmp_path):
    (tmp_path / "gate.toml").write_text(starter("gate"), encoding="utf-8")
    study = 'format = 1\nproject = "gate.toml"\n[grid]\n"gate[0].sill_m" = [0.0, -0.0009]\n'
    (tmp_path / "study.toml").write_text(study, encoding="utf-8")
    arguments = "study", tmp_path / "study.toml", "--out", tmp_path / "out", "--workers", 1
    done = command(*arguments)
    assert done.returncode in (0, 1)
    assert "No. 2: " in next(line for line in done.stdout.splitlines() if "-0.9 mm" in line)
    assert command(*arguments, "--strict").returncode == 3


@pytest.mark.long
def test_the_check_sheets_workbook_has_them(tmp_path):
    data = culvert_data(top={"site.water_level_m": 0.001})
    suimon.write(suimon.run(suimon.Project.model_validate(data)), tmp_path)
    sheet = openpyxl.load_workbook(tmp_path / "checklist.xlsx").active
    assert any("`site.water_level_m` = 1 mm" in str(cell.value) for cell in sheet["A"][:12])


@pytest.mark.parametrize(
    ("changes", "is_slip"),
    [
        ({"load.0.height_m": -0.002}, True),
        ({"load.0.along_m": 0.0004}, True),
        ({"load.0.along_m": 0.05}, False),
        ({"load.0.height_m": 0.0}, False),
        ({"load.0.height_m": 0.1}, False),
    ],
)
def test_which_lengths_are_too_short(changes, is_slip):
    assert ("millimetres" in raised(case_data("portal", changes))) == is_slip


def test_one_point_of_a_line_may_be_near_zero():
    data = culvert_data()
    data["culvert"][0]["levee"]["surface_m"][0][1] = 0.03
    assert raised(data) == {}


def test_a_motion_or_a_force_that_reaches_no_structure():
    rock = {"name": "rock", "type": "rockfall", "mass_t": 1.0, "fall_m": 10.0, "lame_kPa": 1000}
    rock["cushion_m"] = 1.0
    idle = {"motion": {"wave": {"file": "wave.csv"}}, "action": [rock]}
    assert raised(case_data("portal", top=idle)).keys() == {"action_not_placed", "motion_not_used"}
    assert raised(idle) == {}


def gate_at(sill, normal, seismic):
    water = {"normal": normal, "seismic": seismic}
    water = {key: {"front_m": front, "back_m": sill} for key, front in water.items()}
    changes = {"gate.0.sill_m": sill, "gate.0.water": water | {"no_tsunami": True}}
    project = suimon.Project.model_validate(edited(tomllib.loads(starter("gate")), changes))
    return {each.id for each in suimon.run(project).cautions}


@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        ((120.5, 124.0, 122.0), set()),
        ((0.05, 3.55, 1.55), set()),
        ((0.1205, 0.1309, 0.122), {"gate_shallow_water"}),
        ((0.8505, 0.8609, 0.852), {"gate_shallow_water"}),
        ((120.5, 124.0, 0.122), {"gate_water_far_below"}),
    ],
)
def test_elevations_typed_as_millimetres_at_any_height(levels, expected):
    assert gate_at(*levels) == expected


def test_a_reservoir_of_millimetres():
    data = edited(tomllib.loads(starter("dam")), {"dam.0.water_depth_m": 0.12, "motion": None})
    data = edited(data, {"dam.0.time_history": None})
    results = suimon.run(suimon.Project.model_validate(data))
    assert "dam_shallow_water" in {each.id for each in results.cautions}


def test_the_sites_cautions_name_no_structure():
    site = culvert_data()["site"] | {"ground_type": "I"}
    (caution,) = suimon.run(suimon.Project(site=site)).cautions
    assert (caution.id, caution.structure) == ("ground_type_differs", "")
