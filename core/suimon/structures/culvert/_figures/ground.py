"""The mesh and its stages, the FL of its elements, and the deformed ground."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from suimon._arrays import Array, Indices, Mask
from suimon._messages import Language, Text, say
from suimon._units import MM
from suimon.report import _figure as fig
from suimon.results._results import Case, StructureResult
from suimon.structures.culvert._checks.ground.stages_case import STAGE_NAMES, STAGES_CASE
from suimon.structures.culvert._input.levee_section import CULVERT, FILL
from suimon.structures.culvert._model.ground.mesh import EXISTING

_LAYERS = "#cfdcc0", "#f5e6a8", "#bcd3e0", "#e2c9a6", "#d5c8e0", "#b9d8cf", "#eccfc8", "#d6d6b8"
_WORKS = {FILL: "#c9a27a", CULVERT: "#9aa0a6"}
_FL_EDGES = 0.4, 0.6, 0.8, 1.0, 1.2, 1.5
_FL_COLOURS = "#8c1515", "#cf3b2c", "#f07f45", "#fbc47e", "#d4e6f1", "#92bfdc", "#4f8fc0"
_UNJUDGED, _LIQUEFIED = "#f1f1f1", "#f6b9a0"
_CHART_IN, _LEGEND_ROW_IN = 1.7, 0.17


@dataclass(frozen=True, eq=False)
class _Mesh:
    nodes: Array
    elements: Indices
    material: Indices
    stage: Indices
    stays: Mask
    water: Array
    window: tuple[float, float]
    """The x range that is drawn: the works and some ground on each side."""

    def height_in(self, width_in: float) -> float:
        to_scale = (width_in - 0.68) * (np.ptp(self.nodes[:, 1]) + 2) / np.ptp(self.window)
        return float(min(to_scale, 3.0) + 0.58)


def figures(result: StructureResult, case: Case, language: Language) -> list[fig.Figure]:
    if "underside" not in case.series:
        return []
    mesh = _mesh_of(result.case(STAGES_CASE))
    if case.name == STAGES_CASE:
        return [_model(mesh, case, language), _stages(mesh, case, language)]
    return [_fl(mesh, case, language), _deformed(mesh, case, language)]


def _mesh_of(stages: Case) -> _Mesh:
    nodes, water = (
        np.column_stack(list(stages.series[k].values())) for k in ("nodes", "water_table")
    )
    columns = {
        name: np.array(each).astype(np.intp) for name, each in stages.series["elements"].items()
    }
    margin, depth = float(stages.values["margin_m"]), float(stages.values["depth_m"])
    hidden = margin - min(depth, 25.0)
    return _Mesh(
        nodes,
        np.column_stack([columns[f"node{k}"] for k in (1, 2, 3, 4)]),
        columns["material"],
        columns["stage"],
        columns["excavated"] == 0,
        water,
        (nodes[:, 0].min() + hidden, nodes[:, 0].max() - hidden),
    )


def _model(mesh: _Mesh, case: Case, language: Language) -> fig.Figure:
    materials = sorted(set(mesh.material.tolist()), key=lambda number: number or -2)
    names = [row["soil_name"] for row in case.tables["ground_materials"]]
    key = [
        (_colour(material), name[language] if isinstance(name, Text) else str(name))
        for material, name in zip(materials, names, strict=True)
    ]
    sheet, axes = _section_sheet(mesh, key, language)
    _paint_materials(axes, mesh, mesh.stays)
    _grid(axes, mesh, mesh.nodes)
    axes.plot(*mesh.water.T, "--", color=fig.BLUE, linewidth=0.9)
    return fig.finish(sheet, say("ground_figure.model", **case.values)[language])


def _stages(mesh: _Mesh, case: Case, language: Language) -> fig.Figure:
    half = fig.PAGE_WIDTH_IN / 2
    row = mesh.height_in(half) - 0.3
    sheet = fig.canvas(2 * row + _CHART_IN)
    for stage, name in enumerate(STAGE_NAMES):
        box = stage % 2 * half + 0.15, _CHART_IN + (1 - stage // 2) * row, half - 0.3, row
        axes = fig.drawing(sheet, box, f"{stage + 1}. {say(f'ground_stage.{name}')[language]}")
        _paint_materials(axes, mesh, (mesh.stage <= stage) & (mesh.stays | (stage == EXISTING)))
        _frame(axes, mesh)
    label = say("ground_figure.settlement")[language]
    axes = fig.panel(sheet, (0, 0, 1.5 * half, _CHART_IN), "x (m)", label)
    profile = case.series["underside"]
    for name in STAGE_NAMES[1:]:
        axes.plot(
            profile["x_m"], profile[f"{name}_mm"], label=say(f"ground_stage.{name}")[language]
        )
    axes.invert_yaxis()
    axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5))
    return fig.finish(sheet, say("ground_figure.stages")[language])


def _fl(mesh: _Mesh, case: Case, language: Language) -> fig.Figure:
    labels = [*(f"FL ≤ {edge:.1f}" for edge in _FL_EDGES), f"FL > {_FL_EDGES[-1]:.1f}"]
    key = [*zip(_FL_COLOURS, labels, strict=True), (_UNJUDGED, say("ground.no_fl")[language])]
    sheet, axes = _section_sheet(mesh, key, language)
    fl = _element_fl(mesh, case)
    bands = np.where(np.isfinite(fl), np.searchsorted(_FL_EDGES, fl), len(_FL_COLOURS))
    for band, (colour, _) in enumerate(key):
        _paint(axes, mesh, mesh.nodes, mesh.stays & (bands == band), colour)
    for material in np.unique(mesh.material):
        _paint(axes, mesh, mesh.nodes, mesh.stays & (mesh.material == material), "none", fig.GREY)
    axes.plot(*mesh.water.T, "--", color=fig.BLUE, linewidth=0.9)
    return fig.finish(sheet, say("ground_figure.fl", title=case.title)[language])


def _deformed(mesh: _Mesh, case: Case, language: Language) -> fig.Figure:
    moved = np.column_stack([case.series["nodes"][name] for name in ("ux_mm", "uy_mm")]) * MM
    visible = 0.06 * np.ptp(mesh.nodes[:, 1])
    times = max([1, *(n for n in (2, 5, 10, 20, 50) if n * np.abs(moved).max() <= visible)])
    nodes = mesh.nodes + times * moved
    key = [(_LIQUEFIED, "FL ≤ 1"), (_WORKS[CULVERT], say("ground.culvert")[language])]
    sheet, axes = _section_sheet(mesh, key, language, below_in=_CHART_IN)
    _paint(axes, mesh, nodes, mesh.stays, _UNJUDGED)
    _paint(axes, mesh, nodes, _element_fl(mesh, case) <= 1, _LIQUEFIED)
    _paint(axes, mesh, nodes, mesh.material == CULVERT, _WORKS[CULVERT])
    _grid(axes, mesh, nodes)
    _paint(axes, mesh, mesh.nodes, mesh.stays, "none", fig.BLUE)
    profile, half = case.series["underside"], fig.PAGE_WIDTH_IN / 2
    for k, name in enumerate(("settlement", "horizontal")):
        label = say(f"ground_figure.{name}")[language]
        axes = fig.panel(sheet, (k * half, 0, half, _CHART_IN), "x (m)", label)
        curves = {"total": f"{name}_mm", "undrained": f"undrained_{name}_mm"}
        if name == "settlement":
            curves["reconsolidation"] = "reconsolidation_mm"
            axes.invert_yaxis()
        for curve, column in curves.items():
            style = "-" if curve == "total" else "--"
            axes.plot(
                profile["x_m"], profile[column], style, label=say(f"ground.{curve}")[language]
            )
        axes.legend(
            loc="lower center",
            bbox_to_anchor=(0.5, 0.97),
            ncols=3,
            columnspacing=2.5 if language == "ja" else 1.0,
            handlelength=1.4,
        )
    return fig.finish(sheet, say("ground_figure.deformed", title=case.title, times=times)[language])


def _element_fl(mesh: _Mesh, case: Case) -> Array:
    fl, judged = np.full(len(mesh.elements), np.inf), case.series["judged"]
    fl[np.array(judged["element"], np.intp)] = judged["FL"]
    return fl


def _section_sheet(
    mesh: _Mesh, key: list[tuple[str, str]], language: Language, below_in: float = 0.0
) -> tuple[Canvas, Axes]:
    height, legend = mesh.height_in(fig.PAGE_WIDTH_IN), _LEGEND_ROW_IN * -(-len(key) // 4)
    sheet = fig.canvas(below_in + height + legend)
    box = 0, below_in, fig.PAGE_WIDTH_IN, height
    axes = fig.panel(sheet, box, "x (m)", say("ground_figure.elevation")[language])
    axes.grid(False)
    _frame(axes, mesh)
    handles = [Patch(fc=colour, ec=fig.GREY, lw=0.4, label=label) for colour, label in key]
    sheet.legend(handles=handles, loc="upper center", ncols=4, columnspacing=4)
    return sheet, axes


def _frame(axes: Axes, mesh: _Mesh) -> None:
    axes.set_aspect("equal", adjustable="box")
    axes.set_xlim(*mesh.window)
    axes.set_ylim(mesh.nodes[:, 1].min(), mesh.nodes[:, 1].max() + 2)


def _colour(material: int) -> str:
    return _WORKS.get(material) or _LAYERS[(material - 1) % len(_LAYERS)]


def _paint_materials(axes: Axes, mesh: _Mesh, present: Mask) -> None:
    for material in np.unique(mesh.material[present]).tolist():
        inside = present & (mesh.material == material)
        _paint(axes, mesh, mesh.nodes, inside, _colour(material), fig.GREY)


def _edges(elements: Indices) -> Indices:
    return np.stack([elements, np.roll(elements, -1, axis=1)], axis=2).reshape(-1, 2)


def _paint(
    axes: Axes, mesh: _Mesh, nodes: Array, inside: Mask, fill: str, line: str = "none"
) -> None:
    """Only the outline goes into the page, which keeps a fine mesh's report small."""
    starts, stops = _edges(mesh.elements[inside]).astype(np.int64).T
    forth, back = starts * len(nodes) + stops, stops * len(nodes) + starts
    onward: dict[int, list[int]] = {}
    for edge in sorted(set(forth[~np.isin(forth, back, assume_unique=True)].tolist())):
        start, end = divmod(edge, len(nodes))
        onward.setdefault(start, []).append(end)
    loops = []
    for start, ends in onward.items():
        while ends:
            loop = [start, ends.pop()]
            while loop[-1] != start:
                loop.append(onward[loop[-1]].pop())
            loops.append(Path(nodes[loop], closed=True))
    if loops:
        axes.add_artist(PathPatch(Path.make_compound_path(*loops), fc=fill, ec=line, lw=0.5))


def _grid(axes: Axes, mesh: _Mesh, nodes: Array) -> None:
    low, high = np.sort(_edges(mesh.elements[mesh.stays]), axis=1).astype(np.int64).T
    edges = np.column_stack(np.divmod(np.unique(low * len(nodes) + high), len(nodes)))
    ends = np.concatenate([nodes[edges], np.full((len(edges), 1, 2), np.nan)], axis=1)
    axes.plot(*ends.reshape(-1, 2).T, color="#30343a", linewidth=0.15)
