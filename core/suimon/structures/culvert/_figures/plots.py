"""Displacements, section forces and joint movements along the culvert."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FixedLocator

from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case

_ROW_IN = 1.55
_PANELS = "settlement_mm", "horizontal_mm", "reaction_kN_m", "N_kN", "M_kNm", "V_kN"
_DOWNWARDS = "settlement_mm", "M_kNm"


def beam_plots(case: Case, language: Language) -> list[fig.Figure]:
    series = {name: np.array(column, float) for name, column in case.series["beam"].items()}
    joints = case.tables["joints"]
    span_starts = np.flatnonzero(np.diff(series["span"])) + 1
    rows, half = 3 + bool(joints), fig.PAGE_WIDTH_IN / 2
    sheet = fig.canvas(rows * _ROW_IN)
    for k, name in enumerate(_PANELS):
        box = k % 2 * half, (rows - 1 - k // 2) * _ROW_IN, half, _ROW_IN
        axes = fig.panel(sheet, box, "x (m)", say(f"culvert_axis.{name}")[language])
        if (ground := series.get(f"ground_{name}")) is not None:
            axes.plot(series["x_m"], ground, "--", color=fig.ORANGE, linewidth=0.9)
        curves = np.split(np.column_stack([series["x_m"], series[name]]), span_starts)
        if ground is None:
            areas = (np.vstack([(each[0, 0], 0), each, (each[-1, 0], 0)]) for each in curves)
            fig.polygons(axes, areas, color=fig.BLUE, alpha=0.12, linewidth=0)
        broken = (np.insert(series[key], span_starts, np.nan) for key in ("x_m", name))
        axes.plot(*broken, color=fig.BLUE)
        if name in _DOWNWARDS:
            axes.invert_yaxis()
    if joints:
        label = say("culvert_axis.joint")[language]
        _joint_bars(fig.panel(sheet, (0, 0, 1.5 * half, _ROW_IN), label, "mm"), case, language)
    return [fig.finish(sheet, say("culvert.diagrams", title=case.title)[language])]


def _joint_bars(axes: Axes, case: Case, language: Language) -> None:
    joints = case.tables["joints"]
    numbers = np.arange(1, len(joints) + 1)
    for k, name in enumerate(("opening", "closing", "offset")):
        heights = [float(str(row[f"{name}_mm"])) for row in joints]
        bars = [
            [(x - 0.1, 0), (x + 0.1, 0), (x + 0.1, height), (x - 0.1, height)]
            for x, height in zip(numbers + 0.22 * (k - 1), heights, strict=True)
        ]
        label = say(f"check.joint_{name}")[language]
        fig.polygons(axes, bars, fc=f"C{k}", ec="none", label=label).sticky_edges.y.append(0)
    axes.autoscale_view()
    axes.xaxis.set_major_locator(FixedLocator(numbers.tolist()))
    axes.grid(False, axis="x")
    axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5))
