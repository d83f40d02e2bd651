"""No item is ticked while what it asks is false, unexamined or unfinished."""

import tomllib

import pytest

import suimon
from suimon._loading import resolve
from suimon._messages import say
from suimon.checklist._sheet import filled
from suimon.codes._clause import own_rule
from suimon.results._caution import caution
from suimon.results._check import incomplete
from support import ROOT, culvert_data, edited

LEAF_UNLISTED = {"pier.0.load": [{"name": "Hoist", "weight_kN": 30.0, "height_m": 0.6}]}


def refilled(results, data):
    sheet = filled(results, resolve(suimon.Project.model_validate(data))).checklist
    return {entry.item: entry for entry in sheet}


def with_check(results, structure, name, **changes):
    """As if the case had one more check, which is INCOMPLETE or has these numbers."""
    check = incomplete("analysis", say("evidence.not_run"), own_rule("finished"))
    results = results.model_copy(deep=True)
    results.structure(structure).case(name).checks.append(check.model_copy(update=changes))
    return results


def unticked(before, sheet):
    return {e.item for e in before.checklist if e.status == "OK" and sheet[e.item].status != "OK"}


def words(entry):
    return "\n".join(line.en for line in entry.evidence)


def test_item_26_shows_the_de_that_items_19_and_20_use(sluice):
    springs, reduction = (words(sluice.checklist[number - 1]) for number in (19, 26))
    assert "0.833" in springs
    assert "0.833" in reduction
    assert "no spring is reduced" not in reduction


def test_a_liquefied_layer_out_of_reach_reduces_no_spring(sheet_of):
    data = culvert_data()
    crust = {"bottom_m": 5.5, "name": "Clay", "n": 6}
    layers = [crust, data["site"]["layer"][0] | {"bottom_m": 9.0}, data["site"]["layer"][2]]
    entry = sheet_of(culvert_data({"cutoff_wall": None}, {"site.layer": layers}))[26]
    assert (entry.status, "no spring is reduced" in words(entry)) == ("ENGINEER", True)


@pytest.mark.long
def test_nothing_that_rests_on_scaled_movement_can_be_ticked_or_signed():
    results = suimon.run(suimon.load(ROOT / "tests" / "faults" / "sluice" / "capped.toml"))
    for number in (16, 21, 22, 29, 30, 31, 32, 33):
        entry = results.checklist[number - 1]
        assert (entry.status, entry.fingerprint) == ("ENGINEER", None)
        assert "0.75 H" in words(entry)


FAILS = {"cause": None, "demand": 2.0, "limit": 1.0}


@pytest.mark.parametrize(
    ("structure", "case", "check", "items"),
    [
        ("Culvert", "L2-2", {"id": "settlement_limit"}, {32, 33}),
        ("Culvert", "L2-2", {"id": "culvert_moment", **FAILS}, {32, 33}),
        ("Culvert", "L2-2", {"id": "joint_opening", **FAILS}, {33}),
        ("Pier", "along/L2-1", {"id": "cracking", **FAILS}, {52, 55, 56}),
        ("Pier", "along/L2-1", {"id": "strength"}, {55, 56}),
        ("Pier", "along/L2-1", {"id": "new"}, {7, 40, *range(42, 53), 54, 55, 56, 57}),
    ],
)
def test_a_cases_other_checks_count(sluice, example, structure, case, check, items):
    sheet = refilled(with_check(sluice, structure, case, **check), example)
    assert unticked(sluice, sheet) == items


@pytest.mark.parametrize(
    ("structure", "id", "items"),
    [
        ("Culvert", "any", {32, 33}),
        ("Pier", "leaf_weight_differs", {51, 55, 56, 62}),
        ("Pier", "pier_without_culvert", {32, 33}),
        ("Gate", "gate_no_tsunami", {63}),
    ],
)
def test_a_caution_leaves_the_verdict_items_to_the_engineer(sluice, example, structure, id, items):
    raised = caution("gate_no_tsunami").model_copy(update={"id": id, "structure": structure})
    sheet = refilled(sluice.model_copy(update={"cautions": [raised]}), example)
    assert unticked(sluice, sheet) == items
    assert all(sheet[number].fingerprint for number in items)


@pytest.mark.parametrize(
    ("changes", "items"),
    [
        ({"gate.0.allowable_residual_mm": 1.0}, {56}),
        ({"culvert.0.springs.surcharge_factor": 1.0}, {19}),
        ({"pier.0.method.frame_ultimate": "first-hinge"}, {48}),
        (
            {"gate.0.stiffener": {"shape": "flat", "spacing_mm": 470, "depth_mm": 90, "web_mm": 9}},
            {63},
        ),
    ],
)
def test_input_that_the_tick_would_pass_over(sluice, example, changes, items):
    assert unticked(sluice, refilled(sluice, edited(example, changes))) == items


def test_an_import_without_spreading_shows_nothing_of_it(sheet_of):
    sheet = sheet_of(culvert_data({"displacement.0.horizontal_mm": [0] * 5}))
    assert [sheet[number].status for number in (24, 32, 33)] == ["ENGINEER"] * 3


def test_a_signature_of_the_piers_loads_lapses_with_the_leafs_weight(sluice, example, signed):
    data = edited(example, LEAF_UNLISTED)
    data = edited(data, {"checklist.signature": [signed(refilled(sluice, data)[37])]})
    assert refilled(sluice, data)[37].status == "OK"
    assert refilled(sluice, edited(data, {"gate.0.weight_kN": 25.0}))[37].status == "ENGINEER"


def test_a_signature_from_before_the_pier_carried_its_leaf_holds(sluice, example):
    released = {"item": 37, "name": "A", "date": "2026-04-01", "fingerprint": "fa5464d3d417"}
    entry = refilled(sluice, edited(example, LEAF_UNLISTED | {"checklist.signature": [released]}))[
        37
    ]
    assert (entry.status, entry.fingerprint) == ("OK", released["fingerprint"])


def test_a_stiffness_of_our_own_is_not_ticked_as_the_standards(sheet_of):
    data = tomllib.loads((ROOT / "tests/faults/pier/light-bars.toml").read_text(encoding="utf-8"))
    sheet = sheet_of(data, {"checklist": {}})
    assert all(sheet[n].status == "ENGINEER" and "own rule" in words(sheet[n]) for n in (43, 48))
    assert "peak of M-φ" in words(sheet[46])
