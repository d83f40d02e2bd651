"""Both senses of a motion, and the cautions of a dam."""

import re
import tomllib
from dataclasses import replace

import numpy as np
import pytest

import suimon
from suimon._loading import resolve
from suimon.model import Shaking, ShakingResponse
from suimon.solvers._audit import audit
from suimon.solvers._session import Session
from support import ROOT, SHARED, edited, needs_real_data, pulses

STRONG = {"material.csg.csg_strength_MPa": 10}
SENSES = {"": (1, 1), "/-H": (-1, 1), "/-V": (1, -1), "/-H-V": (-1, -1)}
ROCK = {"material": "csg", "depth_m": 25, "margin_m": 25, "mesh_size_m": 8}


def assert_alike(case, other):
    for name, column in (("elements", "sigma1_MPa"), ("elements", "biaxial_factor")):
        assert case.series[name][column] == pytest.approx(other.series[name][column], 1e-4, 1e-5)
    ours, theirs = ([(c.demand, c.limit) for c in each.checks] for each in (case, other))
    assert np.array(ours) == pytest.approx(np.array(theirs), 1e-4)
    for name in ("history", "face"):
        for key, column in case.series[name].items():
            assert column == pytest.approx(other.series[name][key], abs=1e-3)


@pytest.fixture
def watched(monkeypatch):
    """The time histories that were solved."""
    solve, jobs = Session.solve, []

    def counting(self, job, expected):
        if isinstance(job.analysis, Shaking) and job.analysis.watch:
            jobs.append(job)
        return solve(self, job, expected)

    monkeypatch.setattr(Session, "solve", counting)
    return jobs


@pytest.mark.parametrize(
    ("more", "solver"),
    [
        ({}, "scipy"),
        pytest.param({"foundation": ROCK}, "scipy", marks=pytest.mark.long),
        pytest.param({}, "opensees", marks=pytest.mark.long),
    ],
)
def test_two_runs_give_what_four_negated_records_give(verify_dam, shaking, watched, more, solver):
    def verify(signs, **keys):
        changes, top = shaking(signs[0] * pulses(300, 1.0), signs[1] * pulses(150, 0.8), **keys)
        return verify_dam(changes | more | {"mesh_size_m": 5}, top | STRONG, solver=solver)

    every = verify((1, 1))
    assert len(watched) == 2
    assert len({every.case(f"quake{s}").values["sliding_factor_min"] for s in SENSES}) == 4
    for sense, signs in SENSES.items():
        assert_alike(every.case(f"quake{sense}"), verify(signs, both_ways=False).case("quake"))


def test_a_solver_that_gives_no_reversed_envelopes_is_run_again(
    verify_dam, shaking, watched, monkeypatch
):
    changes, top = shaking()
    once, solve = verify_dam(changes, top | STRONG).case("quake/-H"), Session.solve

    def released(self, job, expected):
        response = solve(self, job, expected)
        is_shaken = isinstance(response, ShakingResponse)
        return replace(response, reversed_envelopes=None) if is_shaken else response

    monkeypatch.setattr(Session, "solve", released)
    assert_alike(verify_dam(changes, top | STRONG).case("quake/-H"), once)
    assert len(watched) == 1 + 2


def test_reversed_envelopes_are_audited(verify_dam, shaking, monkeypatch):
    def unreversed(job, response):
        if isinstance(response, ShakingResponse):
            response = replace(response, reversed_envelopes=response.envelopes)
        audit(job, response)

    monkeypatch.setattr("suimon.solvers._session.audit", unreversed)
    case = verify_dam(*shaking(-pulses(300, 3.0)[:170])).case("quake/-H")
    assert "outside its envelope" in case.check("analysis").cause.en


def test_a_reversal_can_be_prepared(dam_data, shaking):
    project = suimon.Project.model_validate(dam_data(*shaking()))
    given, turned = (suimon.prepare(project, n).analysis for n in ("quake", "quake/-H"))
    assert np.array_equal(turned.accelerations, -given.accelerations)


def test_a_name_in_use_keeps_its_case(verify_dam, shaking):
    changes, top = shaking()
    own = {"name": "quake/-H", "horizontal": "horizontal", "scale": 0.5, "both_ways": False}
    result = verify_dam(changes | {"time_history": [*changes["time_history"], own]}, top)
    peaks = {case.name: round(case.values["base_pga_gal"]) for case in result.cases[2:]}
    assert peaks == {"quake": 300, "quake/-H'": 300, "quake/-H": 150}


@pytest.mark.parametrize(
    ("both_ways", "released"),
    [(None, "be5f66bbc578"), (False, "be5f66bbc578"), (True, "6c0683133a19")],
)
def test_the_released_hash_is_kept(both_ways, released):
    data = tomllib.loads((ROOT / "tests/faults/dam/mesh.toml").read_text("utf-8"))
    data = edited(data, {"dam.0.time_history.0.both_ways": both_ways})
    assert resolve(suimon.Project.model_validate(data)).sha256.startswith(released)


def cautions(data):
    return {
        each.id: each.text.en for each in suimon.run(suimon.Project.model_validate(data)).cautions
    }


def test_whatever_is_left_out_is_a_caution(dam_data, shaking):
    left_out = "dam_no_earthquake", "dam_no_strength", "dam_no_friction", "dam_no_overturning"
    assert tuple(cautions(dam_data())) == left_out
    changes, top = shaking(pulses(30, 1.0), both_ways=False)
    changes |= {"uplift": {"drain_m": 8, "drain_ratio": 0.2}, "corner_length_m": 8}
    changes["protective_concrete"] = {"material": "concrete", "thickness_m": 2}
    found = cautions(dam_data(changes, top | STRONG))
    assert set(found) == {
        *("weak_motion", "no_vertical_motion", "dam_one_way"),
        *("dam_no_strength", "dam_csg_drains", "dam_long_corner"),
    }
    assert "Protective concrete was NOT checked for tension" in found["dam_no_strength"]


def test_a_dam_on_rock_is_judged_at_its_longer_period_too():
    """In a time history, the crest's transfer function peaks at 0.394 s; fixed, it is 0.205 s."""
    data = tomllib.loads((ROOT / "tests/faults/dam/mesh.toml").read_text("utf-8"))
    spectrum = {"periods_s": [0.05, 0.28, 0.33, 1.0], "sa_gal": [800, 800, 400, 200]}
    data = edited(data | {"dam": data["dam"][:1]}, {"motion.h.target": spectrum})
    assert "weak_motion" not in cautions(data)
    rock = {"E_MPa": 5000, "poisson": 0.25, "density_kg_m3": 2300}
    on_rock = {"material.rock": rock, "dam.0.foundation": {"material": "rock", "mesh_size_m": 40}}
    period = re.search(r"period of ([\d.]+) s", cautions(edited(data, on_rock))["weak_motion"])
    assert float(period[1]) == pytest.approx(0.394, rel=0.05)


@needs_real_data
def test_the_reversed_motion_fails_a_dam():
    results = suimon.run(suimon.load(SHARED / "faults/dam/polarity.toml"))
    given, turned = (results.structures[0].case(name) for name in ("eq", "eq/-H"))
    assert results.verdict == turned.check("dam_tension").verdict == "NG"
    assert turned.values["sigma1_max_MPa"] > 1.3 * given.values["sigma1_max_MPa"]
    assert "weak_motion" not in [each.id for each in results.cautions]


@needs_real_data
def test_a_window_that_misses_the_strong_phase_is_a_caution(tmp_path):
    results = suimon.run(suimon.load(SHARED / "faults/dam/weak-motion.toml"))
    assert "weak_motion" in [each.id for each in results.cautions]
    suimon.write(results, tmp_path)
    report = (tmp_path / "report.html").read_text("utf-8")
    assert report.count("beside the lower-bound spectrum") == 1
