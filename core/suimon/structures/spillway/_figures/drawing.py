"""The gate in section on its dam, and its model in three dimensions."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from suimon._arrays import Array
from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.structures.spillway._input.outline import Outline

_HEIGHT_IN = 3.0
_WATER = "#d7e8f7"
# x, y and z on the page, seen from downstream and above.
_VIEW = np.array([(0.8, -0.22), (0.0, 1.0), (0.6, 0.3)])


def gate_drawing(outline: Outline, language: Language) -> fig.Figure:
    sheet, half = fig.canvas(_HEIGHT_IN), fig.PAGE_WIDTH_IN / 2
    titles = [say(f"spillway_figure.{key}")[language] for key in ("section", "model")]
    _section(fig.drawing(sheet, (0, 0, half, _HEIGHT_IN), titles[0]), outline)
    _model(fig.drawing(sheet, (half, 0, half, _HEIGHT_IN), titles[1]), outline)
    return fig.finish(sheet, say("spillway_figure.gate")[language])


def _section(axes: Axes, outline: Outline) -> None:
    bay, ys, sill = outline.spillway.bay, outline.rows(), outline.sill
    end, bottom = outline.nose + bay.pier_length_m, max(sill - 0.5 * bay.pier_height_m, 0.0)
    heel, left = bay.upstream_slope * bottom, outline.nose - 0.6 * bay.pier_height_m
    wet = np.linspace(sill, outline.surface, 20)
    fig.concrete(axes, (outline.nose, sill), bay.pier_length_m, bay.pier_height_m)
    shore = [left, heel, outline.nose, *outline.x(wet), left]
    axes.fill(shore, [bottom, bottom, sill, *wet, outline.surface], fc=_WATER, alpha=0.85)
    axes.fill([heel, end, end, outline.nose], [bottom, bottom, sill, sill], fc="#c4c7cc", lw=0)
    axes.plot(outline.x(ys), ys, color=fig.BLUE, lw=1.6)
    girders = np.array([y for y, _ in outline.girders])
    if outline.trunnion is not None:
        for x, y in zip(outline.x(girders), girders, strict=True):
            axes.plot([x, outline.trunnion[0]], [y, outline.trunnion[1]], color=fig.GREEN)
        axes.plot(*outline.trunnion, "o", color=fig.RED, ms=4)
    axes.plot(outline.x(girders), girders, "s", color=fig.ORANGE, ms=3.5)
    at, top = (left + outline.nose) / 2, sill + bay.pier_height_m
    fig.dimension(axes, (at, sill), (at, outline.surface), f"{outline.head:.2f}")
    above = top + 0.05 * bay.pier_height_m
    fig.dimension(axes, (outline.nose, above), (end, above), f"{bay.pier_length_m:g}")
    if bay.setback_m:
        below = sill - 0.06 * bay.pier_height_m
        fig.dimension(axes, (outline.nose, below), (outline.foot, below), f"{bay.setback_m:g}", -1)


def _model(axes: Axes, outline: Outline) -> None:
    def on_skin(ys: Array, zs: Array) -> Array:
        places = np.broadcast_arrays(outline.x(ys)[:, None], ys[:, None], zs)
        return np.asarray(np.stack(places, -1) @ _VIEW)

    def draw(lines: Array, colour: str, width: float) -> None:
        axes.add_collection(LineCollection(list(lines), colors=colour, linewidths=width))

    skin, girders = on_skin(outline.rows(), outline.ribs), np.array([y for y, _ in outline.girders])
    sides = np.array([outline.inset, outline.width - outline.inset])
    draw(skin, "#b9c6d6", 0.4)
    draw(skin.swapaxes(0, 1), fig.BLUE, 0.6)
    draw(on_skin(girders, outline.ribs), fig.ORANGE, 1.8)
    held = on_skin(girders, sides)
    if outline.trunnion is not None:
        pins = np.array([(*outline.trunnion, z) for z in sides]) @ _VIEW
        arms = np.stack(np.broadcast_arrays(held, pins), axis=2)
        draw(arms.reshape(-1, 2, 2), fig.GREEN, 1.5)
        held = pins
    axes.plot(*held.reshape(-1, 2).T, "o", color=fig.RED, ms=4)
    axes.plot(*on_skin(np.array([outline.sill]), sides)[0].T, "^", color=fig.RED, ms=4)
