"""The random moduli, and the statistics of the samples."""

import math
import tracemalloc

import numpy as np
import pytest
from scipy import stats

import suimon
from suimon.structures.dam._checks.scatter.sample import Sample
from suimon.structures.dam._checks.scatter.statistics import MOST_PLOTTED, Tally
from suimon.structures.dam._input.section import section_of
from suimon.structures.dam._model.mesh import mesh_of
from suimon.structures.dam._model.models import DamModels
from suimon.structures.dam._model.variation import Variation

RICH = {"E_MPa": 4000, "poisson": 0.25, "density_kg_m3": 2300}
ZONED = {"rich_csg": {"material": "rich", "thickness_m": 5}}, {"material.rich": RICH}


def variation_of(data):
    project = suimon.Project.model_validate(data)
    models = DamModels(mesh_of(section_of(project.dam[0])), project.material)
    return Variation(project.dam[0].scatter[0], models), models


def columns(case, name="elements"):
    return {key: np.array(column) for key, column in case.series[name].items()}


@pytest.mark.parametrize(("cov", "of_strength"), [(0.064, 0.1), (0.128, 0.2)])
def test_the_draws_have_the_scatter_of_the_appendixs_table_2(scattered, cov, of_strength):
    variation, _ = variation_of(scattered(modulus_cov=cov))
    draws = [variation.draw(k) for k in range(1, 301)]
    moduli, strengths = np.array([(draw.moduli, draw.strengths) for draw in draws]).swapaxes(0, 1)
    assert stats.kstest(moduli.ravel(), "norm", (1, cov)).pvalue > 0.001
    assert abs(np.corrcoef(moduli[:, :-1].ravel(), moduli[:, 1:].ravel())[0, 1]) < 0.03
    assert abs(np.corrcoef(moduli[:-1].ravel(), moduli[1:].ravel())[0, 1]) < 0.03
    assert strengths.std() == pytest.approx(of_strength, rel=0.02)
    assert variation.equation_strength == pytest.approx(4740)
    assert (0.18 + (4.74 * strengths - 4) / 37) * 10_000 == pytest.approx(2000 * moduli)


def test_a_modulus_without_strength_is_drawn_again_and_counted(scattered):
    variation, _ = variation_of(scattered(modulus_cov=0.27))
    draws = [variation.draw(k) for k in range(1, 301)]
    assert min(draw.strengths.min() for draw in draws) > 0
    expected = 300 * len(variation.varies) * stats.norm.cdf(718.9, 2000, 540)
    assert abs(sum(draw.redrawn for draw in draws) - expected) < 4 * math.sqrt(expected)


def test_only_the_named_material_varies(scattered):
    variation, models = variation_of(scattered(*ZONED))
    assert ((variation.draw(1).moduli != 1) == (models.mesh.centroids[:, 1] > 5)).all()


def test_a_sample_depends_only_on_the_seed_and_its_number(sampled):
    few, more, other = (
        columns(sampled(**keys).case("mc"), "samples")
        for keys in ({"samples": 2}, {"samples": 5}, {"samples": 2, "seed": 2})
    )
    assert all(np.array_equal(few[key], more[key][:2]) for key in few)
    assert not np.isin(other["sigma3_2_MPa"], more["sigma3_2_MPa"]).any()


def test_the_tables_hold_the_statistics_of_the_samples(sampled):
    case = sampled(samples=8, scale=1.25, points_m=[(6, 2), (44, 20)]).case("mc")
    each = columns(case, "samples")
    for n in (1, 2):
        factors = 3.318 * each[f"strength_ratio_{n}"] / -each[f"sigma3_{n}_MPa"]
        assert each[f"compression_factor_{n}"] == pytest.approx(factors, rel=1e-4)
        for table, values, end in [
            ("sigma1", each[f"sigma1_{n}_MPa"], "max"),
            ("sigma3", each[f"sigma3_{n}_MPa"], "min"),
            ("compression", factors, "min"),
            ("biaxial", each[f"biaxial_factor_{n}"], "min"),
        ]:
            row = case.tables[f"scatter_{table}"][n - 1]
            found = [row[f"scatter_{key}"] for key in (end, "mean", "deviation")]
            expected = [getattr(values, end)(), values.mean(), values.std(ddof=1)]
            assert found == pytest.approx(expected, abs=1e-4)
    tension = 0.474 * each["strength_ratio_1"] / each["sigma1_1_MPa"]
    assert 0 < np.mean(tension < 1) < 1
    assert case.tables["scatter_tension"][0]["scatter_below_one"] == np.mean(tension < 1)


@pytest.mark.parametrize("on_rock", [False, True])
def test_without_scatter_it_is_the_time_history(sampled, on_rock):
    rock = {"material": "csg", "depth_m": 25, "margin_m": 25, "mesh_size_m": 10}
    changes = {"foundation": rock} if on_rock else {}
    result = sampled(changes, {"material.csg.dynamic_E_MPa": 2400}, modulus_cov=0.001, samples=2)
    case, histories = result.case("mc"), [c for c in result.cases if c.name.startswith("quake")]
    assert len(histories) == 2
    assert ("base_misfit_percent" in case.values) == on_rock
    for key, worst in (("sigma1_max_MPa", max), ("sigma3_min_MPa", min)):
        assert case.values[key] == pytest.approx(worst(h.values[key] for h in histories), rel=0.005)
    biaxial = min(history.check("dam_biaxial").limit for history in histories)
    assert case.values["biaxial_factor_min"] == pytest.approx(biaxial, rel=0.01)


def test_a_sample_has_its_own_static_and_dynamic_moduli(scattered):
    data = scattered(top={"material.csg.dynamic_E_MPa": 3000})
    job = suimon.prepare(suimon.Project.model_validate(data), "mc")
    ratios = variation_of(data)[0].draw(1).moduli
    assert [m.modulus for m in job.model.solid.materials] == pytest.approx(3e6 * ratios)
    mean = suimon.prepare(suimon.Project.model_validate(data), "quake").analysis.watch
    stiffer = job.analysis.watch.static_stresses[:, 1] / mean.static_stresses[:, 1]
    assert np.corrcoef(stiffer, ratios)[0, 1] > 0.5


def test_opensees_gives_the_same_samples(sampled):
    ours, theirs = (
        columns(sampled(samples=2, options={"solver": solver}).case("mc"))
        for solver in ("scipy", "opensees")
    )
    for key in ("sigma1_max_MPa", "sigma3_mean_MPa", "sigma3_deviation_MPa"):
        assert ours[key] == pytest.approx(theirs[key], abs=1e-3)


def test_the_tally_stops_growing(scattered):
    body = variation_of(scattered())[1].mesh
    ones = np.ones((3, len(body.elements)))
    tally, sample, held = Tally(body, np.arange(3)), Sample(ones[:2], ones / 2, ones[0], True), []
    tracemalloc.start()
    for number in range(2 * MOST_PLOTTED):
        tally.add(number, sample)
        if number % MOST_PLOTTED == MOST_PLOTTED - 1:
            held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert held[1] - held[0] < 8 * MOST_PLOTTED
