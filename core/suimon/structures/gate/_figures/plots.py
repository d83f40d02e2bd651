"""The pressure diagrams of a case."""

from suimon._messages import Language, Text, say
from suimon.report import _figure as fig
from suimon.results._results import Case
from suimon.structures.gate._model.leaf import Leaf
from suimon.structures.gate._model.loading import COMPONENTS

_HEIGHT_IN, _LEGEND_IN = 2.0, 1.2


def pressure_diagrams(leaf: Leaf, case: Case, language: Language) -> fig.Figure:
    rows = (len(case.series) + 1) // 2
    sheet, width = fig.canvas(rows * _HEIGHT_IN), (fig.PAGE_WIDTH_IN - _LEGEND_IN) / 2
    labels = say("gate_figure.pressure")[language], say("gate_figure.height")[language]
    legend = {}
    senses = zip(case.series.values(), case.tables["leaf_loads"], strict=True)
    for k, (series, row) in enumerate(senses):
        axes = fig.panel(
            sheet, (k % 2 * width, (rows - 1 - k // 2) * _HEIGHT_IN, width, _HEIGHT_IN), *labels
        )
        heights, net = series["height_m"], series["net_kPa"]
        axes.fill_betweenx(heights, net, color=fig.CONCRETE, lw=0)
        (legend["net"],) = axes.plot(net, heights, color="k", lw=1.6)
        for colour, name in enumerate(COMPONENTS):
            if any(pressures := series[f"{name}_kPa"]):
                (legend[name],) = axes.plot(pressures, heights, color=f"C{colour}", lw=0.9)
        axes.plot([0] * len(leaf.heights), leaf.heights, "s-", color=fig.GREY, lw=0.6, ms=2.5)
        axes.set_ylim(0, leaf.height)
        if len(case.series) > 1 and isinstance(title := row["loading"], Text):
            fig.heading(axes, title[language])
    names = [say(f"gate_load.{name}")[language] for name in legend]
    left = min(len(case.series), 2) * width / fig.PAGE_WIDTH_IN
    sheet.legend(legend.values(), names, loc="center left", bbox_to_anchor=(left, 0.55))
    return fig.finish(sheet, say("gate_figure.pressures", title=case.title)[language])
