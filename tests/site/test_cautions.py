"""Each of the site's cautions, beside the sound input that has none."""

import tomllib

import pytest

from support import ROOT, edited

CLAY = {"bottom_m": 8, "name": "粘土", "n": 2}
SAND = {"bottom_m": 8, "name": "砂", "n": 5}
BASE = {"bottom_m": 30, "name": "砂礫", "n": 50, "alluvial": False}
FILL = {"bottom_m": 9, "name": "盛土（砂）", "n": 5}


def test_the_examples_sites_have_none(cautions_of):
    for name in ("liquefaction", "sluice"):
        data = tomllib.loads((ROOT / f"examples/{name}.toml").read_text(encoding="utf-8"))
        assert cautions_of(**data["site"]) == {}
    assert cautions_of(ground_type="II") == {}


@pytest.mark.parametrize(
    ("id", "layers", "water", "words", "cure"),
    [
        ("assumed_plasticity", [CLAY], 1, "粘土", {"layer.0.ip": 30, "layer.0.fc_percent": 80}),
        ("ground_not_judged", [SAND | {"n": None}], 1, "7.00 m", {"layer.0.n": 5}),
        ("ground_not_judged", [SAND], None, "water_level_m", {"water_level_m": 1}),
        ("settlement_left_out", [SAND | {"n": None, "rl": 0.2}], 1, "砂", {"layer.0.n": 5}),
        ("unknown_soil", [SAND | {"name": "As1"}], 1, "As1", {"layer.0.soil": "sand"}),
        ("log_from_fill", [FILL, SAND | {"bottom_m": 15}], 10.5, "9 m", {"natural_ground_m": 9}),
        ("log_from_fill", [FILL, SAND | {"bottom_m": 15}], 10.5, "9 m", {"natural_ground_m": 0}),
    ],
)
def test_a_doubt_is_raised_until_it_is_settled(cautions_of, id, layers, water, words, cure):
    site = {"layer": [*layers, BASE], "water_level_m": water}
    found = cautions_of(**site)
    assert list(found) == [id]
    assert words in found[id]
    assert cautions_of(**edited(site, cure)) == {}


def test_assumed_plasticity_that_decides_nothing_is_no_caution(cautions_of):
    layers = [SAND | {"n": 2}, CLAY | {"bottom_m": 12}, BASE]
    assert cautions_of(layer=layers, water_level_m=1) == {}


def test_a_design_water_level_that_hides_the_logs_liquefaction(cautions_of, exchange_xml):
    tests = [(k + 0.15, 5 if k < 8 else 60, 30) for k in range(14)]
    xml = exchange_xml([(8, "砂"), (14, "砂岩")], tests, water=[1.0])
    assert list(cautions_of(xml, water_level_m=9)) == ["water_below_logged"]
    assert cautions_of(xml, water_level_m=1.5) == {}


def test_high_water_that_makes_typed_sand_too_dense_to_liquefy(cautions_of):
    # At 7 m, σv′ is about 64 kN/m² under water at the surface and 91 under water at 3 m,
    # so N = 22 is N1 = 27.9 or 23.2, on the steep part of RL.
    site = {"layer": [SAND | {"n": 22, "fc_percent": 14}, BASE], "water_level_m": 0}
    assert "not 0.0 m" in cautions_of(**site)["boring_water"]
    assert cautions_of(**site, boring_water_level_m=0) == {}


def test_what_a_log_passes_over_is_a_caution(cautions_of, exchange_xml):
    xml = exchange_xml([(3, "砂")], [(1.15, 5, 30), (1.15, 9, 30)], water=[1.0])
    assert "two tests at 1.15 m" in cautions_of(xml)["log_reading"]
