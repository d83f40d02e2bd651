"""What every map of a section is drawn with."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import BoundaryNorm, Colormap, ListedColormap
from matplotlib.ticker import MaxNLocator

from suimon._arrays import Array
from suimon.report import _figure as fig
from suimon.structures.dam._input.section import DamSection

INK = "#30343a"
_FACTOR_LEVELS = 0.0, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0
_FACTOR_COLOURS = fig.RED, "#f0a35e", "#f7dc9b", "#d5e6c5", "#b4d3e3", "#e8eef4"


def colour_scale(name: str, values: Array) -> tuple[Colormap, list[float]]:
    """Red is tension, or a factor below 1."""
    if name.endswith("factor"):
        return ListedColormap(_FACTOR_COLOURS), list(_FACTOR_LEVELS)
    levels = np.round(MaxNLocator(9).tick_values(values.min(), values.max()), 9) + 0.0
    middles = (levels[1:] + levels[:-1]) / 2
    reach = np.where(middles > 0, levels[-1], -levels[0])
    return ListedColormap(colormaps["RdBu_r"](0.5 + 0.48 * middles / reach)), levels.tolist()


def paint_elements(
    axes: Axes, quads: Array, values: Array, colours: Colormap, levels: list[float]
) -> PolyCollection:
    norm = BoundaryNorm(levels, colours.N, clip=True)
    painted = PolyCollection(
        quads,  # type: ignore[arg-type]
        array=values,
        cmap=colours,
        norm=norm,
        lw=0,
        antialiased=False,
        rasterized=True,  # Thousands of elements as vectors would make the page heavy.
    )
    axes.add_collection(painted)
    return painted


def outline_zones(axes: Axes, section: DamSection) -> None:
    rings = [np.array(zone.shape.exterior.coords) for zone in section.zones]
    axes.add_collection(LineCollection(rings, colors=INK, lw=0.35))
    axes.autoscale_view()
