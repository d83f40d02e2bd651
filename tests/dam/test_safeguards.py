"""Inputs that would otherwise flatter a dam."""

import pytest

import suimon
from support import pulses

PARAPET = [[0, 0], [30, 0], [6, 22], [1, 22], [1, 30], [0, 30]]


def test_a_record_that_points_down_is_turned_up(verify_dam, shaking, tmp_path):
    changes, top = shaking(vertical=pulses(150, 2.0))
    up = verify_dam(changes, top).case("quake").values["sliding_factor_min"]
    (tmp_path / "down.txt").write_text("\n".join(["DWN", *map(str, -pulses(150, 2.0))]))
    top["motion.vertical"]["file"] = str(tmp_path / "down.txt")
    assert verify_dam(changes, top).case("quake").values["sliding_factor_min"] == pytest.approx(up)


def test_hertz_typed_for_seconds_does_not_damp_the_dam_into_passing(verify_dam, shaking):
    changes, top = shaking()
    case = verify_dam(changes | {"damping_periods_s": [3.6, 6.1]}, top).case("quake")
    assert "damping_periods_s" in case.check("analysis").cause.en


def test_a_parapet_one_element_thick_cannot_pass_its_stress_checks(verify_dam, drawn):
    changes = drawn(PARAPET) | {"water_depth_m": 29.5, "mesh_size_m": 1.5}
    case = verify_dam(changes, {"material.csg.concrete_strength_MPa": 18}).case("static")
    assert "0.25 or less" in case.check("dam_mesh").cause.en


def test_a_stated_limit_is_never_passed_over(verify_dam, dam_data):
    case = verify_dam({"stability.static_base_tension_m": 0}).case("static")
    assert case.check("dam_overturning").limit == 0
    with pytest.raises(ValueError, match="base_friction"):
        suimon.Project.model_validate(dam_data({"stability.static_sliding_factor": 4}))
