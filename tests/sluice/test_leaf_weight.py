"""A leaf's weight reaches its pier once."""

import pytest

import suimon
from suimon._loading import resolve
from suimon._sluice._names import says
from suimon.report._html import render_report
from support import edited, write_project

TWO_BAYS = {"pier.0.bays_m": [2.5, 2.5], "culvert.0.box.cells": 2}


def load(name, weight=18.0, **keys):
    return {"name": name, "weight_kN": weight, "height_m": -2.0, "across_m": 0.0} | keys


def added(project):
    """The loads that the pier gains, and the ids of the doubts about them."""
    resolved = resolve(project)
    doubts = [each.listing.doubt for each in resolved.hangings if each.listing.doubt]
    assert all("`on_pier.load" in each.text.en and "on_pier" in each.text.ja for each in doubts)
    gained = resolved.project.pier[0].load[len(project.pier[0].load) :]
    return gained, {each.id.removeprefix("leaf_weight_") for each in doubts}


def pier_on_culvert(results):
    case = results.structure("Culvert").case("L2-1")
    return (case.parts or [case])[0].tables["culvert_loads"][0]["vertical_kN"]


def test_the_leaf_reaches_the_pier_and_the_culvert_and_the_report(sound):
    deck, columns = 24.5 * 0.6 * 2.4 * 4.3, 2 * 24.5 * 0.6 * 1.0 * 4.0
    weight = sound.structure("Pier").case("across/L2-2").values["W_kN"]
    assert weight == pytest.approx(deck + 30 + 18 + columns / 2)
    assert pier_on_culvert(sound) == pytest.approx(deck + 30 + 18 + columns)
    assert (sound.verdict, sound.cautions) == ("OK", [])
    page = render_report(sound, "en", lambda subject: [])
    assert "Gate [[gate]]" in page
    assert "Added from the gate" in page


@pytest.mark.long
def test_listing_it_changes_no_number(project, sound):
    listed = suimon.run(project(loads=[load("扉体（全開時）")]))
    assert listed.cautions == []
    for first, second in zip(sound.structures, listed.structures, strict=True):
        ratios = ([c.ratio for case in s.cases for c in case.checks] for s in (first, second))
        assert next(ratios) == pytest.approx(next(ratios))


@pytest.mark.parametrize(
    ("loads", "gain", "doubt"),
    [
        ([], 18, None),
        ([load("Gate, raised")], 0, None),
        ([load("ｹﾞｰﾄ自重", height_m=0.5)], 0, None),
        ([load("Gate, left", 9), load("Gate, right", 9)], 0, None),
        ([load("Leaf", acts="vertical"), load("Leaf inertia", acts="inertia")], 0, None),
        ([load("Access bridge", 25, height_m=0)], 18, None),
        ([load("W3")], 0, "assumed"),
        ([load("W3", height_m=0.5)], 18, "maybe_twice"),
        ([load("W3", 15)], 18, "maybe_twice"),
        ([load("上部工", 300, height_m=1)], 18, "maybe_twice"),
        ([load("Gate hoist", height_m=0.6)], 18, "maybe_twice"),
        ([load("予備ゲート")], 18, "maybe_twice"),
        ([load("Spare gate")], 18, "maybe_twice"),
        ([load("Screen")], 18, "maybe_twice"),
        ([load("ゲート設備", 48)], 18, "maybe_twice"),
        ([load("Hoist and gate", 48)], 0, "lumped"),
        ([load("巻上機・扉体", 48)], 0, "lumped"),
        ([load("Hoist and gate", 17)], 18, "maybe_twice"),
        ([load("Gate", 12)], 6, "differs"),
        ([load("Gate", 25)], 0, "differs"),
        ([load("Gate 1", 12), load("Gate 2", 12)], 6, "differs"),
    ],
)
def test_what_an_old_file_lists(project, loads, gain, doubt):
    gained, doubts = added(project(loads=loads))
    assert sum(each.weight_kN for each in gained) == pytest.approx(gain)
    assert doubts == ({doubt} - {None})


def test_the_weight_and_the_inertia_of_a_stated_load_are_one_weight(project):
    loads = [load("W3", 12, acts="vertical"), load("W3", 12, acts="inertia")]
    gained, doubts = added(project({"gate.0.on_pier": {"load": "W3"}}, loads=loads))
    assert ([each.weight_kN for each in gained], doubts) == ([pytest.approx(6)], {"exceeds_load"})


@pytest.mark.parametrize(
    "name",
    [
        "Hoist (without gate)",
        "Hoist, not including gate",
        "Hoist and house (no gate)",
        "巻上機（扉体を除く）",
        "Hoist, gate 1",
        "Gate hoist and house",
        "ゲート操作盤",
    ],
)
def test_a_name_may_mention_a_gate_and_not_include_it(name):
    assert says(name) == "other-of-leaf"


def test_a_listed_weight_without_inertia_gains_only_that(project):
    (gained,), doubts = added(project(loads=[load("Gate", directions=["along"])]))
    assert (gained.weight_kN, gained.acts, gained.directions) == (18, "inertia", ["across"])
    assert doubts == {"differs"}


@pytest.mark.parametrize(
    ("stated", "weight", "gain", "doubts"),
    [("W3", 48, 0, set()), ("none", 18, 18, set()), ("W3", 10, 8, {"exceeds_load"})],
)
def test_the_key_settles_it(project, stated, weight, gain, doubts):
    gained, found = added(project({"gate.0.on_pier.load": stated}, [load("W3", weight)]))
    assert (sum(each.weight_kN for each in gained), found) == (pytest.approx(gain), doubts)


@pytest.mark.parametrize(
    ("loads", "places", "doubts"),
    [
        ([], [-1.55, 1.55], set()),
        ([load("Gates", 36)], [], set()),
        ([load("Gate", across_m=1.55)], [-1.55], set()),
        ([load("Gate", across_m=-1.55)], [1.55], set()),
        ([load("Left hoist and gate", 70), load("Right hoist and gate", 70)], [], {"lumped"}),
        ([load("Hoist and gate", 70, across_m=-1.55)], [1.55], {"lumped", "maybe_twice"}),
    ],
)
def test_two_leaves(project, leaf_table, loads, places, doubts):
    gates = [leaf_table | {"name": name} for name in "AB"]
    gained, found = added(project(TWO_BAYS | {"gate": gates}, loads))
    assert [(each.across_m, each.weight_kN) for each in gained] == [(x, 18) for x in places]
    assert found == doubts


def test_one_table_may_stand_for_the_leaves_of_several_bays_and_place_them(project):
    place = {"bays": [1, 2], "height_m": 1.0, "along_m": 0.4, "across_m": 0.1, "spread_m": 2.0}
    gained, _ = added(project(TWO_BAYS | {"gate.0.on_pier": place}))
    assert [(g.weight_kN, g.across_m, g.height_m, g.along_m, g.spread_m) for g in gained] == [
        (18, x, 1.0, 0.4, 2.0) for x in (-1.45, 1.65)
    ]


@pytest.mark.parametrize(
    ("key", "value"),
    [("load", "Hoyst"), ("bays", [2]), ("along_m", 5), ("across_m", 9), ("height_m", -9)],
)
def test_a_bad_place_names_its_key(project, tmp_path, key, value):
    data = edited(project().model_dump(mode="json"), {"gate.0.on_pier": {key: value}})
    with pytest.raises(suimon.InputError, match=rf"gate\[0\]\.on_pier\.{key}"):
        suimon.load(write_project(tmp_path, data))


def test_a_results_input_runs_again_without_a_second_leaf(project, sound):
    again = project({"pier.0": sound.structure("Pier").input, "gate.0.on_pier.load": "none"})
    assert [each.weight_kN for each in resolve(again).project.pier[0].load] == [30, 18]


def test_a_prepared_model_has_the_leaf_and_the_project_is_left_as_typed(project):
    light, heavy = project(), project({"gate.0.weight_kN": 68.0})
    jobs = [suimon.prepare(each, "across/L1", structure="Pier") for each in (light, heavy)]
    pushes = [sum(each.x for each in job.analysis.loads) for job in jobs]
    assert pushes[1] - pushes[0] == pytest.approx(50)
    assert len(heavy.pier[0].load) == 1
