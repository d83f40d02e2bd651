"""Drawings of a pier and its sections."""

from collections import Counter
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection
from matplotlib.patches import Rectangle

from suimon._messages import Language, Text, say
from suimon._units import MM
from suimon.report import _figure as fig
from suimon.structures.pier._input.geometry import PierGeometry
from suimon.structures.pier._input.keys import Direction
from suimon.structures.pier._input.pier import Pier
from suimon.structures.pier._input.sections import Column, Deck, PlacedBar, column_bars, deck_bars
from suimon.structures.pier._model.sections import column_name

Point = tuple[float, float]


def elevations(pier: Pier, language: Language) -> fig.Figure:
    geometry, sheet = PierGeometry(pier), fig.canvas(3.3)
    depth = max(column.depth_m for column in geometry.columns)
    depth = max(depth, pier.deck.depth_m if pier.deck else 0.0)
    tall = max(geometry.top, *(weight.height for weight in geometry.weights))
    margin = 0.16 * max(tall, geometry.half_deck)
    widths = 2 * geometry.half_deck + 4 * margin, depth + 4 * margin
    split = fig.PAGE_WIDTH_IN * widths[0] / sum(widths)
    boxes = (0, 0, split, 3.3), (split, 0, fig.PAGE_WIDTH_IN - split, 3.3)
    views: tuple[Direction, ...] = "across", "along"
    for direction, box in zip(views, boxes, strict=True):
        axes = fig.drawing(sheet, box, say(f"direction.{direction}")[language])
        left, right = outline(axes, geometry, direction)
        _dimension_elevation(axes, geometry, direction, left - margin / 2, margin)
        height, x = geometry.inertia_height(direction), right + margin / 2
        fig.dimension(axes, (x, 0), (x, height), f"h = {height:.3f}", side=-1)
        _loads(axes, geometry, direction)
        axes.update_datalim([(left - margin, -margin), (right + margin, tall + margin / 3)])
        axes.autoscale_view()
    return fig.finish(sheet, say("pier_figure.elevations")[language])


def outline(axes: Axes, geometry: PierGeometry, direction: Direction) -> tuple[float, float]:
    """The concrete and the frame's centre lines. Returns how far it reaches left and right."""
    deck, height = geometry.pier.deck, geometry.clear_height
    if direction == "across":
        columns = [(x, c.width_m) for x, c in zip(geometry.axes, geometry.columns, strict=True)]
        slab = 0.0, 2 * geometry.half_deck
    else:
        columns = [(0.0, d) for d in sorted({c.depth_m for c in geometry.columns}, reverse=True)]
        slab = (deck.along_m, deck.depth_m) if deck else columns[0]
    centre_line = {"color": fig.BLUE, "linewidth": 0.6, "linestyle": "-."}
    for x, width in columns:
        fig.concrete(axes, (x - width / 2, 0), width, height)
        axes.plot([x, x], [0, geometry.deck_axis], **centre_line)  # type: ignore[arg-type]
    if deck:
        fig.concrete(axes, (slab[0] - slab[1] / 2, height), slab[1], deck.thickness_m)
        axes.plot([columns[0][0], columns[-1][0]], [geometry.deck_axis] * 2, **centre_line)  # type: ignore[arg-type]
    left = min(x - width / 2 for x, width in (*columns, slab))
    right = max(x + width / 2 for x, width in (*columns, slab))
    thick = height / 30
    base = Rectangle((left - thick, -thick), right - left + 2 * thick, thick, color=fig.GREY, lw=0)
    axes.add_patch(base)
    return left, right


def _dimension_elevation(
    axes: Axes, geometry: PierGeometry, direction: Direction, x: float, margin: float
) -> None:
    pier, y = geometry.pier, -0.6 * margin
    if direction == "along":
        half = pier.column.depth_m / 2
        fig.dimension(axes, (-half, y), (half, y), f"{2 * half:g}", side=-1)
        return
    fig.dimension(axes, (x, 0), (x, geometry.clear_height), f"{geometry.clear_height:g}")
    if pier.deck:
        fig.dimension(
            axes, (x, geometry.clear_height), (x, geometry.top), f"{geometry.thickness:g}"
        )
    edges = [
        axis + side * column.width_m / 2
        for axis, column in zip(geometry.axes, geometry.columns, strict=True)
        for side in (-1, 1)
    ]
    for start, end in pairwise(edges):
        fig.dimension(axes, (start, y), (end, y), f"{end - start:.3g}", side=-1)


def _loads(axes: Axes, geometry: PierGeometry, direction: Direction) -> None:
    loads = [weight for weight in geometry.weights if weight.name is not None]
    at_place: dict[Point, list[str]] = {}
    for number, load in enumerate(loads, 1):
        x = load.across if direction == "across" else load.along
        at_place.setdefault((x, load.height), []).append(str(number))
        axes.plot([x, x], [geometry.top, load.height], color=fig.ORANGE, linewidth=0.5)
        if direction == "across":
            axes.plot([load.start, load.end], [load.height] * 2, ":", color=fig.ORANGE, lw=0.8)
    for place, numbers in at_place.items():
        axes.plot(*place, "o", color=fig.ORANGE, markersize=4)
        axes.annotate(", ".join(numbers), place, (4, 2), textcoords="offset points")


def sections(pier: Pier, language: Language) -> fig.Figure:
    members: list[Column | Deck] = [m for m in (pier.column, pier.inner_column, pier.deck) if m]
    sheet, width = fig.canvas(2.3), fig.PAGE_WIDTH_IN / len(members)
    for k, member in enumerate(members):
        if isinstance(member, Deck):
            title, bars = say("pier.deck"), deck_bars(member)
            height, upright = member.thickness_m, f"{member.thickness_m / MM:g}"
        else:
            title, bars = say(f"pier.{column_name(pier, member)}"), column_bars(member)
            height, upright = member.width_m, f"{member.width_m / MM:g}"
        axes = fig.drawing(sheet, (k * width, 0.4, width, 1.9), title[language])
        _cross_section(axes, member, bars, height)
        x, y, gap = member.depth_m / 2, height / 2, max(member.depth_m, height) / 14
        along = f"{member.depth_m / MM:g} ({say('pier_figure.along')[language]})"
        fig.dimension(axes, (-x, -y - gap), (x, -y - gap), along, side=-1)
        fig.dimension(axes, (-x - gap, -y), (-x - gap, y), upright)
        axes.update_datalim([(-x - 2.5 * gap, -y - 2.5 * gap), (x + gap, y + gap / 2)])
        axes.autoscale_view()
        lines = "\n".join(line[language] for line in _describe(member, bars))
        sheet.text((k + 0.5) / len(members), 0.03, lines, ha="center", va="bottom", fontsize=7)
    return fig.finish(sheet, say("pier_figure.sections")[language])


def _cross_section(axes: Axes, member: Column | Deck, bars: list[PlacedBar], height: float) -> None:
    fig.concrete(axes, (-member.depth_m / 2, -height / 2), member.depth_m, height)
    sizes = [placed.bar.diameter for placed in bars]
    places = [(placed.v, placed.u) for placed in bars]
    axes.add_collection(
        EllipseCollection(
            sizes, sizes, 0, units="xy", offsets=places, offset_transform=axes.transData, color="k"
        )
    )
    if member.hoop:
        x, y = (max(place[k] for place in places) + max(sizes) for k in (0, 1))
        axes.add_patch(Rectangle((-x, -y), 2 * x, 2 * y, fill=False, ec=fig.BLUE, lw=0.6))


def _describe(member: Column | Deck, bars: list[PlacedBar]) -> list[Text]:
    counts = Counter(placed.bar.name for placed in bars)
    listed = " + ".join(f"{count}-{name}" for name, count in counts.items())
    lines = [say("pier_figure.bars", bars=listed, cover=member.cover_mm)]
    if isinstance(member, Deck) and (stirrup := member.hoop):
        fields = {"bar": stirrup.bar, "spacing": stirrup.spacing_mm}
        lines.append(say("pier_figure.stirrups", legs=stirrup.legs, **fields))
    elif isinstance(member, Column) and (hoop := member.hoop):
        legs = say("pier_figure.legs", along=hoop.legs_along, across=hoop.legs_across)
        lines.append(say("pier_figure.hoops", bar=hoop.bar, spacing=hoop.spacing_mm, legs=legs))
    return lines
