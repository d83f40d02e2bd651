"""Comparison plots: a sweep's last axis along x, and a line for each combination of the others."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from suimon._messages import Language, say
from suimon.inputs._text import display_width
from suimon.report._figure import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PAGE_WIDTH_IN,
    RED,
    Figure,
    canvas,
    finish,
    heading,
    panel,
)
from suimon.studies._comparison import MOST_PLOTS, Comparison, FinishedCase
from suimon.studies._values import as_text, is_number

_ROW_IN, _LEGEND_ROW_IN = 1.95, 0.17
_PANELS_IN_A_FIGURE = 6
_MOST_LABELLED = 12
_COLOURS = BLUE, ORANGE, GREEN, "#7b4fa3", "#00838f", GREY
_MARKS: dict[str, dict[str, Any]] = {
    "NG": {"marker": "x", "color": RED, "ms": 7, "mew": 1.3, "ls": ""},
    "INCOMPLETE": {"marker": "s", "color": "#c98a00", "mfc": "none", "ms": 7, "ls": ""},
}


@dataclass(frozen=True)
class _Layout:
    label: str
    positions: list[float]
    """Of each level of the axis that runs along x."""
    ticks: list[str]
    """Empty if the positions are the values themselves."""
    curves: list[tuple[str, dict[str, Any], list[tuple[float, FinishedCase]]]]
    """The label, style and points of each."""


def plots(comparison: Comparison, sweep: str, language: Language) -> Iterator[Figure]:
    lines = comparison.of_sweep(sweep)
    layout = _layout(comparison, sweep, language)
    panels = [(say("study_column.ratio")[language], True, [x.outcome.ratio for x in lines])]
    for name in comparison.compared[:MOST_PLOTS]:
        found = [line.outcome.quantities.get(name) for line in lines]
        panels.append((comparison.titles[name][language], name.endswith(".ratio"), found))
    drawn = []
    for title, is_ratio, found in panels:
        pairs = zip(lines, found, strict=True)
        if ys := {line.number: q.value for line, q in pairs if q and is_number(q.value)}:
            drawn.append((title, is_ratio, ys))
    legend = _legend(layout, lines, language)
    for start in range(0, len(drawn), _PANELS_IN_A_FIGURE):
        some = drawn[start : start + _PANELS_IN_A_FIGURE]
        rows = math.ceil(len(some) / 2)
        sheet = canvas(rows * _ROW_IN + math.ceil(len(legend) / 2) * _LEGEND_ROW_IN + 0.15)
        for k, (title, is_ratio, ys) in enumerate(some):
            width = PAGE_WIDTH_IN / 2
            box = k % 2 * width, (rows - 1 - k // 2) * _ROW_IN, width, _ROW_IN - 0.05
            axes = panel(sheet, box, layout.label, "")
            heading(axes, _clipped(title, 62))
            _draw(axes, layout, ys, is_ratio)
            if title == panels[0][0]:
                _mark_those_without(axes, layout, ys)
        if legend:
            labels, handles = zip(*legend, strict=True)
            sheet.legend(handles, labels, loc="upper center", ncols=2, borderaxespad=0)
        notes = ["crowded"] if len(layout.curves) > _MOST_LABELLED else []
        if some[0][0] == panels[0][0] and len(some[0][2]) < len(lines):
            notes.append("no_ratio")
        yield finish(sheet, " ".join(say(f"study.{note}")[language] for note in notes))


def _layout(comparison: Comparison, sweep: str, language: Language) -> _Layout:
    axes = comparison.plan.axes[sweep]
    varying = [k for k, axis in enumerate(axes) if len(axis.levels) > 1] or [len(axes) - 1]
    along = axes[varying[-1]]
    values = [level.value for level in along.levels]
    is_numeric = all(map(is_number, values))
    positions = values if is_numeric else list(range(len(values)))
    groups: dict[tuple[int, ...], list[tuple[float, FinishedCase]]] = defaultdict(list)
    for line in comparison.of_sweep(sweep):
        *others, last = (line.point.indices[k] for k in varying)
        groups[tuple(others)].append((positions[last], line))
    looks = cycle((c, ls, m) for ls, m in (("-", "o"), ("--", "^")) for c in _COLOURS)
    curves = []
    for (indices, points), (colour, dashes, marker) in zip(groups.items(), looks, strict=False):
        label = ", ".join(axes[k].label(i) for k, i in zip(varying, indices, strict=False))
        style = {"color": colour, "ls": dashes, "marker": marker, "ms": 3}
        curves.append((label, style, sorted(points, key=lambda point: point[0])))
    label = _clipped(along.key, 62) or say("study_column.case")[language]
    return _Layout(label, positions, [] if is_numeric else list(map(as_text, values)), curves)


def _legend(
    layout: _Layout, lines: list[FinishedCase], language: Language
) -> list[tuple[str, Line2D]]:
    curves = layout.curves if 1 < len(layout.curves) <= _MOST_LABELLED else []
    # The space is for matplotlib, which leaves out a label that starts with an underscore.
    entries = [(" " + _clipped(label, 56), style) for label, style, _ in curves]
    for verdict, style in _MARKS.items():
        if any(line.outcome.verdict == verdict for line in lines):
            text = say("study.mark", verdict=say(f"verdict.{verdict}"))[language]
            entries.append((f" {text}", style))
    return [(label, Line2D([], [], **style)) for label, style in entries]


def _draw(axes: Axes, layout: _Layout, ys: dict[int, float], is_ratio: bool) -> None:
    marked = defaultdict(list)
    for _, style, points in layout.curves:
        # A case without this value leaves a gap in its line.
        heights = [ys.get(line.number, math.nan) for _, line in points]
        axes.plot([x for x, _ in points], heights, **style)
        for (x, line), y in zip(points, heights, strict=True):
            marked[str(line.outcome.verdict)].append((x, y))
    for verdict in (verdict for verdict in _MARKS if marked[verdict]):
        axes.plot(*zip(*marked[verdict], strict=True), **_MARKS[verdict])
    if is_ratio:
        axes.axhline(1, color=RED, lw=0.6, ls=":")
    low, high = min(ys.values()), max(ys.values())
    if not is_ratio and 0 < high - low < 1e-3 * abs(high):
        # Rounding noise must not fill the plot and pass for a trend.
        axes.set_ylim(low - 0.01 * abs(high), high + 0.01 * abs(high))
    axes.ticklabel_format(axis="y", useOffset=False)
    first, last = min(layout.positions), max(layout.positions)
    margin = 0.4 if layout.ticks else 0.05 * (last - first or abs(last) or 1)
    axes.set_xlim(first - margin, last + margin)
    if layout.ticks:
        every = math.ceil(len(layout.ticks) / 8)
        shown = layout.ticks[::every]
        labels = [_clipped(tick, 54 // len(shown)) for tick in shown]
        axes.set_xticks(layout.positions[::every], labels)


def _mark_those_without(axes: Axes, layout: _Layout, ys: dict[int, float]) -> None:
    """A failure that has no ratio sits on the top edge, so that it does not pass unseen."""
    points = [each for _, _, curve in layout.curves for each in curve if each[1].number not in ys]
    for verdict, style in _MARKS.items():
        if xs := [x for x, line in points if line.outcome.verdict == verdict]:
            edge = axes.get_xaxis_transform()
            axes.plot(xs, [1] * len(xs), transform=edge, clip_on=False, scaley=False, **style)


def _clipped(text: str, width: int) -> str:
    """To `width` half-width characters. The end is kept too, since names often differ there."""
    text = as_text(text)
    needed = display_width(text)
    if needed <= width:
        return text
    half = max(len(text) * (width - 1) // needed // 2, 1)
    return f"{text[:half]}…{text[-half:]}"
