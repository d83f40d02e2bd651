"""The table of stiffness, what is missing or wrong, and the report."""

import numpy as np
import openpyxl
import pytest

import suimon
from suimon.report._figure import house_style
from suimon.solvers import SolverError
from suimon.solvers._session import Session
from suimon.structures.culvert._figures.ground import figures
from suimon.structures.culvert._input.stiffness_chart import StiffnessChart
from suimon.structures.culvert._model.ground import undrained as _undrained
from support import write_project

# Invented numbers, not the guideline's chart.
TABLE = [[0.1, 0.15, 1.0], [1.0, 0.15, 10.0], [0.1, 0.3, 4.0], [1.0, 0.3, 40.0]]
FROM_TABLE = {"soil": [], "ground.no_tension": False}


def test_the_table_is_read_in_logarithms_and_never_below_its_range():
    chart = StiffnessChart(
        {0.2: np.array([(0.5, 1), (0.9, 4)]), 0.4: np.array([(0.6, 8), (0.8, 32)])}
    )
    assert chart.ratio(0.7, 0.2) == pytest.approx(2)
    assert chart.ratio(0.7, 0.3) == pytest.approx(np.sqrt(2 * 16))
    assert chart.ratio(1.0, 0.5) == pytest.approx(32)
    assert chart.ratio(0.55, 0.2) is not None
    assert chart.ratio(0.55, 0.3) is None
    assert chart.ratio(0.7, 0.19) is None


def test_g1_is_the_tables_ratio_times_the_confining_stress(analysed):
    result = analysed(FROM_TABLE | {"ground.stiffness_table": [[0, 0.1, 3.0]]})
    judged, stages = result.case("ground/L2-1").series["judged"], result.case("ground/stages")
    # The first element is at the model's side, where K0 = 0.5.
    vertical = stages.series["elements"]["effective_vertical_kPa"][int(judged["element"][0])]
    g0 = 2800 * 8 / (2 * (1 + 1 / 3))
    assert judged["stiffness_ratio"][0] * g0 == pytest.approx(3 * vertical * 2 / 3, rel=1e-3)


@pytest.mark.parametrize("name", ["g1.csv", "g1.xlsx"])
def test_a_file_gives_the_same_as_the_inline_table(tmp_path, ground_data, analysed, name):
    rows = [["液状化層のせん断剛性"], ["ＦＬ", "RL", "G1/σc′"], *reversed(TABLE)]
    if name.endswith("csv"):
        (tmp_path / name).write_bytes(
            "\r\n".join(",".join(map(str, r)) for r in rows).encode("cp932")
        )
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / name)
    path = write_project(tmp_path, ground_data(FROM_TABLE | {"ground.stiffness_file": name}))
    results = suimon.run(suimon.load(path))
    inline = analysed(FROM_TABLE | {"ground.stiffness_table": TABLE}).case("ground/L2-1")
    assert inline.verdict == "OK"
    assert results.structures[0].case("ground/L2-1").values == pytest.approx(inline.values)
    assert name in results.files


WET_FILL = {"ground.fill_rl": 0.15, "ground.water_table_m": [[0, -0.5], [1, -0.5]]}


@pytest.mark.parametrize(
    ("changes", "top", "words"),
    [
        ({"soil": []}, {}, "`soil.liquefied_ratio (2: Sand)`, or `ground.stiffness_table`"),
        ({"soil": [], "ground.stiffness_table": [[0.9, 0.1, 5]]}, {}, "Extend its curves"),
        ({"levee.E0_MPa": None}, {}, "levee.E0_MPa"),
        ({"levee.unit_weight_kN_m3": None}, {}, "levee.unit_weight_kN_m3"),
        ({}, {"site.layer.0.n": 0}, "soil.E0_MPa (1: Crust)"),
        ({}, {"site.water_level_m": None}, "site.water_level_m"),
        ({}, {"site.layer.2.n": 20}, "ground.depth_m"),
        ({"ground.depth_m": 30}, {"site.layer.2.n": 20}, "cannot be judged at a depth of 10.0"),
        ({"soil.0.E0_MPa": 20}, {"site.layer.1.n": None}, "give `n` or `rl`"),
        (
            {"soil.0.E0_MPa": 20},
            {"site.layer.1.n": None, "site.layer.1.rl": 0.2},
            "site.layer[1].n",
        ),
        (WET_FILL, {}, "ground.fill_dr_percent"),
        (WET_FILL | {"ground.fill_dr_percent": 50}, {}, "ground.fill_liquefied_ratio"),
        (
            {"ground.margin_m": 20, "levee.surface_m.3.1": 5.0, "ground.no_tension": False},
            {},
            "ground.margin_m",
        ),
    ],
)
def test_what_is_missing_is_named(analysed, changes, top, words):
    result = analysed(changes, top)
    case = result.case("ground/L2-2")
    assert case.verdict == result.case("L2-2").verdict == "INCOMPLETE"
    assert words in case.checks[0].cause.en


def test_an_iteration_that_does_not_settle_is_incomplete(analysed, monkeypatch):
    monkeypatch.setattr(_undrained, "_MOST_ROUNDS", 5)
    result = analysed()
    assert "did not settle" in result.case("ground/L2-1").checks[0].cause.en
    assert result.case("L2-1").verdict == "INCOMPLETE"


def test_a_solver_failure_is_incomplete(analysed, monkeypatch):
    def fail(*_):
        raise SolverError("it broke")

    monkeypatch.setattr(Session, "solve", fail)
    result = analysed()
    assert all("it broke" in case.checks[0].cause.en for case in result.cases[:3])
    assert figures(result, result.cases[0], "en") == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ground.mesh_size_m": 0.05}, r"mesh_size_m.*limit is 50,000"),
        ({"ground.margin_m": 5}, r"margin_m.*twice the depth"),
        ({"ground.depth_m": 4}, r"depth_m.*base layer"),
        ({"ground.excavation_m": [[0, -1], [24, -2]]}, r"excavation_m.*underside"),
        ({"levee.surface_m": [[0, -3], [12, 6], [24, 0]]}, r"surface_m.*underside"),
        (
            {"ground.boundary": [{"layer": "Peat", "top_m": [[0, 0], [1, 0]]}]},
            r"boundary\[0\].layer",
        ),
        ({"ground.boundary": [{"layer": 3, "top_m": [[0, -6], [9, -12]]}]}, r"top_m.*bottom"),
        ({"ground.stiffness_table": [[0.5, 0.2, 9], [0.9, 0.2, 1]]}, "should not fall"),
        ({"ground.stiffness_table": [[0.5, 0.2, 1], [0.5, 0.2, 2]]}, "twice"),
        ({"ground.stiffness_table": [[0.5, 0.2, 0]]}, "stiffness_table.*should be"),
        ({"ground.stiffness_file": "none.csv"}, "stiffness_file"),
        ({"ground.fill_dr_percent": 50}, "fill_rl"),
    ],
)
def test_bad_input_is_refused_on_loading(tmp_path, ground_data, changes, words):
    with pytest.raises(suimon.InputError, match=words):
        suimon.load(write_project(tmp_path, ground_data(changes)))


def test_figures_are_drawn_from_the_saved_results_alone(tmp_path, ground_data):
    results = suimon.run(suimon.Project.model_validate(ground_data()))
    suimon.write(results, tmp_path, lang="ja")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("床掘り", "FL 値の分布図", "変形図", "0.75H"))
    saved = suimon.read_results(tmp_path).structures[0]
    with house_style():
        captions = [f.caption for case in saved.cases[:2] for f in figures(saved, case, "en")]
    assert len(captions) == 4
    assert "FL of each element" in captions[2]
