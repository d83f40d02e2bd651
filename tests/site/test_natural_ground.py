"""A hole from a levee gives what a hole at its toe gives."""

import math

import pytest

SAND = {"name": "砂", "n": 8, "rl": 0.22, "unit_weight_kN_m3": 18.0}
BASE = {"name": "砂礫", "n": 50, "alluvial": False}
FILL = {"name": "盛土（砂）", "n": 2, "unit_weight_kN_m3": 19.0}


def logged_from(rise, water=1.5):
    layers = [SAND | {"bottom_m": rise + 19.5}, BASE | {"bottom_m": rise + 25}]
    fill = [FILL | {"bottom_m": rise}] if rise else []
    return {"layer": [*fill, *layers], "water_level_m": rise + water, "natural_ground_m": rise}


@pytest.mark.parametrize("rise", [2.3, 4.5, 9.0])
def test_type_fl_pl_and_de_are_those_at_the_toe(run_site, rise):
    toe, levee = run_site(**logged_from(0)), run_site(**logged_from(rise))
    assert levee["site/ground"].values["TG_s"] == pytest.approx(4 * 19.5 / 160)
    assert levee["site"].values["ground_type"] == "II"
    for name in ("site/L2-1", "site/L2-2"):
        for key in ("FL_min", "PL", "liquefied_m"):
            assert levee[name].values[key] == pytest.approx(toe[name].values[key])
        rows = (cases[name].tables["resistance_factor"] for cases in (levee, toe))
        for ours, theirs in zip(*rows, strict=True):
            assert ours["DE"] == theirs["DE"]
            assert ours["natural_x_m"] == pytest.approx(theirs["point_x_m"])


def test_in_an_xml_log_n_is_normalised_under_the_levee_and_l_is_not(run_site, exchange_xml):
    tests = [(k + 0.85, 10 if k < 28 else 60, 30) for k in range(33)]
    xml = exchange_xml([(9, "盛土（砂）"), (28.5, "砂"), (34, "砂岩")], tests, water=[10.5])
    assert run_site(xml)["site/L2-1"].values["finding"] == "does_not_liquefy"
    rows = run_site(xml, natural_ground_m=9)["site/L2-1"].tables["resistance_factor"]
    row = next(row for row in rows if row["point_x_m"] == 25)
    total = 17 * 1.5 + 18 * 14.5
    effective = total - 9.8 * 14.5
    n1 = 170 * 10 / (effective + 17 * 9 + 70)
    load = (1 - 0.015 * 16) * 0.45 * total / effective
    assert row["FL"] == pytest.approx(0.0882 * math.sqrt((0.85 * n1 + 2.1) / 1.7) / load)


def test_the_rules_still_exempt_from_the_natural_ground(run_site):
    at, past = (run_site(**logged_from(4.3, water))["site/L2-2"].values for water in (10, 10.1))
    assert (at["finding"], past["finding"]) == ("liquefies", "does_not_liquefy")


def test_a_saturated_levee_is_judged_but_adds_nothing_to_level_ground(run_site):
    wet, toe = (run_site(**logged_from(*each))["site/L2-2"].values for each in ((6, -2), (0, 0)))
    assert wet["liquefied_m"] == pytest.approx(toe["liquefied_m"] + 2)
    assert wet["PL"] == pytest.approx(toe["PL"])


def test_a_log_that_ends_inside_the_levee_settles_nothing(run_site):
    cases = run_site(layer=[BASE | {"bottom_m": 5}], water_level_m=7, natural_ground_m=6)
    assert cases["site/ground"].verdict == "INCOMPLETE"
    assert cases["site/L2-2"].values["finding"] == "not_judged"
