import math

import numpy as np
import pytest

from suimon.codes.dam._strength import (
    biaxial_line,
    concrete_strengths,
    csg_strengths,
    shear_friction_factor,
)
from support import assert_working_is_true

WEIGHT = 2.3 * 9.80665 * (88 + 8) / 2 * 50
BOND = {"shear_strength_MPa": 0.98, "friction": 1.2, "length_m": 14.3, "csg_length_m": 25}


def test_strengths_of_tables_3_2_and_3_3():
    csg, concrete = csg_strengths(3.59), concrete_strengths(24)
    assert (csg.compressive, csg.tensile) == pytest.approx((5.13, 0.51), abs=0.005)
    assert (round(csg.shear, 1), math.degrees(csg.friction_angle)) == pytest.approx((1.0, 43))
    assert (concrete.tensile, concrete.shear) == pytest.approx((2.4, 4.8))


@pytest.mark.parametrize("stresses", [(0.5, 0), (0, -5), (0.25, -2.5)])
def test_the_biaxial_line_joins_the_two_strengths(stresses):
    assert shear_friction_factor(*stresses, *biaxial_line(5, 0.5)) == pytest.approx(1)


@pytest.mark.parametrize("foundation", [None, {"material": "csg", "mesh_size_m": 20}])
def test_loads_reactions_and_sliding_against_closed_forms(verify_dam, foundation):
    depth, uplift = 43.7, {"heel_ratio": 0.9, "drain_m": 9.1, "drain_ratio": 0.25}
    changes = {"water_depth_m": depth, "uplift": uplift, "base_friction": 1.2, "bond": BOND}
    changes |= {"foundation": foundation, "mesh_size_m": 1, "stability.sliding_case": "C"}
    case = verify_dam(changes).case("static")
    thrust, lifted = 9.81 * depth**2 / 2, 9.81 * depth * (1.15 / 2 * 9.1 + 0.25 / 2 * 78.9)
    down = WEIGHT + 0.8 * thrust
    expected = {
        "weight_kN_m": WEIGHT,
        "uplift_kN_m": lifted,
        "reaction_x_kN_m": -thrust,
        "reaction_y_kN_m": down,
        "sliding_factor_A_min": 1.2 * (down - lifted) / thrust,
        "sliding_factor_B_min": (1.2 * (down - lifted) + 980 * 14.3) / thrust,
        "sliding_factor_min": (1.2 * (down - lifted) + 980 * 39.3) / thrust,
    }
    assert {key: case.values[key] for key in expected} == pytest.approx(expected, rel=1e-6)
    # The base's elements are 1 m long, and their centres are a little above it.
    assert -1000 * sum(case.series["base"]["sigma_y_MPa"]) == pytest.approx(down, rel=0.03)
    assert 1000 * sum(case.series["base_sliding"]["tau_MPa"]) == pytest.approx(thrust, rel=0.04)
    assert_working_is_true([case])


@pytest.mark.parametrize("lifts", [1, 10])
def test_a_column_in_lifts(verify_dam, drawn, lifts):
    changes = drawn([(0, 0), (10, 0), (10, 50), (0, 50)]) | {"water_depth_m": 0, "lifts": lifts}
    top = {"material.csg.poisson": 0, "material.csg.csg_strength_MPa": 3.5}
    top["material.csg.dynamic_E_MPa"] = 9000
    case = verify_dam(changes | {"mesh_size_m": 1.25}, top).case("static")
    gamma, lift = 2.3 * 9.80665, 50 / lifts
    # The top moves only under the last lift, which shortens itself and all that is below.
    settlement = gamma * lift * (50 - lift / 2) / 2e6
    assert case.series["nodes"]["displacement_mm_y"][np.argmax(case.series["nodes"]["y_m"])] == (
        pytest.approx(-1000 * settlement, rel=1e-4)
    )
    stress, angle = gamma * 50 / 1000, math.radians(43)
    assert case.check("dam_compression").demand == pytest.approx(stress)
    assert case.check("dam_shear").limit == pytest.approx(
        2 * math.cos(angle) / stress + math.sin(angle)
    )


def test_the_bond_has_its_own_friction_and_local_factor(verify_dam, drawn):
    changes = drawn([(0, 0), (40, 0), (40, 50), (0, 50)]) | {"mesh_size_m": 2}
    bond = {"shear_strength_MPa": 0.5, "friction": 0.7, "length_m": 20}
    case = verify_dam(changes | {"base_friction": 1.2, "bond": bond}).case("static")
    along = {name: np.array(column) for name, column in case.series["base_sliding"].items()}
    contact, tau = -along["less_uplift_MPa"], np.abs(along["tau_MPa"])
    resistance = np.where(np.arange(20) < 10, 0.5 + 0.7 * contact, 1.2 * contact)
    assert along["local_factor_B"] == pytest.approx(np.maximum(resistance, 0) / tau, rel=1e-3)
    gained = case.values["sliding_factor_B_min"] - case.values["sliding_factor_A_min"]
    expected = 1000 * (0.5 * 20 - 0.5 * 2 * contact[:10].sum())
    assert gained * 9.81 * 45**2 / 2 == pytest.approx(expected, rel=1e-4)


def test_a_slender_wall_overturns_and_slides(verify_dam, drawn):
    changes = drawn([(0, 0), (12, 0), (12, 50), (0, 50)]) | {"base_friction": 0.7}
    case = verify_dam(changes | {"stability.static_base_tension_m": 2}).case("static")
    assert [(c.id, c.verdict) for c in case.checks] == [
        ("dam_overturning", "NG"),
        ("dam_sliding", "NG"),
    ]


def test_what_is_not_checked_is_said(verify_dam):
    bare = verify_dam().case("static")
    assert bare.checks == []
    assert "not checked: strength, overturning, sliding" in bare.title.en
    cover = {"protective_concrete": {"material": "concrete", "thickness_m": 2}}
    partly = verify_dam(cover, {"material.csg.csg_strength_MPa": 3.59}).case("static")
    assert "not checked: some strengths" in partly.title.en
