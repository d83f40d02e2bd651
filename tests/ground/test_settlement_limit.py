"""Movement that was scaled down to 0.75 H passes no culvert."""

import pytest

import suimon
from sluice_faults import sluice_fault
from suimon.results._results import leaves

pytestmark = pytest.mark.long

ALLOWABLES = {"stress_increase": 1.5, "allowable_steel_MPa": 180, "bearing_safety_factor": 2}


def capped(changes):
    quick = {"culvert.0.ground.mesh_size_m": 2.0, "culvert.0.springs.element_m": 0.5}
    data = sluice_fault("capped", quick | changes)
    return suimon.run(suimon.Project.model_validate(data)).structures[0]


def is_held_back(case):
    return any(c.id == "settlement_limit" and c.verdict == "INCOMPLETE" for c in case.checks)


def test_every_case_on_the_scaled_movement_is_incomplete_and_no_other():
    combinations = [{"name": "after", "after": "L2-2"}, {"name": "normal"}]
    result = capped({"culvert.0.combination": [each | ALLOWABLES for each in combinations]})
    for name in ("L2-1", "L2-2", "combination/after"):
        case = result.case(name)
        assert all(map(is_held_back, [case, *leaves(case)]))
        assert case.check("joint_rotation").demand > 0
    assert not is_held_back(result.case("combination/normal"))


def test_one_very_soft_zone_does_the_same(ground_data, analysed, levee):
    crust, sand, base = ground_data()["site"]["layer"]
    layers = [crust, sand | {"bottom_m": 4.0, "name": "Seam"}, sand, base]
    soils = [{"layer": "Seam", "liquefied_ratio": 1e-5}, {"layer": "Sand", "liquefied_ratio": 0.01}]
    result = analysed({"soil": soils}, {"site.layer": layers})
    assert result.case("ground/L2-1").values["limit_governs"] == "yes"
    assert is_held_back(result.case("L2-1"))
    assert not is_held_back(levee.case("L2-1"))
