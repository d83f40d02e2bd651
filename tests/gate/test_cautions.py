import pytest

import suimon

DRY = {"front_m": 0.5, "back_m": 0.0}


@pytest.mark.parametrize(
    ("changes", "ids"),
    [
        ({}, set()),
        ({"water.tsunami": None}, {"gate_no_tsunami"}),
        ({"water.tsunami": None, "water.no_tsunami": True}, set()),
        ({"guide_height_m": None}, {"gate_drift_unchecked"}),
        ({"water.normal": DRY}, {"gate_dry"}),
        ({"kh": {"L2-2": 0.4}}, {"gate_low_coefficient"}),
        ({"kh": {"L2-2": 1.75}}, set()),
        ({"period_s": 0.25}, set()),
        ({"period_s": 2.5}, {"gate_low_coefficient"}),
        ({"allowable": {"SM400": {"bending_MPa": 140}}}, {"gate_high_allowable"}),
        ({"allowable": {"SM400": {"bending_MPa": 110}}}, set()),
    ],
)
def test_the_starter_has_none_until_it_slips(gate_data, changes, ids):
    results = suimon.run(suimon.Project.model_validate(gate_data(changes, base={})))
    assert {each.id for each in results.cautions} == ids


def test_the_guides_height_caps_the_residual_displacement(leaf):
    check = leaf({"guide_height_m": 1.0}).case("L2-1").check("gate_residual")
    assert (check.verdict, check.limit) == ("NG", pytest.approx(10))
