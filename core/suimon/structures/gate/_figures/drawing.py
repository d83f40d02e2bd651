"""The leaf in elevation, and in section with its water levels."""

import math
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from suimon._messages import Language, say
from suimon._units import MM
from suimon.report import _figure as fig
from suimon.structures.gate._checks.summary import designation
from suimon.structures.gate._model.leaf import DIRECTION_FROM, Leaf

_HEIGHT_IN = 3.1
_STEEL = "#30343a"


def leaf_drawing(leaf: Leaf, language: Language) -> fig.Figure:
    sheet, split = fig.canvas(_HEIGHT_IN), 0.54 * fig.PAGE_WIDTH_IN
    title = say("gate_figure.elevation")[language]
    _elevation(fig.drawing(sheet, (0, 0, split, _HEIGHT_IN), title), leaf)
    box = split, 0, fig.PAGE_WIDTH_IN - split, _HEIGHT_IN
    axes = fig.drawing(sheet, box, say("gate_figure.section")[language])
    _surroundings(axes, leaf, _section(axes, leaf), language)
    gate = leaf.gate
    stiffeners = say("gate_figure.no_stiffeners")
    if profile := gate.stiffener:
        fields = {"profile": designation(profile), "spacing": profile.spacing_mm}
        stiffeners = say("gate_figure.stiffeners", **fields)
    caption = say("gate_figure.leaf", skin=gate.skin.thickness_mm, stiffeners=stiffeners)
    return fig.finish(sheet, caption[language])


def _elevation(axes: Axes, leaf: Leaf) -> None:
    half, gap = leaf.span / 2, max(leaf.span, leaf.height) / 14
    plate = Rectangle((-half, 0), leaf.span, leaf.height, fc=fig.CONCRETE, ec=_STEEL, lw=0.7)
    axes.add_patch(plate)
    if stiffener := leaf.gate.stiffener:
        bays = math.ceil(round(leaf.span / (stiffener.spacing_mm * MM), 6))
        places = [(k - bays / 2) * stiffener.spacing_mm * MM for k in range(1, bays)]
        axes.vlines(places, leaf.heights[0], leaf.heights[-1], color=fig.GREY, lw=0.9)
    axes.vlines([-leaf.width / 2, leaf.width / 2], 0, leaf.height, fig.BLUE, "dashed", lw=0.6)
    for number, (height, girder) in enumerate(zip(leaf.heights, leaf.girders, strict=True), 1):
        width = (girder.profile.width_mm or 0) * MM
        flange = Rectangle((-half, height - width / 2), leaf.span, width, fc="w", ec=_STEEL, lw=0.6)
        axes.add_patch(flange).set_zorder(3)
        axes.text(half + gap / 3, height, f"G{number}", va="center")
    x = -half - gap / 2
    for low, high in pairwise(leaf.heights):
        fig.dimension(axes, (x, low), (x, high), f"{high - low:.3g}")
    fig.dimension(axes, (x - gap, 0), (x - gap, leaf.height), f"{leaf.height:g}")
    for row, (symbol, size) in enumerate((("B", leaf.width), ("L", leaf.span))):
        y = -(0.5 + 1.2 * row) * gap
        fig.dimension(axes, (-size / 2, y), (size / 2, y), f"{symbol} = {size:g}", side=-1)
    axes.update_datalim([(x - 2 * gap, -2.8 * gap), (half + 1.6 * gap, leaf.height)])
    axes.autoscale_view()


def _section(axes: Axes, leaf: Leaf) -> dict[str, float]:
    """The front is on the left. Returns where each face is."""
    inwards = DIRECTION_FROM[leaf.gate.skin.side]
    axes.plot([0, 0], [0, leaf.height], color=_STEEL, lw=1.6, solid_capstyle="butt")
    ends = [0.0]
    for height, girder in zip(leaf.heights, leaf.girders, strict=True):
        profile = girder.profile
        end, width = inwards * profile.depth_mm * MM, (profile.width_mm or 0) * MM
        low = height - width / 2 if profile.shape == "H" else height
        low = min(low, max(leaf.height - width, height - width))
        axes.plot([0, end], [height, height], color=_STEEL, lw=0.9)
        axes.vlines([0, end], low, low + width, color=_STEEL, lw=1.2)
        ends.append(end)
    if stiffener := leaf.gate.stiffener:
        x = inwards * stiffener.depth_mm * MM
        axes.vlines(x, leaf.heights[0], leaf.heights[-1], color=fig.GREY, lw=0.5)
    return {"front": min(ends), "back": max(ends)}


def _surroundings(axes: Axes, leaf: Leaf, faces: dict[str, float], language: Language) -> None:
    gate = leaf.gate
    levels = {name: getattr(gate.water, name) for name in ("normal", "seismic", "tsunami")}
    heights = [
        getattr(each, f"{side}_m") - gate.sill_m
        for each in filter(None, levels.values())
        for side in faces
    ]
    tall = max(leaf.height, *heights)
    if tall > leaf.height:
        wall = [faces["front"], faces["back"]]
        axes.fill_between(wall, leaf.height, 1.03 * tall, color=fig.CONCRETE, lw=0)
    for side, face in faces.items():
        far = face - DIRECTION_FROM[side] * 0.55 * tall
        align = "left" if side == "front" else "right"
        axes.plot([0, far], [0, 0], color=fig.GREY, lw=1.0)
        floor = f"{say(f'gate_figure.{side}')[language]}\nEL {gate.sill_m:g}"
        axes.text(far, -tall / 50, floor, ha=align, va="top")
        at_level: dict[float, list[str]] = {}
        for name, each in levels.items():
            if each and (level := getattr(each, f"{side}_m")) > gate.sill_m:
                at_level.setdefault(level, []).append(say(f"gate.{name}")[language])
        for level, names in at_level.items():
            y = level - gate.sill_m
            axes.plot([face, far], [y, y], color=fig.BLUE, lw=0.7)
            label = f"{' / '.join(names)} {level:g}"
            axes.text(far, y, label, color=fig.BLUE, ha=align, va="bottom", fontsize=6.5)
        if gate.silt and gate.silt.side == side:
            top = gate.silt.level_m - gate.sill_m
            axes.fill_between([face, far], 0, top, color=fig.ORANGE, alpha=0.25, lw=0)
    axes.update_datalim([(0, -tall / 7), (0, 1.04 * tall)])
    axes.autoscale_view()
