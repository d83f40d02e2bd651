"""The section to scale: its mesh, its mode shapes and its stresses."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case
from suimon.structures.dam._figures.maps import (
    INK,
    colour_scale,
    outline_zones,
    paint_elements,
)
from suimon.structures.dam._input.section import DamSection
from suimon.structures.dam._model.fields import field_of
from suimon.structures.dam._model.mesh import DamMesh

_HALF = fig.PAGE_WIDTH_IN / 2
_WATER = "#d6e8f7"
_ZONE_COLOURS = "#f1e4c3", "#d9b98a", "#c5d3e2", "#a9c7b1", "#dcb6b0", "#c9bfdc"
_MOST_SHAPES = 6


def model(mesh: DamMesh, language: Language) -> fig.Figure:
    section, below = mesh.section, 2.3 if mesh.section.rock else 0.0
    sheet = fig.canvas(3.3 + below)
    ranks = np.argsort(np.argsort([-zone.shape.area for zone in section.zones]))
    colours = [*(_ZONE_COLOURS[k % len(_ZONE_COLOURS)] for k in ranks), fig.CONCRETE]
    views = [(mesh.body, (0, below, 5.3, 3.3), "dam_figure.body")]
    if section.rock:
        views.append((mesh, (0, 0, fig.PAGE_WIDTH_IN, below), "dam_figure.whole"))
    for shown, box, title in views:
        axes = fig.drawing(sheet, box, say(title)[language])
        _water(axes, mesh, min(shown.nodes[:, 0].min(), section.heel - section.height / 5))
        fills = [colours[zone] for zone in shown.zones]
        quads = shown.nodes[shown.elements]
        axes.add_collection(PolyCollection(list(quads), fc=fills, ec=INK, lw=0.1, rasterized=True))
        outline_zones(axes, section)
    handles = [
        Patch(fc=colour, ec=INK, lw=0.4, label=region.title[language])
        for region, colour in zip(section.regions[:16], colours, strict=False)
    ]
    sheet.legend(handles=handles, loc="upper right")
    return fig.finish(sheet, say("dam_figure.model", count=len(mesh.elements))[language])


def mode_shapes(section: DamSection, case: Case, language: Language) -> fig.Figure:
    field, periods = field_of(case), case.values["periods_s"][:_MOST_SHAPES]
    rows, height = math.ceil(len(periods) / 2), 1.7
    sheet = fig.canvas(rows * height)
    for k, period in enumerate(periods):
        box = k % 2 * _HALF, (rows - 1 - k // 2) * height, _HALF, height
        axes = fig.drawing(sheet, box, say("dam_figure.mode", n=k + 1, period=period)[language])
        shape = np.column_stack([field.at_nodes[f"mode_{k + 1}_{axis}"] for axis in "xy"])
        quads = (field.nodes + 0.08 * section.height * shape)[field.elements]
        moved = np.hypot(*shape.T)[field.elements].mean(axis=1)
        paint_elements(axes, quads, moved, colormaps["Blues"], list(np.linspace(-0.2, 1.4, 17)))
        outline_zones(axes, section)
    return fig.finish(sheet, say("dam_figure.modes")[language])


def contours(section: DamSection, case: Case, language: Language) -> fig.Figure:
    field = field_of(case)
    shown = "sigma1_MPa", "sigma3_MPa", "shear_factor", "biaxial_factor"
    names = [name for name in shown if name in field.in_elements]
    rows, height = math.ceil(len(names) / 2), 2.3
    sheet, state = fig.canvas(rows * height), "peak" if "history" in case.series else "static"
    for k, name in enumerate(names):
        left, bottom = k % 2 * _HALF, (rows - 1 - k // 2) * height
        title = say(f"dam_figure.{state}_{name}")[language]
        axes = fig.drawing(sheet, (left, bottom + 0.4, _HALF, height - 0.4), title)
        values = field.in_elements[name]
        colours, levels = colour_scale(name, values)
        painted = paint_elements(axes, field.nodes[field.elements], values, colours, levels)
        outline_zones(axes, section)
        box = np.array([left + 0.3, bottom + 0.28, _HALF - 0.6, 0.08])
        x, y, width, tall = box / np.tile(sheet.get_size_inches(), 2)
        bar = sheet.add_axes((x, y, width, tall))
        sheet.colorbar(painted, bar, orientation="horizontal", ticks=levels, format="%.3g")
        if k == 0:
            _number_points(axes, case)
    return fig.finish(sheet, say("dam_figure.contours")[language])


def _water(axes: Axes, mesh: DamMesh, far_end: float) -> None:
    if level := mesh.section.dam.water_depth_m:
        x, y = mesh.nodes[mesh.upstream_face].T
        edge = np.interp(level, y, x)
        xs, ys = [far_end, *x[y < level], edge, far_end], [0, *y[y < level], level, level]
        axes.fill(xs, ys, color=_WATER, lw=0)
        axes.annotate(f"▽ {level:g} m", (far_end, level), (2, 2), textcoords="offset points")


def _number_points(axes: Axes, case: Case) -> None:
    for row in case.tables.get("dam_paths", []):
        x, y = float(str(row["dam_x_m"])), float(str(row["dam_y_m"]))
        axes.plot(x, y, "o", color=INK, markersize=1.8)
        axes.annotate(str(row["dam_point"]), (x, y), (2, 2), textcoords="offset points")
