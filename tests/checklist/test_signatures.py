import pytest

import suimon
from sluice_faults import sluice_fault
from suimon._loading import resolve
from suimon.checklist._sheet import filled
from suimon.structures._kind import starter
from support import culvert_data, edited, write_project

GROUND = {14, 15, 16, 28, 29}
BEAM = {21, 22, 26, 30, 31}


@pytest.fixture(scope="module")
def all_signed(example, sluice, signed):
    waiting = [entry for entry in sluice.checklist if entry.status == "ENGINEER"]
    return edited(example, {"checklist.signature": [signed(*waiting)]})


def refilled(results, data):
    """Fingerprints come from the input alone, so the analyses need not run again."""
    return filled(results, resolve(suimon.Project.model_validate(data))).checklist


def test_signing_completes_the_sheet(sluice, all_signed):
    entries = refilled(sluice, all_signed)
    assert {entry.item for entry in entries if entry.status != "OK"} == {36}
    assert [(each.name, each.state) for each in entries[0].signatures] == [("佐藤", "valid")]


@pytest.mark.parametrize(
    ("changes", "lapsed"),
    [
        ({"title": "Renamed"}, set()),
        ({"edition": "R2", "culvert.0.box.cells": 1, "pier.0.fck_MPa": 24}, set()),
        ({"culvert.0.joint.0.allowable_opening_mm": 250}, set()),
        ({"pier.0.allowable_residual_mm": 25}, {53}),
        ({"gate.0.skin.thickness_mm": 14}, {61}),
        ({"gate.0.water.tsunami.front_m": 5.0}, {58, 59, 60}),
        ({"culvert.0.springs.shear_ratio": 0.25}, BEAM),
        ({"culvert.0.ground.mesh_size_m": 1.5}, GROUND | BEAM),
        ({"site.water_level_m": 1.2}, {9, 11, 12, 25} | GROUND | BEAM),
        ({"site.layer.1.fc_percent": 20}, {10, 11, 12} | GROUND | BEAM),
        ({"site.region": "A1"}, {5, 11, 16, 28, 29, 59} | BEAM),
        ({"pier.0.column.bar": "D25"}, {8, 34, 35, 53, 59}),
        ({"pier.0.load.0.height_m": 0.9}, {8, 25, 35, 38, 39, 53, 59} | BEAM),
        ({"pier.0.importance": "other"}, {2, 3, 8}),
    ],
)
def test_a_signature_lapses_with_its_own_input_only(sluice, all_signed, changes, lapsed):
    entries = refilled(sluice, edited(all_signed, changes))
    assert {e.item for e in entries if any(s.state == "lapsed" for s in e.signatures)} == lapsed
    assert {entry.item for entry in entries if entry.status == "ENGINEER"} == lapsed


def test_the_borings_water_level_is_signed_where_it_is_the_design_level(sheet_of, signed):
    data = culvert_data(top={"site.water_level_m": None, "site.boring_water_level_m": 1})
    changes = {"checklist.signature": [signed(sheet_of(data)[9])], "site.boring_water_level_m": 3}
    assert sheet_of(data, changes)[9].signatures[0].state == "lapsed"


def test_the_natural_ground_at_the_toe_is_signed(signed):
    def with_toe(depth, signature=None):
        line = [[-2, -depth], [16, 9 - depth], [24, 9 - depth], [42, -depth]]
        changes = {"culvert.0.ground": None, "culvert.0.levee.surface_m": line}
        changes["checklist.signature"] = [signature] if signature else []
        return suimon.run(suimon.Project.model_validate(sluice_fault("hole-at-crest", changes)))

    at_mouth, below = (signed(*with_toe(depth).checklist[8:12:2]) for depth in (0, 9))
    assert [e.signatures[0].state for e in with_toe(6, below).checklist[8:12:2]] == ["lapsed"] * 2
    assert "signed_as_typed" not in [each.id for each in with_toe(9, below).cautions]
    assert "items 9, 11 " in with_toe(9, at_mouth).cautions[-1].text.en


def test_a_leaf_that_outgrows_its_signed_load_is_a_caution(example, sluice, signed):
    leaf = {"name": "Gate", "weight_kN": 18.0, "height_m": -1.0}
    listed = edited(example, {"pier.0.load": [leaf]})
    listed = edited(listed, {"checklist.signature": [signed(refilled(sluice, listed)[36])]})
    for weight, ids in ((18, []), (40, ["signed_as_typed"])):
        project = suimon.Project.model_validate(edited(listed, {"gate.0.weight_kN": weight}))
        assert [each.id for each in filled(sluice, resolve(project)).cautions] == ids


def test_a_doubt_about_liquefaction_holds_back_the_culverts_ticks(sheet_of):
    dense = {"site.layer.0.n": 19, "site.water_level_m": 0}
    doubtful, settled = (
        sheet_of(culvert_data(top=dense | more)) for more in ({}, {"site.boring_water_level_m": 0})
    )
    assert [doubtful[number].status for number in (26, 32, 33)] == ["ENGINEER"] * 3
    assert [settled[number].status for number in (26, 32, 33)] == ["OK"] * 3


@pytest.mark.long
def test_a_named_file_counts_by_its_content(sheet_of, signed, tmp_path):
    def project(name, settlement):
        (tmp_path / name).write_text(f"x_m,settlement_mm,horizontal_mm\n0,0,0\n24,{settlement},0\n")
        return culvert_data({"displacement": [{"file": str(tmp_path / name)}]})

    sheet = sheet_of(project("a.csv", 50))
    signature = {"checklist.signature": [signed(sheet[9], sheet[16], sheet[30])]}
    moved, changed = (sheet_of(project("b.csv", mm), signature) for mm in (50, 60))
    assert [moved[number].status for number in (9, 16, 30)] == ["OK", "OK", "OK"]
    assert [changed[number].status for number in (9, 16, 30)] == ["OK", "ENGINEER", "ENGINEER"]


def test_no_signature_overrules_an_ng(sheet_of, signed, culvert_sheet):
    signature = signed(*(culvert_sheet[number] for number in (30, 31, 33)))
    top = {"checklist.signature": [signature]}
    failed = sheet_of(culvert_data({"joint.0.allowable_opening_mm": 1}), top)[33]
    assert (failed.status, failed.signatures[0].state) == ("NG", "unused")


def test_a_signature_does_not_outlive_a_failed_solver(sheet_of, signed, culvert_sheet, monkeypatch):
    def fail(*_):
        raise suimon.SolverError("diverged")

    monkeypatch.setattr("suimon.solvers._session.Session.static", fail)
    entry = sheet_of(culvert_data(), {"checklist.signature": [signed(culvert_sheet[30])]})[30]
    assert (entry.status, entry.signatures[0].state) == ("ENGINEER", "unused")


def test_signing_an_absent_part_makes_it_not_applicable(sheet_of, signed, culvert_sheet, lone_gate):
    absent = [culvert_sheet[number] for number in range(58, 64)]
    top = {"checklist.signature": [signed(*absent, fingerprint=absent[0].fingerprint)]}
    sheet = sheet_of(culvert_data(), top | {"site.region": "A1"})
    assert {sheet[number].status for number in range(58, 64)} == {"N/A"}
    added = sheet_of(culvert_data(), top | {"gate": lone_gate["gate"]})[58]
    assert (added.status, added.signatures[0].state) == ("ENGINEER", "lapsed")


def test_a_signature_in_toml_beside_its_lapsed_forerunner(culvert_sheet, tmp_path):
    blocks = [
        f'[[checklist.signature]]\nitem = 9\nname = "A"\ndate = 2026-04-01\nfingerprint = "{each}"'
        for each in ("0" * 12, culvert_sheet[9].fingerprint.upper())
    ]
    (tmp_path / "p.toml").write_text("\n".join([starter("culvert"), *blocks]), encoding="utf-8")
    entry = suimon.run(suimon.load(tmp_path / "p.toml")).checklist[8]
    assert (entry.status, [each.state for each in entry.signatures]) == ("OK", ["lapsed", "valid"])


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"item": 64}, "item"),
        ({"item": True}, "item"),
        ({"item": None}, "item"),
        ({"items": [1]}, "item"),
        ({"item": None, "items": [1, 0]}, "items[1]"),
        ({"item": None, "items": [1, 1]}, "items"),
        ({"name": " "}, "name"),
        ({"date": ""}, "date"),
        ({"date": 0}, "date"),
        ({"date": "2026-02-30"}, "date"),
        ({"fingerprint": None}, "fingerprint"),
        ({"fingerprint": "abc"}, "fingerprint"),
        ({"status": "OK"}, "status"),
    ],
)
def test_a_bad_signature_names_its_key(tmp_path, changes, key):
    good = {"item": 9, "name": "A", "date": "2026-04-01", "fingerprint": "0" * 12}
    data = culvert_data(top={"checklist.signature": [good, edited(good, changes)]})
    with pytest.raises(suimon.InputError) as raised:
        suimon.load(write_project(tmp_path, data))
    ((named, _),) = raised.value.problems
    assert named.startswith(f"checklist.signature[1].{key}")
