"""A run's statistics as values, tables and fields."""

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon._units import MPA
from suimon.codes.dam._strength import LARGEST_FACTOR
from suimon.results._outcome import Outcome
from suimon.results._results import Cell, Series, Table
from suimon.results._series import series
from suimon.structures._dam_site.strengths import in_mpa
from suimon.structures.dam._checks.scatter.monte_carlo import MonteCarloRun
from suimon.structures.dam._checks.scatter.sample import CRITERIA, Sample
from suimon.structures.dam._checks.scatter.statistics import Tally
from suimon.structures.dam._checks.scatter.verdict import upper_bound
from suimon.structures.dam._model.fields import field_series
from suimon.structures.dam._model.variation import Variation


def statistics_of(
    run: MonteCarloRun, uniform: Sample, variation: Variation, limits: Array
) -> Outcome:
    """`uniform` is the dam without scatter, and `limits` are the `Sampler`'s."""
    tally = run.tally
    columns = _columns(tally, uniform)
    least = {f"{c}_factor_min": float(columns[f"{c}_factor_min"].min()) for c in CRITERIA}
    tables = {
        "scatter_material": [_material_row(variation, run)],
        "scatter_exceedance": _exceedance_table(tally, limits),
        "scatter_points": _point_table(tally, limits),
        "scatter_sigma1": _stress_table(tally, columns, "sigma1", "max"),
        "scatter_sigma3": _stress_table(tally, columns, "sigma3", "min"),
        **{f"scatter_{c}": _factor_table(tally, columns, k) for k, c in enumerate(CRITERIA)},
    }
    columns["worst_sample_strength_ratio"] = variation.draw(tally.worst).strengths
    return Outcome(
        values={
            "samples": tally.count,
            "redrawn": run.redrawn,
            "worst_sample": tally.worst,
            "sigma1_max_MPa": float(columns["sigma1_max_MPa"].max()),
            "sigma3_min_MPa": float(columns["sigma3_min_MPa"].min()),
            **least,
        },
        tables=tables,
        series=field_series(tally.body, {}, columns) | {"samples": _plotted(tally)},
    )


def _columns(tally: Tally, uniform: Sample) -> dict[str, Array]:
    stresses, factors, columns = tally.stresses, tally.factors, dict[str, Array]()
    extremes = ("sigma1", "max", stresses.greatest), ("sigma3", "min", stresses.least)
    for k, (name, end, extreme) in enumerate(extremes):
        found = {"uniform": uniform.stresses, end: extreme, "mean": stresses.mean}
        found["deviation"] = stresses.deviation
        columns |= {f"{name}_{key}_MPa": values[k] / MPA for key, values in found.items()}
    found = {"uniform": uniform.factors, "min": factors.least, "mean": factors.mean}
    found["deviation"] = factors.deviation
    for k, name in enumerate(CRITERIA):
        columns |= {f"{name}_factor_{key}": values[k] for key, values in found.items()}
        columns[f"{name}_probability"] = tally.in_elements[k] / tally.count
    return columns | {"exceedance_probability": tally.in_elements[-1] / tally.count}


def _material_row(variation: Variation, run: MonteCarloRun) -> dict[str, Cell]:
    return {
        "dam_material": variation.material,
        "dam_elements": int(variation.varies.sum()),
        "scatter_E_MPa": variation.modulus_MPa,
        "scatter_E_cov": round(100 * variation.scatter.modulus_cov, 2),
        "scatter_fc_MPa": in_mpa(variation.strengths.compressive),
        "scatter_equation_fc_MPa": in_mpa(variation.equation_strength),
        "scatter_strength_cov": round(100 * variation.strength_cov, 2),
        "scatter_samples": run.tally.count,
        "scatter_seed": variation.scatter.seed,
        "scatter_redrawn": run.redrawn,
    }


def _exceedance_table(tally: Tally, limits: Array) -> Table:
    body = tally.body
    places = [(zone.title, body.zones == k) for k, zone in enumerate(body.section.zones)]
    places.append((say("scatter.anywhere"), body.zones >= 0))
    rows: Table = []
    for (title, own), counts in zip(places, [*tally.in_zones.T, tally.anywhere], strict=True):
        known, row = [each.any() for each in limits[:, own]], dict[str, Cell](dam_zone=title)
        for name, count, has in zip(CRITERIA, counts[:-1].tolist(), known, strict=True):
            row[f"scatter_past_{name}"] = count if has else None
        area = body.areas[own] @ tally.in_elements[-1, own] / tally.count
        whole: dict[str, Cell] = {
            "scatter_past_any": int(counts[-1]),
            "scatter_probability": float(counts[-1] / tally.count),
            "scatter_bound": upper_bound(counts[-1], tally.count),
            "scatter_area_m2": round(float(area), 3),
            "scatter_least_factor": round(float(tally.factors.least[:, own].min()), 3),
        }
        rows.append(row | (whole if any(known) else dict.fromkeys(whole)))
    return rows


def _point_table(tally: Tally, limits: Array) -> Table:
    body = tally.body
    return [
        {
            "dam_point": n,
            "dam_zone": body.section.zones[body.zones[element]].title,
            "dam_x_m": round(float(body.centroids[element, 0]), 2),
            "dam_y_m": round(float(body.centroids[element, 1]), 2),
            "scatter_tensile_MPa": in_mpa(float(limits[0, element]) or None),
            "scatter_compressive_MPa": in_mpa(float(limits[1, element]) or None),
        }
        for n, element in enumerate(tally.points, 1)
    ]


def _stress_table(tally: Tally, columns: dict[str, Array], name: str, end: str) -> Table:
    keys = "uniform", end, "mean", "deviation"
    return [
        _row(n, {key: float(columns[f"{name}_{key}_MPa"][element]) for key in keys})
        for n, element in enumerate(tally.points, 1)
    ]


def _factor_table(tally: Tally, columns: dict[str, Array], criterion: int) -> Table:
    name, rows = CRITERIA[criterion], []
    for n, element in enumerate(tally.points, 1):
        keys = "uniform", "min", "mean", "deviation"
        found = {key: float(columns[f"{name}_factor_{key}"][element]) for key in keys}
        row = _row(n, found)
        # A sample without such a stress has no finite factor, and so the samples have no mean.
        blank = [key for key in keys[:2] if found[key] >= LARGEST_FACTOR]
        if tally.factors.greatest[criterion, element] >= LARGEST_FACTOR:
            blank += ["mean", "deviation", "cov"]
        share = None if "min" in blank else float(columns[f"{name}_probability"][element])
        rows.append(row | {f"scatter_{key}": None for key in blank} | {"scatter_below_one": share})
    return rows


def _row(point: int, found: dict[str, float]) -> dict[str, Cell]:
    cov = round(100 * found["deviation"] / abs(found["mean"]), 2) if found["mean"] else None
    rounded = {f"scatter_{key}": round(value, 4) for key, value in found.items()}
    return {"dam_point": point, **rounded, "scatter_cov": cov}


def _plotted(tally: Tally) -> Series:
    columns = {"sample": np.array(list(tally.plotted), dtype=float)}
    at_points = np.transpose(list(tally.plotted.values()), (2, 1, 0))
    for n, (strength, major, minor, *factors) in enumerate(at_points, 1):
        columns[f"strength_ratio_{n}"] = strength
        columns |= {f"sigma1_{n}_MPa": major / MPA, f"sigma3_{n}_MPa": minor / MPA}
        columns |= {f"{c}_factor_{n}": each for c, each in zip(CRITERIA, factors, strict=True)}
    return series(columns)
