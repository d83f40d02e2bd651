"""Loads against closed forms."""

import math

import pytest

SILT = {
    "side": "front",
    "level_m": 11.5,
    "unit_weight_kN_m3": 8.0,
    "pressure_coefficient": 0.5,
    "seismic_pressure_coefficient": 0.9,
}


def column(case, table, key):
    return [row[key] for row in case.tables[table]]


def test_triangular_pressure_reaches_the_girders_by_the_lever_rule(leaf):
    case = leaf({"water.normal": {"front_m": 12.0, "back_m": 10.0}}).case("normal")
    expected = [9.81 * 5 / 6, 9.81, 9.81 / 6]
    assert column(case, "girder_stresses", "w_max_kN_m") == pytest.approx(expected)


def test_girder_loads_balance_force_and_moment_with_overhangs(leaf):
    heights = [0.15, 0.7, 1.6]
    changes = {"girder.0.heights_m": heights, "water.normal": {"front_m": 11.9, "back_m": 10.4}}
    loads = column(leaf(changes).case("normal"), "girder_stresses", "w_max_kN_m")
    assert sum(loads) == pytest.approx(9.81 * (1.9**2 - 0.4**2) / 2)
    moment = sum(w * y for w, y in zip(loads, heights, strict=True))
    assert moment == pytest.approx(9.81 * (1.9**3 - 0.4**3) / 6)


def test_seismic_loads_in_both_senses(leaf):
    case = leaf({"kh": {"L1": 0.3}, "water.seismic.back_m": 10.8}).case("L1")
    westergaard = 7 / 12 * 9.81 * 0.3 * 3.0 * (2.0**2 + 0.8**2)
    front, back = (0.3 / (2 * math.pi) * math.sqrt(9.80665 * depth) for depth in (2.0, 0.8))
    expected = {
        "leaf_hydrostatic_kN": [3 * 9.81 * (2.0**2 - 0.8**2) / 2] * 2,
        "leaf_hydrodynamic_kN": [westergaard, -westergaard],
        "leaf_inertia_kN": [0.3 * 18, -0.3 * 18],
        "leaf_wave_kN": [3 * 9.81 * front * 2.0, -3 * 9.81 * ((0.8 + back) ** 2 - 0.8**2) / 2],
    }
    for key, forces in expected.items():
        assert column(case, "leaf_loads", key) == pytest.approx(forces, rel=2e-5), key
    assert case.values["load_kN"] == pytest.approx(sum(f[0] for f in expected.values()), rel=2e-5)


def test_a_leaf_part_way_down_the_water_takes_its_slice_of_the_parabola(leaf):
    changes = {"kh": {"L1": 0.2}, "water.seismic.front_m": 15.0, "water.front_bed_m": 6.0}
    force = column(leaf(changes).case("L1"), "leaf_loads", "leaf_hydrodynamic_kN")[0]
    assert force == pytest.approx(3 * 7 / 12 * 9.81 * 0.2 * math.sqrt(9) * (5**1.5 - 3**1.5))


def test_silt_loads_but_never_relieves(leaf):
    result, triangle = leaf({"silt": SILT}), 3 * 8.0 * 1.5**2 / 2
    for name, coefficient in (("normal", 0.5), ("L2-1", 0.9)):
        silt = column(result.case(name), "leaf_loads", "leaf_silt_kN")
        assert silt == pytest.approx([coefficient * triangle, 0])
    opposed = leaf({"silt": SILT | {"side": "back"}}).case("normal")
    bare = leaf().case("normal")
    assert [c.demand for c in opposed.checks] == pytest.approx([c.demand for c in bare.checks])


def test_a_mirrored_gate_has_the_same_checks(leaf):
    levels = {"front_m": 13.0, "back_m": 10.7}
    swapped = {"front_m": 10.7, "back_m": 13.0}
    first = leaf({"silt": SILT, "water.seismic": levels, "water.front_bed_m": 8.0})
    second = leaf(
        {
            "silt": SILT | {"side": "back"},
            "water.seismic": swapped,
            "water.back_bed_m": 8.0,
            "skin.side": "back",
        }
    )
    ratios = [[check.ratio for check in each.case("L2-2").checks] for each in (first, second)]
    assert ratios[0] == pytest.approx(ratios[1])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, [0.25, 1.30, 1.75]),
        ({"period_s": 0.125}, [0.21, 1.08, 0.81]),
        ({"period_s": 0.02}, [0.20, 0.58, 0.60]),
        ({"kh": {"l2-1": 0.9}}, [0.25, 0.9, 1.75]),
    ],
)
def test_the_coefficient_is_elastic(leaf, changes, expected):
    result = leaf(changes)
    assert [result.case(name).values["kh"] for name in ("L1", "L2-1", "L2-2")] == expected


def test_cases_and_their_increases(leaf):
    own = {"name": "wind", "front_m": 11, "back_m": 11, "pressure_kPa": -4, "stress_increase": 1.2}
    result = leaf({"water.tsunami": {"front_m": 16, "back_m": 12}, "combination": [own]})
    limits = {case.name: case.check("girder_bending").limit for case in result.cases}
    expected = {"normal": 120, "L1": 180, "L2-1": 180, "L2-2": 180, "tsunami": 120, "wind": 144}
    assert limits == pytest.approx(expected)
    assert result.case("tsunami").values["load_kN"] == pytest.approx(9.81 * 4 * 6)
    assert result.case("wind").values["load_kN"] == pytest.approx(-4 * 6)


def test_water_that_does_not_reach_the_leaf_is_said_so(leaf):
    dry = {"front_m": 9.0, "back_m": 9.0}
    result = leaf({"water.tsunami": dry, "water.seismic": dry})
    assert [check.id for check in result.case("tsunami").checks] == ["out_of_reach"]
    assert result.case("tsunami").values["water_reaches"] == "no"
    shaken = result.case("L2-2")
    assert shaken.checks[0].id == "out_of_reach"
    assert abs(shaken.values["load_kN"]) == pytest.approx(1.75 * 18)
    assert shaken.check("girder_bending").demand > 0
    assert result.case("normal").values["water_reaches"] == "yes"
