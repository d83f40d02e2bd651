"""Maps of the cracks, and the nonlinear response beside the linear."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case, StructureResult
from suimon.results._series import arrays
from suimon.structures.dam._figures.maps import outline_zones, paint_elements
from suimon.structures.dam._figures.plots import axis_label, factor_axis, legend_above
from suimon.structures.dam._input.section import DamSection
from suimon.structures.dam._model.fields import field_of

_INTACT = "#f3f1ec"
_STATES = _INTACT, "#f0a35e", fig.RED
_LINEAR = "#e08a2e"
_WAY = "#1f5fa8"
# The same in every map, so that scales can be compared. The first holds only what is intact.
_WIDTHS_MM = 0.0, 1e-7, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0
_MAP_IN = 3.3


def of_one_scale(section: DamSection, case: Case, language: Language) -> list[fig.Figure]:
    maps = (_cracks, _close_up) if case.values["softened_area_m2"] else ()
    drawn = [draw(section, case, language) for draw in maps]
    if "linear" in case.series:
        drawn.append(_beside_linear(section, case, language))
    return drawn


def side_by_side(
    section: DamSection, result: StructureResult, summary: Case, language: Language
) -> list[fig.Figure]:
    cases = [result.case(str(row["dam_run"])) for row in summary.tables["dam_by_scale"]]
    rows, width, height = math.ceil(len(cases) / 2), fig.PAGE_WIDTH_IN / 2, 2.1
    sheet = fig.canvas(rows * height + 0.3)
    for k, case in enumerate(cases):
        box = k % 2 * width, (rows - 1 - k // 2) * height + 0.3, width, height
        _states(fig.drawing(sheet, box, case.name.removeprefix(f"{summary.name}/")), section, case)
    _state_legend(sheet, language)
    maps = fig.finish(sheet, say("dam_cracking_figure.scales")[language])
    return [maps, _against_scale(section, cases, language)]


def _cracks(section: DamSection, case: Case, language: Language) -> fig.Figure:
    sheet, width = fig.canvas(2 * _MAP_IN + 0.9), fig.PAGE_WIDTH_IN
    title = say("dam_cracking_figure.widths")[language]
    _widths(sheet, (0, _MAP_IN + 0.9, width, _MAP_IN), title, section, case)
    title = say("dam_cracking_figure.states")[language]
    _states(fig.drawing(sheet, (0, 0.3, width, _MAP_IN), title), section, case)
    _state_legend(sheet, language)
    return fig.finish(sheet, say("dam_cracking_figure.cracks")[language])


def _close_up(section: DamSection, case: Case, language: Language) -> fig.Figure:
    """In a map of the whole dam, a crack of a few elements is a speck."""
    field, sheet = field_of(case), fig.canvas(2.8)
    widest = field.nodes[field.elements[field.in_elements["crack_width_mm"].argmax()]]
    (x, y), reach = widest.mean(axis=0), max(section.height / 10, 3 * float(np.ptp(widest[:, 1])))
    title = say("dam_cracking_figure.widths")[language]
    axes = _widths(sheet, (0, 0.45, fig.PAGE_WIDTH_IN, 2.3), title, section, case)
    quads = list(field.nodes[field.elements])
    axes.add_collection(PolyCollection(quads, fc="none", ec=fig.GREY, lw=0.2, rasterized=True))
    size, low, high = np.array([4, 1.5]) * reach, field.nodes.min(axis=0), field.nodes.max(axis=0)
    left, bottom = np.maximum(np.minimum((x, y) - size / 2, high - size), low)
    axes.set(adjustable="box", xlim=(left, left + size[0]), ylim=(bottom, bottom + size[1]))
    return fig.finish(sheet, say("dam_cracking_figure.close_up", x=x, y=y)[language])


def _widths(
    sheet: Canvas,
    box: tuple[float, float, float, float],
    title: str,
    section: DamSection,
    case: Case,
) -> Axes:
    """With its scale of colours below `box`."""
    field, axes = field_of(case), fig.drawing(sheet, box, title)
    shades = colormaps["inferno_r"](np.linspace(0.1, 0.9, len(_WIDTHS_MM) - 2))
    colours, widths = ListedColormap([_INTACT, *shades]), field.in_elements["crack_width_mm"]
    painted = paint_elements(axes, field.nodes[field.elements], widths, colours, list(_WIDTHS_MM))
    outline_zones(axes, section)
    tall = sheet.get_figheight()
    bar = sheet.add_axes((0.2, (box[1] - 0.18) / tall, 0.6, 0.08 / tall))
    labels = ["0", *(f"{level:g}" for level in _WIDTHS_MM[2:-1])]
    sheet.colorbar(painted, bar, orientation="horizontal").set_ticks(
        _WIDTHS_MM[1:-1], labels=labels
    )
    return axes


def _states(axes: Axes, section: DamSection, case: Case) -> None:
    field, way = field_of(case), case.series["weakest_way"]
    fills = [_STATES[int(state)] for state in field.in_elements["crack_state"]]
    quads = list(field.nodes[field.elements])
    axes.add_collection(PolyCollection(quads, fc=fills, lw=0, antialiased=False, rasterized=True))
    axes.plot(way["x_m"], way["y_m"], "--", color=_WAY, lw=0.8)
    outline_zones(axes, section)


def _state_legend(sheet: Canvas, language: Language) -> None:
    names = (say(f"dam_cracking_figure.{key}")[language] for key in ("softened", "open", "way"))
    handles = Patch(fc=_STATES[1]), Patch(fc=_STATES[2]), Line2D([], [], ls="--", color=_WAY)
    sheet.legend(handles, list(names), loc="lower center", ncols=3)


def _beside_linear(section: DamSection, case: Case, language: Language) -> fig.Figure:
    height, stability = 1.5, section.dam.stability
    linear, history, sliding = (arrays(case.series[k]) for k in ("linear", "history", "sliding"))
    bonded = bool(sliding["bonded_m"].any())
    sheet = fig.canvas((3 + bonded) * height)

    def row(k: int, x: str, y: str) -> Axes:
        box = 0, (2 + bonded - k) * height, fig.PAGE_WIDTH_IN, height
        return fig.panel(sheet, box, axis_label(x, language), axis_label(y, language))

    first, second = (say(f"column.dam_{key}")[language] for key in ("linear", "nonlinear"))
    factor = f"factor_{stability.sliding_case}"
    shown = ("crest_displacement", "crest_disp_mm", history), ("sliding_factor", factor, sliding)
    for k, (label, column, cracked) in enumerate(shown):
        axes = row(k, "time", label)
        axes.plot(linear["time_s"], linear[column], color=_LINEAR, lw=0.6, label=first)
        axes.plot(cracked["time_s"], cracked[column], lw=0.6, label=second)
        axes.set_xlim(0, linear["time_s"][-1])
        legend_above(axes)
    least = float(sliding[factor].min())
    factor_axis(axes, stability.sliding_factor, least, 3 * least)
    if bonded:
        axes = row(2, "time", "bonded_length")
        axes.plot(sliding["time_s"], sliding["bonded_m"])
        axes.set(xlim=(0, linear["time_s"][-1]), ylim=(0, 1.1 * sliding["bonded_m"].max()))
    axes = row(2 + bonded, "from_heel", "vertical_stress")
    for name, label, colour in (("linear_base", first, _LINEAR), ("base", second, None)):
        base = arrays(case.series[name])
        middles = (base["from_m"] + base["to_m"]) / 2
        axes.plot(middles, base["less_uplift_MPa"], color=colour, label=label)
    axes.set_xlim(0, section.width)
    legend_above(axes)
    return fig.finish(sheet, say("dam_cracking_figure.beside_linear")[language])


def _against_scale(section: DamSection, cases: list[Case], language: Language) -> fig.Figure:
    width, height = fig.PAGE_WIDTH_IN / 2, 2.3
    sheet = fig.canvas(height)
    shown = ("crest_disp_max_mm", "crest_displacement"), ("sliding_factor_min", "sliding_factor")
    for k, (key, label) in enumerate(shown):
        box = k * width, 0, width, height
        axes = fig.panel(sheet, box, axis_label("scale", language), axis_label(label, language))
        for prefix, name, style in (("linear_", "linear", "sC1"), ("", "nonlinear", "oC0")):
            points = [(c.values["scale"], c.values.get(prefix + key, np.nan)) for c in cases]
            words = say(f"column.dam_{name}")[language]
            axes.plot(*np.transpose(points), style, mfc="none", markersize=5, label=words)
        reach = axes.dataLim
        axes.set(
            xlim=(0, 1.1 * reach.x1), ylim=(min(1.1 * reach.y0, 0.0), max(1.1 * reach.y1, 1.2))
        )
        legend_above(axes)
    axes.axhline(section.dam.stability.sliding_factor, color=fig.RED, lw=0.8, ls="--")
    return fig.finish(sheet, say("dam_cracking_figure.against_scale")[language])
