import math
import re

import pytest
from scipy.integrate import quad

import suimon
from support import ROOT, command

SAND = {
    "bottom_m": 20,
    "soil": "sand",
    "n": 10,
    "fc_percent": 5,
    "unit_weight_kN_m3": 18,
    "saturated_unit_weight_kN_m3": 19,
}
REFERENCE = {"layer": [SAND], "water_level_m": 1, "ground_type": "II"}
LEVELS = "site/L1", "site/L2-1", "site/L2-2"


def at(case, table, depth):
    (row,) = (row for row in case.tables[table] if row["point_x_m"] == pytest.approx(depth))
    return row


def test_the_reference_example_by_the_h24_method(run_site):
    cases = run_site(**REFERENCE, liquefaction_method="H24")
    strength = at(cases["site/liquefaction"], "cyclic_strength", 5)
    assert strength["N1"] == pytest.approx(13.622, abs=5e-4)
    assert strength["RL"] == pytest.approx(0.24967, abs=5e-6)
    for level, fl, de in (("site/L2-1", 0.3497, "1/3"), ("site/L2-2", 0.3358, "2/3")):
        row = at(cases[level], "resistance_factor", 5)
        assert (row["FL"], row["DE"]) == (pytest.approx(fl, abs=5e-5), de)
    assert {case.verdict for case in cases.values()} == {"OK"}


def test_pl_and_settlement_agree_with_quadrature(run_site):
    def effective(x):
        return 18 + 9.2 * (x - 1)

    def fl(x):
        n1 = 1700 / (effective(x) + 70)
        rl = 0.0882 * math.sqrt(n1 / 1.7) + 1.6e-6 * max(n1 - 14, 0) ** 4.5
        return rl / ((1 - 0.015 * x) * 0.45 * (18 + 19 * (x - 1)) / effective(x))

    def strain(x):
        return 0.12 * math.exp(-2.5 * 0.21 * math.sqrt(10 / (effective(x) / 98 + 0.7)))

    values = run_site(**REFERENCE, liquefaction_method="H24")["site/L2-1"].values
    assert values["liquefied_m"] == pytest.approx(19)
    potential = quad(lambda x: (1 - fl(x)) * (10 - 0.5 * x), 1, 20)[0]
    assert values["PL"] == pytest.approx(potential, rel=0.015)
    assert values["settlement_mm"] == pytest.approx(1000 * quad(strain, 1, 20)[0], rel=1e-3)


@pytest.mark.parametrize(
    ("edition", "asked", "method", "khg"),
    [
        ("R2", None, "H29", 1.2 * 0.45),
        ("H24", None, "H14", 0.85 * 0.35),
        ("H24", "h24", "H24", 1.2 * 0.45),
    ],
)
def test_the_method_follows_the_edition(run_site, edition, asked, method, khg):
    cases = run_site(**REFERENCE, region="B1", edition=edition, liquefaction_method=asked)
    assert cases["site/liquefaction"].values["method"] == method
    assert [cases[x].values["khg"] for x in LEVELS] == pytest.approx([0.1275, khg, 0.595])
    rl = at(cases["site/liquefaction"], "cyclic_strength", 5)["RL"]
    assert rl == pytest.approx(0.25019 if method == "H29" else 0.24967, abs=1e-5)


@pytest.mark.parametrize("method", ["H14", "H29"])
@pytest.mark.parametrize(
    "change",
    [{}, {"n": 0}, {"n": 30}, {"fc_percent": 25}, {"fc_percent": 70}, {"d50_mm": 5}, {"rl": 0.3}],
)
def test_the_working_is_the_arithmetic_that_was_done(run_site, method, change):
    cases = run_site(**REFERENCE | {"layer": [SAND | change]}, liquefaction_method=method)
    steps = [step for case in cases.values() for step in case.working if step.substituted]
    assert len(steps) > 15
    for step in steps:
        python = step.substituted.translate({215: "*", 8722: "-", 94: "**", 8730: "sqrt"})
        assert eval(python, vars(math).copy()) == pytest.approx(step.value, rel=1e-3), step


@pytest.mark.parametrize(
    ("site", "reason"),
    [
        ({"water_level_m": None}, "no water level"),
        ({"layer": [SAND | {"n": None}]}, "no N"),
        ({"layer": [SAND | {"bottom_m": 8, "n": 49}]}, "ends above 20 m"),
    ],
)
def test_a_missing_input_never_reads_as_safe(run_site, site, reason):
    cases = run_site(**REFERENCE | site)
    for level in LEVELS:
        assert cases[level].values["finding"] == "not_judged"
        assert not {"PL", "settlement_mm", "liquefied_m"} & cases[level].values.keys()
    assert reason in cases["site/liquefaction"].notes[0].en


def test_one_dense_test_does_not_vouch_for_a_thick_layer(run_site, exchange_xml):
    cases = run_site(exchange_xml([(20, "砂")], [(7.85, 50, 30)], [1]))
    assert cases["site/L2-2"].values["finding"] == "not_judged"
    assert cases["site/liquefaction"].values["not_judged_m"] == pytest.approx(19 - 4)


def test_sums_over_partly_judged_ground_are_least_values(run_site):
    values = run_site(**REFERENCE | {"layer": [SAND | {"bottom_m": 8}]})["site/L2-2"].values
    assert (values["finding"], values["liquefied_at_least_m"]) == ("liquefies", 7)
    assert "PL" not in values


def test_a_laboratory_rl_needs_no_n_but_the_settlement_does(run_site):
    case = run_site(**REFERENCE | {"layer": [SAND | {"n": None, "rl": 0.2}]})["site/L2-1"]
    assert at(case, "resistance_factor", 5)["FL"] == pytest.approx(0.2 * 54.8 / 0.925 / 0.45 / 94)
    assert "PL" in case.values
    assert "settlement_mm" not in case.values


@pytest.mark.parametrize(
    ("site", "finding"),
    [
        ({"water_level_m": 10}, "liquefies"),
        ({"water_level_m": 10.01}, "does_not_liquefy"),
        ({"water_level_m": 0}, "liquefies"),
        ({"layer": [SAND | {"alluvial": False}], "water_level_m": None}, "does_not_liquefy"),
        (
            {"layer": [{"bottom_m": 20, "soil": "clay"}, SAND | {"bottom_m": 25}]},
            "does_not_liquefy",
        ),
        ({"layer": [{"bottom_m": 19.9, "soil": "clay"}, SAND | {"bottom_m": 25}]}, "liquefies"),
    ],
)
def test_screening(run_site, site, finding):
    assert run_site(**REFERENCE | site)["site/L2-2"].values["finding"] == finding


def test_soil_tests_on_top_of_a_log(run_site, exchange_xml):
    tests = [(depth - 0.15, 3, 30) for depth in range(1, 8)]
    xml = exchange_xml([(4.5, "シルト"), (7.5, "砂")], tests, [1.3])
    assert run_site(xml)["site/L2-2"].values["liquefied_at_least_m"] == pytest.approx(6.2)
    cases = run_site(xml, layer=[{"bottom_m": 4.5, "fc_percent": 80, "ip": 25}], water_level_m=5)
    assert [row["point_x_m"] for row in cases["site/L1"].tables["resistance_factor"]] == [
        5.25,
        6,
        7,
    ]
    assumed = [row["assumed"].en for row in cases["site/liquefaction"].tables["soil_layers"]]
    assert assumed == ["class, γt, γsat, age", "class, γt, γsat, FC, age"]


@pytest.mark.parametrize(("lang", "words"), [("en", "Water level"), ("ja", "地下水位")])
def test_the_example_and_its_figure(tmp_path, lang, words):
    done = command("run", ROOT / "examples/liquefaction.toml", "--out", tmp_path, "--lang", lang)
    assert done.returncode == 0, done.stderr
    results = suimon.read_results(tmp_path)
    suimon.write(results, tmp_path / "again", lang=lang)
    for folder in (tmp_path, tmp_path / "again"):
        (svg,) = re.findall("<svg.*?</svg>", (folder / "report.html").read_text("utf-8"), re.S)
        assert all(f">{label}<" in svg for label in (words, "Fine sand", "N", "FL", "L2-2"))


@pytest.mark.parametrize("method", ["H14", "H29"])
def test_the_report_words_every_kind_of_layer(tmp_path, method):
    layers = [
        {"bottom_m": 2, "name": "<b>表土</b>"},
        {"bottom_m": 4, "name": "砂礫", "n": 8, "d50_mm": 15},
        {"bottom_m": 6, "name": "砂", "rl": 0.05},
        {"bottom_m": 9, "name": "粘土", "n": 0},
        {"bottom_m": 9.5, "name": "泥岩"},
        {"bottom_m": 12, "name": "シルト", "n": 0},
    ]
    site = suimon.Site(region="A1", layer=layers, water_level_m=1, liquefaction_method=method)
    suimon.write(suimon.run(suimon.Project(site=site)), tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    for words in ("CANNOT BE JUDGED", "ASSUMED from the soil"):
        assert words in page
    assert "<b>表土" not in page


def test_a_higher_design_water_level_does_not_strengthen_typed_sand(run_site):
    layers = [{"bottom_m": 8, "name": "砂", "n": 15, "fc_percent": 25}]
    low, high = (
        run_site(layer=layers, water_level_m=depth, boring_water_level_m=2) for depth in (2, 0.5)
    )
    rows = [cases["site/liquefaction"].tables["cyclic_strength"][-1] for cases in (low, high)]
    assert rows[0]["RL"] == pytest.approx(rows[1]["RL"])
    assert high["site/L2-1"].values["FL_min"] < low["site/L2-1"].values["FL_min"]
