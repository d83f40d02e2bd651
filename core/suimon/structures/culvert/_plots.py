"""Displacements, section forces and joint movements along the culvert."""

import numpy as np
from matplotlib.axes import Axes

from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case

_ROW_IN = 1.55
_PANELS = "settlement_mm", "horizontal_mm", "reaction_kN_m", "N_kN", "M_kNm", "V_kN"
_DOWNWARDS = "settlement_mm", "M_kNm"


def beam_plots(case: Case, language: Language) -> list[fig.Figure]:
    series = {name: np.array(column) for name, column in case.series["beam"].items()}
    joints = case.tables["joints"]
    rows, half = 3 + bool(joints), fig.PAGE_WIDTH_IN / 2
    sheet = fig.canvas(rows * _ROW_IN)
    for k, name in enumerate(_PANELS):
        box = k % 2 * half, (rows - 1 - k // 2) * _ROW_IN, half, _ROW_IN
        axes = fig.panel(sheet, box, "x (m)", say(f"culvert_axis.{name}")[language])
        if (ground := series.get(f"ground_{name}")) is not None:
            axes.plot(series["x_m"], ground, "--", color=fig.ORANGE, linewidth=0.9)
        for span in np.unique(series["span"]):
            x, values = (series[key][series["span"] == span] for key in ("x_m", name))
            axes.plot(x, values, color=fig.BLUE)
            if ground is None:
                axes.fill_between(x, values, color=fig.BLUE, alpha=0.12, linewidth=0)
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
        axes.bar(numbers + 0.22 * (k - 1), heights, 0.2, label=say(f"check.joint_{name}")[language])
    axes.set_xticks(numbers)
    axes.grid(False, axis="x")
    axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5))
