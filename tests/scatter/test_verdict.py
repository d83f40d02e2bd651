"""What a run may claim, and what it refuses."""

import re
from dataclasses import replace

import pytest
from scipy import stats

import suimon
from suimon.solvers import SolverError
from suimon.structures.dam._checks.scatter.verdict import upper_bound
from suimon_scipy.solid import _history, _static
from support import write_project

STRONG = {"material.csg.csg_strength_MPa": 30}
PLAIN = {"E_MPa": 4000, "poisson": 0.25, "density_kg_m3": 2300}


@pytest.mark.parametrize(("count", "samples"), [(0, 59), (2, 100), (37, 1000), (9, 10)])
def test_the_bound_leaves_so_few_exceedances_a_five_per_cent_chance(count, samples):
    assert stats.binom.cdf(count, samples, upper_bound(count, samples)) == pytest.approx(0.05)


def test_a_probability_is_passed_only_once_there_are_samples_enough(sampled):
    lines = []
    few = sampled(top=STRONG, samples=4).case("mc")
    enough = sampled(top=STRONG, samples=5, options={"progress": lines.append}).case("mc")
    assert (few.verdict, enough.verdict) == ("INCOMPLETE", "OK")
    assert "`samples` must be 5 or more" in few.check("scatter_probability").cause.en
    assert enough.check("scatter_probability").demand == pytest.approx(1 - 0.05**0.2)
    assert re.search(r"mc: sample 1 of 5, about \d+:\d\d:\d\d left", "\n".join(lines))
    assert enough.values["samples_reduced"] == 5
    assert 0 < enough.values["spot_error_percent"] < 0.1
    assert enough.tables["scatter_spots"][0]["scatter_sample"] == enough.values["worst_sample"]


def test_a_strength_that_every_sample_exceeds_is_ng(sampled):
    case = sampled(scale=3).case("mc")
    assert (case.verdict, case.values["exceedance_probability"]) == ("NG", 1)


def test_a_zone_that_does_not_vary_is_held_to_the_one_strength_it_has(sampled):
    rich = {"rich_csg": {"material": "rich", "thickness_m": 5}}
    weak = {"material.rich": PLAIN | {"tensile_strength_MPa": 0.05}}
    case = sampled(rich, STRONG | weak, samples=2).case("mc")
    past = {
        row["dam_zone"].en: row["scatter_past_any"] for row in case.tables["scatter_exceedance"]
    }
    assert (case.verdict, past) == ("NG", {"Rich CSG": 2, "Inner CSG": 0, "Anywhere": 2})


@pytest.mark.parametrize(
    ("failing", "finished"), [({2}, 7), (set(range(3, 9)), 2), (range(1, 9), 0)]
)
def test_a_failed_sample_is_named_and_never_passed(sampled, monkeypatch, failing, finished):
    # The static case and the dam without scatter come before the first sample.
    numbers, solve = iter(range(-1, 99)), _static.staged_static

    def faulty(*arguments):
        if next(numbers) in failing:
            raise SolverError("out of order")
        return solve(*arguments)

    monkeypatch.setattr(_static, "staged_static", faulty)
    case = sampled(top=STRONG, samples=8).case("mc")
    assert [check.verdict for check in case.checks] == ["INCOMPLETE"]
    assert f"sample {', '.join(map(str, sorted(failing)[:5]))} (" in case.checks[0].cause.en
    assert case.values.get("samples", 0) == finished


def test_a_reduced_model_that_passes_the_audit_but_is_wrong_is_caught(sampled, monkeypatch):
    shake = _history.shake

    def faulty(*arguments):
        response = shake(*arguments)
        if response.method == "direct":
            return response
        major = response.envelopes.major
        wider = replace(major, values=major.values + 0.015 * abs(major.values))
        return replace(response, envelopes=replace(response.envelopes, major=wider))

    monkeypatch.setattr(_history, "shake", faulty)
    case = sampled(top=STRONG, samples=5).case("mc")
    assert case.verdict == "INCOMPLETE"
    assert "by 1.5" in case.check("scatter_accuracy").cause.en


@pytest.mark.parametrize(
    ("top", "keys", "cause"),
    [
        ({"material.csg.csg_strength_MPa": None}, {}, "material.csg.csg_strength_MPa"),
        ({}, {"modulus_cov": 0.3}, "under 719 MPa"),
        ({"material.csg.E_MPa": 700}, {}, "under 719 MPa"),
    ],
)
def test_a_material_that_cannot_be_sampled_says_why(scattered, tmp_path, top, keys, cause):
    with pytest.raises(suimon.InputError, match=cause):
        suimon.load(write_project(tmp_path, scattered(top=top, **keys)))


@pytest.mark.parametrize(
    ("keys", "place"),
    [
        ({"name": "quake"}, "name"),
        ({"time_history": "other"}, "time_history"),
        ({"material": "rock"}, "material"),
        ({"modulus_cov": 12.8}, "modulus_cov"),
        ({"samples": 1_000_000}, "samples"),
        ({"allowed_probability": 5}, "allowed_probability"),
        ({"points_m": [(1, 40)]}, "points_m[0]"),
    ],
)
def test_bad_input_names_its_key(scattered, tmp_path, keys, place):
    with pytest.raises(suimon.InputError, match=re.escape(f"dam[0].scatter[0].{place}")):
        suimon.load(write_project(tmp_path, scattered(**keys)))


def test_the_report_names_a_zone_without_strength(scattered, tmp_path):
    rich = {"rich_csg": {"material": "rich", "thickness_m": 5}}
    data = scattered(rich, {"material.rich": PLAIN}, name="<b>$x$", points_m=[(40, 5), (40, 2)])
    results = suimon.run(suimon.Project.model_validate(data))
    case = results.structures[0].cases[-1]
    assert "some strengths" in case.title.en
    assert [row["dam_zone"].en for row in case.tables["scatter_points"]] == [
        "Inner CSG",
        "Rich CSG",
    ]
    assert case.tables["scatter_tension"][1]["scatter_below_one"] is None
    suimon.write(results, tmp_path, lang="ja")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "引張の超過確率" in page
    assert "<b>$x$" not in page
    assert any("exceedance_probability" in path.read_text() for path in tmp_path.rglob("*.vtu"))


def test_a_probability_that_the_mesh_could_change_is_incomplete(sampled):
    def check(strength):
        top = {"material.csg.csg_strength_MPa": strength}
        return sampled(top=top, modulus_cov=0.001, samples=5).case("mc")

    just = 3.318 / check(3.318).values["tension_factor_min"]
    near, far = (check(k * just).check("scatter_probability") for k in (1.1, 3))
    assert "`mesh_size_m` to" in near.cause.en
    assert far.verdict == "OK"
