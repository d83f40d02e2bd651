"""Graphs of a dam's response: over time, along its base, and in the plane of σ1 and σ3."""

import math

import numpy as np
from matplotlib.axes import Axes

from suimon._arrays import Array
from suimon._messages import Language, say
from suimon.motions._plots import logarithmic
from suimon.report import _figure as fig
from suimon.results._results import Case, Cell
from suimon.results._series import arrays
from suimon.structures.dam._input.section import DamSection

_ROW_IN = 1.4
_HIGHEST_FACTOR_SHOWN = 8.0


def histories(section: DamSection, case: Case, language: Language) -> fig.Figure:
    motion, sliding = arrays(case.series["history"]), arrays(case.series["sliding"])
    sheet, time = fig.canvas(4 * _ROW_IN), motion["time_s"]

    def row(k: int, label: str) -> Axes:
        box = 0, (3 - k) * _ROW_IN, fig.PAGE_WIDTH_IN, _ROW_IN
        axes = fig.panel(sheet, box, axis_label("time", language), axis_label(label, language))
        axes.set_xlim(0, time[-1])
        return axes

    axes = row(0, "base_acceleration")
    for name in ("base_x_gal", "base_y_gal"):
        axes.plot(time, motion[name], lw=0.5, label=axis_label(name, language))
    legend_above(axes)
    row(1, "crest_acceleration").plot(time, motion["crest_x_gal"], lw=0.5)
    row(2, "crest_displacement").plot(time, motion["crest_disp_mm"], lw=0.5)
    axes = row(3, "sliding_factor")
    factors = _by_case(sliding, "factor_", language)
    for label, values in factors.items():
        axes.plot(time, values, lw=0.5, label=label, zorder=3 - len(axes.lines) / 10)
    least = [values.min() for values in factors.values()]
    factor_axis(axes, section.dam.stability.sliding_factor, min(least), 3 * min(least))
    return fig.finish(sheet, say("dam_figure.histories")[language])


def spectra(case: Case, language: Language) -> fig.Figure:
    columns, height = case.series["spectra"], 2.6
    sheet, periods = fig.canvas(height), columns["period_s"]
    labels = axis_label("period", language), axis_label("sa", language)
    axes = fig.panel(sheet, (0, 0, fig.PAGE_WIDTH_IN, height), *labels)
    for name in ("horizontal_gal", "vertical_gal"):
        if name in columns:
            axes.plot(periods, columns[name], lw=0.9, label=axis_label(name, language))
    bound = columns["lower_bound_gal"]
    axes.plot(periods, bound, "--", color=fig.RED, lw=0.9, label=axis_label("bound", language))
    main = case.values["main_period_s"]
    axes.axvline(main, color=fig.GREY, lw=0.8, ls=":")
    logarithmic(axes, [v for k, each in columns.items() if k != "period_s" for v in each], 3)
    legend_above(axes)
    return fig.finish(sheet, say("dam_figure.spectra", period=main)[language])


def along_base(case: Case, language: Language) -> fig.Figure:
    base, sliding = arrays(case.series["base"]), arrays(case.series.get("base_sliding", {}))
    rows, height, shaken = 3 if sliding else 1, 1.6, "history" in case.series
    sheet, x = fig.canvas(rows * height), (base["from_m"] + base["to_m"]) / 2

    def row(k: int, label: str) -> Axes:
        box = 0, (rows - 1 - k) * height, fig.PAGE_WIDTH_IN, height
        axes = fig.panel(sheet, box, axis_label("from_heel", language), axis_label(label, language))
        axes.set_xlim(0, base["to_m"][-1])
        axes.axhline(0, color=fig.GREY, lw=0.6)
        return axes

    axes = row(0, "vertical_stress")
    for name in ("sigma_y_MPa", "less_uplift_MPa", "less_uplift_max_MPa")[: 3 if shaken else 2]:
        axes.plot(x, base[name], label=axis_label(name, language))
    legend_above(axes)
    if sliding:
        axes = row(1, "sliding_stress")
        for name in ("tau_MPa", "less_uplift_MPa"):
            axes.plot(x, sliding[name], label=axis_label(name, language))
        legend_above(axes)
        axes = row(2, "local_factor")
        for label, values in _by_case(sliding, "local_factor_", language).items():
            axes.plot(x, values, label=label, zorder=3 - len(axes.lines) / 10)
        factor_axis(axes, 1.0, 0.0, 0.0)
    return fig.finish(sheet, say(f"dam_figure.{'peak' if shaken else 'static'}_base")[language])


def paths(case: Case, language: Language) -> fig.Figure:
    points, stresses = case.tables["dam_paths"], case.series["paths"]
    rows, width, height = math.ceil(len(points) / 4), fig.PAGE_WIDTH_IN / 4, 2.2
    sheet = fig.canvas(rows * height)
    for k, point in enumerate(points):
        box = k % 4 * width, (rows - 1 - k // 4) * height, width, height
        axes = fig.panel(sheet, box, "σ1 (MPa)", "σ3 (MPa)")
        fig.heading(axes, say("dam_figure.point", n=k + 1)[language])
        axes.plot(stresses[f"sigma1_{k + 1}_MPa"], stresses[f"sigma3_{k + 1}_MPa"], lw=0.4)
        _criterion(axes, point["dam_ft_MPa"], point["dam_fc_MPa"], "-")
        _criterion(axes, point["dam_ft_MPa"], point["dam_elastic_range_MPa"], "--")
    return fig.finish(sheet, say("dam_figure.paths")[language])


def _criterion(axes: Axes, tensile: Cell, compressive: Cell, style: str) -> None:
    if isinstance(tensile, float) and isinstance(compressive, float):
        left = min(axes.dataLim.x0, -tensile)
        x, y = [left, 0, tensile, tensile], [-compressive, -compressive, 0, tensile]
        axes.plot(x, y, style, color=fig.RED, lw=0.8)


def _by_case(columns: dict[str, Array], prefix: str, language: Language) -> dict[str, Array]:
    return {
        say("dam.sliding_case", case=name.removeprefix(prefix))[language]: values
        for name, values in columns.items()
        if name.startswith(prefix)
    }


def factor_axis(axes: Axes, required: float, lowest: float, highest: float) -> None:
    axes.axhline(required, color=fig.RED, lw=0.8, ls="--")
    axes.set_ylim(
        float(np.clip(lowest, -2, 0)), max(_HIGHEST_FACTOR_SHOWN, highest, 1.2 * required)
    )
    legend_above(axes)


def legend_above(axes: Axes) -> None:
    axes.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=3, borderaxespad=0)


def axis_label(key: str, language: Language) -> str:
    return say(f"dam_axis.{key}")[language]
