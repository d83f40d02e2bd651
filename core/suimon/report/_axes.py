"""Matplotlib's Axes, with a grid and scales that are drawn without Tick objects.

A Tick is five artists, and making and drawing them took most of a graph's time. Anything beyond the
house style (minor ticks, other tick parameters, code that asks for a Tick) is left to matplotlib.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis, YAxis
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.ticker import NullLocator
from matplotlib.transforms import IdentityTransform, Transform

from suimon._arrays import Array
from suimon.report._svg import set_lines

# Its stubs know only literal keys.
rcParams: Any = matplotlib.rcParams
_FAR_SIDE = "top", "right", "labeltop", "labelright"
_SWITCHES = {"gridOn", "bottom", "left", "labelbottom", "labelleft", *_FAR_SIDE}


class _PlainAxis(Axis):
    axis_name: str
    _side: str
    _alignment: tuple[Any, Any]
    _along: int
    """Which of a point's two coordinates runs along this axis."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._asked: dict[str, Any] = {}
        self._label_is_placed = False
        super().__init__(*args, **kwargs)

    def set_tick_params(self, which: Any = "major", reset: bool = False, **kwargs: Any) -> None:
        if which != "minor":
            self._asked |= {"reset": True, **kwargs} if reset else kwargs
        with self._making_no_ticks():
            super().set_tick_params(which, reset, **kwargs)

    def set_clip_path(self, path: Any, transform: Any = None) -> None:
        with self._making_no_ticks():
            super().set_clip_path(path, transform)

    def set_label_coords(self, x: float, y: float, transform: Any = None) -> None:
        self._label_is_placed = True
        super().set_label_coords(x, y, transform)

    def draw(self, renderer: RendererBase) -> None:
        if self._is_plain():
            formatter, values = self.get_major_formatter(), self.get_majorticklocs()
            labels = formatter.format_ticks(list(values))
            if not formatter.get_offset():
                self._draw_plainly(renderer, values, labels)
                return
        for tick in (*self.majorTicks, *self.minorTicks):
            tick.set_clip_path(self.axes.patch)
        super().draw(renderer)

    def _draw_plainly(self, renderer: RendererBase, values: Any, labels: list[str]) -> None:
        box = self.axes.bbox.get_points()
        (low, high), (near, far) = box[:, self._along], box[:, 1 - self._along]
        places, slack = self._places(values), 1e-10 * (high - low)
        shown = np.flatnonzero((low - slack <= places) & (places <= high + slack))
        style = f"{self.axis_name}tick."
        length, pad = (rcParams[f"{style}major.{key}"] for key in ("size", "pad"))
        if self._asked.get("gridOn"):
            pen = _pen(renderer, rcParams["grid.color"], rcParams["grid.linewidth"])
            pen.set_clip_rectangle(self.axes.bbox)
            self._rule(renderer, pen, places[shown], near, far)
        if self._asked.get(self._side, True):
            pen = _pen(renderer, rcParams[f"{style}color"], rcParams[f"{style}major.width"])
            self._rule(renderer, pen, places[shown], near, near - _pixels(renderer, length))
        if self._asked.get(f"label{self._side}", True):
            across = near - _pixels(renderer, length + pad)
            self._write(renderer, [(places[k], labels[k]) for k in shown], across)
        self.label.draw(renderer)

    def _is_plain(self) -> bool:
        return (
            self.get_visible()
            and self._label_is_placed
            and "majorTicks" not in vars(self)
            and isinstance(self.get_minor_locator(), NullLocator)
            and self._asked.keys() <= _SWITCHES
            and not any(map(self._asked.get, _FAR_SIDE))
        )

    @contextmanager
    def _making_no_ticks(self) -> Iterator[None]:
        """Matplotlib makes each list of ticks when it is first read, even just to restyle it."""
        unmade = [name for name in ("majorTicks", "minorTicks") if name not in vars(self)]
        vars(self).update({name: [] for name in unmade})
        try:
            yield
        finally:
            for name in unmade:
                vars(self).pop(name, None)

    def _places(self, values: Any) -> Array:
        points = np.ones((len(values), 2))
        points[:, self._along] = values
        return np.asarray(self.axes.transData.transform(points))[:, self._along]

    def _rule(
        self, renderer: RendererBase, pen: GraphicsContextBase, at: Any, start: float, end: float
    ) -> None:
        if len(at):
            ends = np.empty((len(at), 2, 2))
            ends[..., self._along], ends[..., 1 - self._along] = at[:, None], (start, end)
            path = Path(ends.reshape(-1, 2), [Path.MOVETO, Path.LINETO] * len(at))
            renderer.draw_path(pen, path, IdentityTransform())

    def _write(self, renderer: RendererBase, labels: list[Any], across: float) -> None:
        style, point = f"{self.axis_name}tick.", _pixels(renderer, 1.0)
        font, pen = FontProperties(size=rcParams[f"{style}labelsize"]), renderer.new_gc()
        pen.set_foreground(rcParams[f"{style}color"])
        # By this the browser aligns a label, which is of another width in its own font.
        anchor = Text(horizontalalignment=self._alignment[0])
        height = renderer.get_canvas_width_height()[1]
        for place, label in labels:
            x, y = (across, place) if self._along else (place, across)
            anchor.set_position((x, y))
            lines = set_lines(label, font, *self._alignment)
            for line, right, up in lines:
                baseline = height - y - up * point if renderer.flipy() else y + up * point
                alone = anchor if len(lines) == 1 else None
                renderer.draw_text(pen, x + right * point, baseline, line, font, 0, mtext=alone)


class _PlainXAxis(_PlainAxis, XAxis):
    _side, _along, _alignment = "bottom", 0, ("center", "top")


class _PlainYAxis(_PlainAxis, YAxis):
    _side, _along, _alignment = "left", 1, ("right", "center_baseline")


class _Background(Rectangle):
    """The unit square, whose transform is asked for by everything that is clipped to it."""

    def get_patch_transform(self) -> Transform:
        return IdentityTransform()


class PlainAxes(Axes):
    def draw(self, renderer: RendererBase) -> None:
        for spine in self.spines.values():
            if self.axison and spine.get_visible():
                # A spine takes its place when this is first asked for, as each Tick does.
                spine.get_spine_transform()
        super().draw(renderer)

    # The hooks of matplotlib's custom projections. If they went, drawing would only be slower.

    def _gen_axes_patch(self) -> Rectangle:
        return _Background((0, 0), 1, 1)

    def _init_axis(self) -> None:
        self.xaxis, self.yaxis = _PlainXAxis(self, clear=False), _PlainYAxis(self, clear=False)
        for side, spine in self.spines.items():
            spine.register_axis(self.xaxis if side in ("bottom", "top") else self.yaxis)


def _pixels(renderer: RendererBase, points: float) -> float:
    return float(np.asarray(renderer.points_to_pixels(points)))


def _pen(renderer: RendererBase, colour: str, width: float) -> GraphicsContextBase:
    pen = renderer.new_gc()
    pen.set_foreground(colour)
    pen.set_linewidth(width)
    return pen
