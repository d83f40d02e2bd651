"""An action's plots, drawn from its series alone."""

from matplotlib.axes import Axes

from suimon._messages import Language, say
from suimon.loads._labels import label_of, unit_of
from suimon.report import _figure as fig
from suimon.results._results import Case, Series

_HEIGHT_IN = 2.0
_UPRIGHT = "above_foot_m", "below_surface_m"
_DASHED = "limit_", "allowable_", "check_"


def figures(case: Case, language: Language) -> list[fig.Figure]:
    if not case.working:
        return []
    width = fig.PAGE_WIDTH_IN / max(len(case.series), 1.7)
    sheet = fig.canvas(_HEIGHT_IN if case.series else 0.7 + 0.4 * len(case.checks))
    for k, series in enumerate(case.series.values()):
        _curves(fig.panel(sheet, (k * width, 0, width, _HEIGHT_IN), "", ""), series, case, language)
    if not case.series:
        box = 1.6, 0, fig.PAGE_WIDTH_IN - 2.4, sheet.get_size_inches()[1]
        _ratios(fig.panel(sheet, box, say("report.ratio")[language], ""), case, language)
    return [fig.finish(sheet, f"{case.name}: {case.title[language]}")]


def _curves(axes: Axes, series: Series, case: Case, language: Language) -> None:
    def name(key: str) -> str:
        return label_of(case.values["type"], key)[language]

    def with_unit(text: str, key: str) -> str:
        return f"{text} ({unit_of(key)})".strip() if unit_of(key) else text

    first, *others = series
    order = -1 if first in _UPRIGHT else 1
    for key in others:
        style = "--" if key.startswith(_DASHED) else "-"
        (line,) = axes.plot(*(series[first], series[key])[::order], style, label=name(key))
        if first in case.values and key in case.values and style == "-":
            axes.plot(case.values[first], case.values[key], "o", ms=4, color=line.get_color())
    if len(others) == 1:
        fill = axes.fill_betweenx if first in _UPRIGHT else axes.fill_between
        if not unit_of(others[0]).startswith("°C"):
            fill(series[first], series[others[0]], color=fig.BLUE, alpha=0.1, linewidth=0)
        fig.heading(axes, name(others[0]))
    else:
        axes.legend(fontsize=6.5, frameon=True, framealpha=0.8, edgecolor="none")
    x, y = (with_unit(name(first), first), unit_of(others[0]))[::order]
    axes.set_xlabel(x)
    axes.set_ylabel(y)
    if first == "below_surface_m":
        axes.invert_yaxis()


def _ratios(axes: Axes, case: Case, language: Language) -> None:
    colours = [fig.BLUE if check.verdict == "OK" else fig.RED for check in case.checks]
    places = range(len(case.checks))
    axes.barh(places, [check.ratio or 0.0 for check in case.checks], 0.5, color=colours)
    axes.set_yticks(places, [check.title[language] for check in case.checks])
    axes.set_ylim(len(places) - 0.5, -0.5)
    axes.axvline(1.0, color=fig.RED, linestyle="--")
