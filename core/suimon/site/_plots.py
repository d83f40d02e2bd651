"""The soil column with N and FL against depth, drawn from the results alone."""

import unicodedata
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import FixedLocator, NullLocator

from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case, Series

_FILLS = {
    "clay": ("#b9d3e6", "--"),
    "silt": ("#cfe5dc", "||"),
    "sand": ("#f6e7a8", ".."),
    "gravel": ("#e6bf8e", "oo"),
    "rock": ("#c9c3cf", "xx"),
}
_LEVELS = {"L1": (fig.GREEN, "^"), "L2-1": (fig.BLUE, "o"), "L2-2": (fig.ORANGE, "s")}
_HEIGHT_IN = 5.2
_LABEL_HEIGHT_IN = 0.115
_LABEL_WIDTH = 28
_HIGHEST_N, _HIGHEST_FL = 50.0, 2.0
_DEEPEST_DRAWN = 60.0


def figures(case: Case, language: Language) -> list[fig.Figure]:
    if "soil_layers" not in case.tables:
        return []
    layers: list[dict[str, Any]] = case.tables["soil_layers"]
    unjudged = case.series["not_judged"]
    end = min(max([layers[-1]["layer_bottom_m"], *unjudged["bottom_m"]]), _DEEPEST_DRAWN)
    sheet = fig.canvas(_HEIGHT_IN)
    column = fig.panel(sheet, (0, 0, 2.9, _HEIGHT_IN), "", say("site_figure.depth")[language])
    blows = fig.panel(sheet, (2.4, 0, 2.3, _HEIGHT_IN), "N", "")
    safety = fig.panel(sheet, (4.3, 0, fig.PAGE_WIDTH_IN - 4.3, _HEIGHT_IN), "FL", "")
    _column(column, layers, end, language)
    _blow_counts(blows, case.series["spt"], case.series["layer_n"])
    _resistance_factors(safety, case, language)
    depths = range(0, int(end) + 1, 1 if end < 12 else 2 if end < 32 else 5)
    for axes in (column, blows, safety):
        axes.yaxis.set_major_locator(FixedLocator(depths))
        axes.set_ylim(end, 0)
    for axes in (blows, safety):
        axes.tick_params(labelleft=False)
        axes.grid(False, axis="y")
        for layer in layers:
            axes.axhline(layer["layer_bottom_m"], color="#c8c8c8", linewidth=0.4, zorder=1)
    water = case.values.get("water_level_m")
    if isinstance(water, float) and water <= end:
        _level_line((blows, safety), water, say("site_figure.water")[language], fig.BLUE)
    for base in case.series["base"]["depth_m"]:
        if base <= end:
            _level_line((blows, safety), base, say("site_figure.base")[language], fig.GREY)
    return [fig.finish(sheet, say("site_figure.column")[language])]


def _column(axes: Axes, layers: list[dict[str, Any]], end: float, language: Language) -> None:
    axes.set_xlim(0, 1)
    axes.xaxis.set_major_locator(NullLocator())
    axes.grid(False)
    axes.spines["bottom"].set_visible(False)
    fig.heading(axes, say("site_figure.layers")[language])
    names, middles, top = [], [], 0.0
    for layer in layers:
        if top >= end:
            break
        bottom, (colour, hatch) = min(layer["layer_bottom_m"], end), _FILLS[layer["soil_class"].en]
        box = (0, top), 0.2, bottom - top
        axes.add_patch(Rectangle(*box, fc=colour, ec="#00000030", hatch=hatch, lw=0))
        axes.add_patch(Rectangle(*box, fill=False, ec=fig.GREY, lw=0.5))
        names.append(_shortened(layer["soil_name"]))
        middles.append((top + bottom) / 2)
        top = bottom
    room = min(_LABEL_HEIGHT_IN / (_HEIGHT_IN - 0.6), 1 / len(names))
    size = 6.5 * room * (_HEIGHT_IN - 0.6) / _LABEL_HEIGHT_IN
    for name, middle, at in zip(names, middles, _spread(middles, room * end, end), strict=True):
        axes.plot([0.2, 0.26], [middle, at], color=fig.GREY, linewidth=0.4)
        axes.text(0.275, at, name, va="center", fontsize=size)


def _spread(depths: list[float], gap: float, end: float) -> list[float]:
    """As near to `depths` as labels that are `gap` apart can be."""
    placed: list[float] = []
    for depth in depths:
        placed.append(max(depth, placed[-1] + gap if placed else gap / 2))
    return [min(at, end - gap * (len(placed) - k - 0.5)) for k, at in enumerate(placed)]


def _shortened(name: str) -> str:
    width = 0
    for k, letter in enumerate(name):
        width += 2 if unicodedata.east_asian_width(letter) == "W" else 1
        if width > _LABEL_WIDTH:
            return name[:k] + "…"
    return name


def _blow_counts(axes: Axes, tests: Series, uniform: Series) -> None:
    shown = [min(n, _HIGHEST_N) for n in tests["n"]]
    axes.plot(shown, tests["depth_m"], color="#1b1d20", linewidth=0.7)
    _markers(axes, tests["n"], tests["depth_m"], _HIGHEST_N, "#1b1d20", "o")
    levels = [min(n, _HIGHEST_N) for n in uniform["n"]]
    axes.vlines(levels, uniform["top_m"], uniform["bottom_m"], color="#1b1d20", linewidth=1.4)
    axes.set_xlim(-1, _HIGHEST_N + 2)
    axes.xaxis.set_major_locator(FixedLocator(range(0, 51, 10)))


def _resistance_factors(axes: Axes, case: Case, language: Language) -> None:
    axes.axvspan(0, 1, color=fig.RED, alpha=0.05, linewidth=0)
    axes.axvline(1, color=fig.RED, linewidth=0.8)
    for level, (colour, marker) in _LEVELS.items():
        points = case.series[level]
        shown = [min(fl, _HIGHEST_FL) for fl in points["FL"]]
        axes.vlines(shown, points["top_m"], points["bottom_m"], color=colour, linewidth=0.7)
        _markers(axes, points["FL"], points["depth_m"], _HIGHEST_FL, colour, marker)
        axes.plot([], [], marker, color=colour, ms=3, label=level)
    unjudged = case.series["not_judged"]
    for k, edges in enumerate(zip(unjudged["top_m"], unjudged["bottom_m"], strict=True)):
        label = None if k else say("site_figure.not_judged")[language]
        axes.axhspan(*edges, color="#ffd666", alpha=0.7, linewidth=0, label=label)
    axes.set_xlim(0, 1.04 * _HIGHEST_FL)
    axes.legend(
        loc="lower center",
        bbox_to_anchor=(0.5, 0.995),
        ncols=4,
        fontsize=6.5,
        handlelength=1,
        handletextpad=0.3,
        columnspacing=1,
        borderaxespad=0,
    )


def _markers(
    axes: Axes, values: list[float], depths: list[float], limit: float, colour: str, marker: str
) -> None:
    """A value beyond the axis is an open marker at its end."""
    for is_beyond, face in ((False, colour), (True, "white")):
        chosen = [k for k, value in enumerate(values) if (value > limit) == is_beyond]
        x, y = [min(values[k], limit) for k in chosen], [depths[k] for k in chosen]
        axes.plot(x, y, marker, color=colour, mfc=face, ms=3, mew=0.7, zorder=3)


def _level_line(panels: tuple[Axes, ...], depth: float, label: str, colour: str) -> None:
    for axes in panels:
        axes.axhline(depth, color=colour, linestyle="--", linewidth=0.8)
    panels[0].annotate(
        label, (46, depth), (0, -2), textcoords="offset points", color=colour, ha="right", va="top"
    )
