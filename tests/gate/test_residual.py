"""The residual displacement, from a value or from the pier."""

import pytest

import suimon
from suimon.results._results import leaves
from support import case_data, pulses, shaken

LINKED = {"pier": "P1", "residual_mm": None, "allowable_residual_mm": None}


@pytest.fixture
def linked(gate_data):
    def verify(pier_data, changes=None):
        data = pier_data | {"gate": gate_data(LINKED | (changes or {}))["gate"]}
        return suimon.run(suimon.Project.model_validate(data)).structures

    return verify


def residual(gate, level="L2-2"):
    return gate.case(level).check("gate_residual")


@pytest.mark.parametrize(
    ("changes", "verdict", "key"),
    [
        ({"residual_mm": 30}, "OK", None),
        ({"residual_mm": 30.1}, "NG", None),
        ({"residual_mm": None}, "INCOMPLETE", "residual_mm"),
        ({"allowable_residual_mm": None}, "INCOMPLETE", "allowable_residual_mm"),
        ({"allowable_residual_mm": None, "performance": 3}, "INCOMPLETE", "allowable_residual_mm"),
    ],
)
def test_a_given_displacement(leaf, changes, verdict, key):
    check = residual(leaf(changes))
    assert check.verdict == verdict
    assert key is None or f"`{key}`" in check.cause.en


def test_the_reference_pier_gives_its_worse_direction_and_its_period(linked):
    _, gate = linked(case_data("column"))
    first, second = residual(gate, "L2-1"), residual(gate)
    assert [first.demand, second.demand] == pytest.approx([25.81, 54.62], rel=0.002)
    assert (first.verdict, second.verdict, second.limit) == ("OK", "NG", 40)
    # Unreduced, where the pier's own coefficient is 0.40. It is rounded to two places.
    assert gate.case("L2-2").values["kh"] == pytest.approx(3.22 * 0.3422 ** (2 / 3), abs=0.006)


def test_performance_3_is_limited_by_the_piers_height(linked):
    _, gate = linked(case_data("column", {"performance": 3}), {"performance": None})
    assert (residual(gate).verdict, residual(gate).limit) == ("OK", pytest.approx(65))


def test_performance_2_needs_the_gates_limit_even_if_the_pier_does_not(linked):
    pier = case_data("column", {"performance": 3, "allowable_residual_mm": None})
    assert "allowable_residual_mm" in residual(linked(pier)[1]).cause.en
    assert residual(linked(pier, {"allowable_residual_mm": 90})[1]).limit == pytest.approx(65)


def test_a_time_history_can_govern(linked, tmp_path):
    pier, gate = linked(shaken(tmp_path, "column", pulses(1500), {"directions": ["along"]}))
    history = max(part.check("residual").demand for part in leaves(pier.case("along/wave")))
    assert history > 55
    assert [residual(gate, level).demand for level in ("L2-1", "L2-2")] == [history, history]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"allowable_residual_mm": None}, "is INCOMPLETE"),
        ({"column.hoop": None, "clear_height_m": 2.0, "load.0.weight_kN": 2000}, "is NG"),
        ({"column.hoop": None, "clear_height_m": 2.0, "load.0.weight_kN": 50}, "fails in shear"),
    ],
)
def test_a_doubtful_pier_never_gives_ok(linked, changes, words):
    generous = {"allowable_residual_mm": 500, "residual_mm": 0}
    _, gate = linked(case_data("column", changes), generous)
    checks = [residual(gate, level) for level in ("L2-1", "L2-2")]
    assert [check.verdict for check in checks] == ["INCOMPLETE"] * 2
    assert all(words in check.cause.en for check in checks)
