"""Maps of a run's statistics, and its samples at the chosen points."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Colormap, ListedColormap
from matplotlib.ticker import MaxNLocator

from suimon._arrays import Array
from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case
from suimon.results._series import arrays
from suimon.structures.dam._checks.scatter.sample import CRITERIA
from suimon.structures.dam._figures.maps import (
    colour_scale,
    outline_zones,
    paint_elements,
)
from suimon.structures.dam._input.section import DamSection
from suimon.structures.dam._model.fields import field_of

_HALF, _MAP_IN, _ROW_IN = fig.PAGE_WIDTH_IN / 2, 2.15, 1.6
# The first band holds only the elements that never exceeded, however many the samples.
_PROBABILITY_LEVELS = 0.0, 5e-6, 0.01, 0.05, 0.2, 0.5, 1.0
_PROBABILITY_LABELS = "0", "> 0", "0.01", "0.05", "0.2", "0.5", "1"
_PROBABILITY_COLOURS = "#e8eef4", "#f7dc9b", "#f0a35e", "#dd6b3d", fig.RED, "#5c1410"
_UNCHECKED = "#b9bcc0"
_PLOTTED = {
    "sigma1": "sigma1_{}_MPa",
    "sigma3": "sigma3_{}_MPa",
    "tension_factor": "tension_factor_{}",
    "compression_factor": "compression_factor_{}",
}
_HIGHEST_FACTOR_SHOWN = 20.0


def stress_maps(section: DamSection, case: Case, language: Language) -> fig.Figure:
    names = ["sigma1_max_MPa", "sigma3_min_MPa"]
    names += [f"sigma{k}_{what}_MPa" for what in ("mean", "deviation") for k in (1, 3)]
    return _maps(section, case, names, "stresses", language)


def safety_maps(section: DamSection, case: Case, language: Language) -> fig.Figure:
    names = [f"{c}_{what}" for c in CRITERIA for what in ("factor_min", "probability")]
    names += ["worst_sample_strength_ratio", "exceedance_probability"]
    return _maps(section, case, names, "safety", language)


def samples_at_points(case: Case, language: Language) -> fig.Figure:
    columns, rows = arrays(case.series["samples"]), len(case.tables["scatter_points"])
    sheet, width = fig.canvas(rows * _ROW_IN), fig.PAGE_WIDTH_IN / len(_PLOTTED)
    for n in range(1, rows + 1):
        for k, (label, column) in enumerate(_PLOTTED.items()):
            x, y = (say(f"scatter_axis.{key}")[language] for key in ("strength", label))
            axes = fig.panel(sheet, (k * width, (rows - n) * _ROW_IN, width, _ROW_IN), x, y)
            fig.heading(axes, say("scatter_figure.point", n=n)[language])
            values = columns[column.format(n)]
            axes.plot(columns[f"strength_ratio_{n}"], values, ".", ms=3, mew=0, rasterized=True)
            if label.endswith("factor"):
                axes.axhline(1, color=fig.RED, lw=0.8, ls="--")
                axes.set_ylim(0, min(1.1 * max(values.max(), 1), _HIGHEST_FACTOR_SHOWN))
    count, most = len(columns["sample"]), _HIGHEST_FACTOR_SHOWN
    return fig.finish(sheet, say("scatter_figure.samples", count=count, most=most)[language])


def _maps(
    section: DamSection, case: Case, names: list[str], caption: str, language: Language
) -> fig.Figure:
    field, rows = field_of(case), math.ceil(len(names) / 2)
    sheet, quads = fig.canvas(rows * _MAP_IN), field.nodes[field.elements]
    zones, material = field.in_elements["zone"].astype(int), case.tables["scatter_material"][0]
    varies = np.array([zone.material == material["dam_material"] for zone in section.zones])[zones]
    for k, name in enumerate(names):
        left, bottom = k % 2 * _HALF, (rows - 1 - k // 2) * _MAP_IN
        title = say(f"scatter_figure.{name}")[language]
        axes = fig.drawing(sheet, (left, bottom + 0.4, _HALF, _MAP_IN - 0.4), title)
        values = field.in_elements[name]
        colours, levels = _colours(name, values[varies])
        shown = np.ma.masked_array(values, _unchecked(case, name)[zones])
        painted = paint_elements(axes, quads, shown, colours.with_extremes(bad=_UNCHECKED), levels)
        outline_zones(axes, section)
        box = np.array([left + 0.3, bottom + 0.28, _HALF - 0.6, 0.08])
        x, y, width, tall = box / np.tile(sheet.get_size_inches(), 2)
        bar = sheet.colorbar(painted, sheet.add_axes((x, y, width, tall)), orientation="horizontal")
        labels = _PROBABILITY_LABELS if "probability" in name else [f"{v:.3g}" for v in levels]
        bar.set_ticks(levels, labels=labels)
        for point in case.tables["scatter_points"] if k == 0 else []:
            at = float(str(point["dam_x_m"])), float(str(point["dam_y_m"]))
            axes.plot(*at, "ko", markersize=1.8)
            axes.annotate(str(point["dam_point"]), at, (2, 2), textcoords="offset points")
    return fig.finish(sheet, say(f"scatter_figure.{caption}")[language])


def _unchecked(case: Case, name: str) -> Array:
    """[zone]: whether it lacks the strength that the map `name` is of."""
    criterion = name.partition("_")[0].replace("exceedance", "any")
    rows = case.tables["scatter_exceedance"]
    return np.array([row.get(f"scatter_past_{criterion}", 0) is None for row in rows])


def _colours(name: str, values: Array) -> tuple[Colormap, list[float]]:
    if "probability" in name:
        return ListedColormap(_PROBABILITY_COLOURS), list(_PROBABILITY_LEVELS)
    if "factor" in name:
        return colour_scale("factor", values)
    if "deviation" not in name and "ratio" not in name:
        return colour_scale(name, values)
    levels = np.round(MaxNLocator(7).tick_values(values.min(), values.max()), 9) + 0.0
    shades = colormaps["Purples" if "deviation" in name else "YlGnBu"]
    return ListedColormap(shades(np.linspace(0.1, 0.9, len(levels) - 1))), levels.tolist()


def scatter_figures(section: DamSection, case: Case, language: Language) -> list[fig.Figure]:
    if "elements" not in case.series:
        return []
    return [
        stress_maps(section, case, language),
        safety_maps(section, case, language),
        samples_at_points(case, language),
    ]
