"""Meshing a section of any zones with four-node elements that follow every boundary.

The section is cut into upright strips at each corner and crossing of its lines, and each strip
into cells along a grid. Splitting every cell about its centre then leaves only quadrilaterals,
in the patches of four that behave well at constant volume.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from suimon._arrays import Array, Indices

OUTSIDE = -1
SAME_PLACE = 1e-3
"""Corners that are closer than this become one."""
_NEAREST_ROW = 0.35

Point = tuple[float, float]
Size = Callable[[Array], Array]
ZoneOf = Callable[[Array, Array], Indices]


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: Array
    elements: Indices
    zones: Indices


@dataclass(frozen=True, eq=False)
class Grid:
    """The edges of the cells, each of which becomes two elements each way."""

    columns: Array
    rows: Array


def grid_of(lines: Sequence[Array], width: Size, height: Size) -> Grid:
    """`lines` are [point, (x, y)] with rising x; upright edges follow from where they end.

    `width` and `height` give the elements' greatest size at each x and at each y.
    """
    corners = np.unique(np.concatenate([line[:, 0] for line in lines]))
    levels = np.array([_along(line, corners) for line in lines])
    crossings = []
    for k, level in enumerate(levels[:-1]):
        gaps = levels[k + 1 :] - level
        other, at = np.nonzero(gaps[:, :-1] * gaps[:, 1:] < -1e-18)
        part = gaps[other, at] / (gaps[other, at] - gaps[other, at + 1])
        crossings += list(corners[at] + part * (corners[at + 1] - corners[at]))
    flats = [a[1] for line in lines for a, b in pairwise(line) if a[1] == b[1]]
    extremes = [np.nanmin(levels), np.nanmax(levels)]
    return Grid(_graded([*corners, *crossings], width), _graded([*flats, *extremes], height))


def mesh_of(lines: Sequence[Array], grid: Grid, zone_of: ZoneOf) -> Mesh:
    """`zone_of(x, y)` numbers the points between the lines, or gives OUTSIDE."""
    strips = [list(_trapezoids(lines, zone_of, *ends)) for ends in pairwise(grid.columns)]
    uprights = []
    for before, after in pairwise([[], *strips, []]):
        corners = [y for _, _, right in before for y in right]
        corners += [y for _, left, _ in after for y in left]
        uprights.append(_upright(corners, grid.rows))
    cells = []
    for k, strip in enumerate(strips):
        for zone, *ends in strip:
            left, right = (
                [(float(grid.columns[k + side]), y) for y in _between(uprights[k + side], *end)]
                for side, end in enumerate(ends)
            )
            cells += [(zone, cell) for cell in _cells(left, right)]
    return split_into_quads(cells)


def split_into_quads(cells: Iterable[tuple[int, list[Point]]]) -> Mesh:
    """Each (zone, corners) gives an element at each of its corners. They meet at its centre."""
    numbers: dict[Point, int] = {}
    elements, zones = [], []
    for zone, cell in cells:
        centre = sum(x for x, _ in cell) / len(cell), sum(y for _, y in cell) / len(cell)
        middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise([*cell, cell[0]])]
        for k, corner in enumerate(cell):
            quad = corner, middles[k], centre, middles[k - 1]
            elements.append([numbers.setdefault(point, len(numbers)) for point in quad])
            zones.append(zone)
    return Mesh(np.array(list(numbers)), np.array(elements, np.intp), np.array(zones, np.intp))


def _along(line: Array, x: Array) -> Array:
    return np.asarray(np.interp(x, line[:, 0], line[:, 1], left=np.nan, right=np.nan))


def _distinct(values: Iterable[float]) -> list[float]:
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > SAME_PLACE:
            kept.append(float(value))
    return kept


def _graded(breaks: Iterable[float], size: Size) -> Array:
    places = _distinct(breaks)
    edges = places[:1]
    for start, end in pairwise(places):
        samples = np.linspace(start, end, 257)
        cells = np.diff(samples) / (2 * size((samples[1:] + samples[:-1]) / 2))
        passed = np.concatenate([[0.0], np.cumsum(cells)])
        count = max(math.ceil(passed[-1] - 1e-6), 1)
        edges += [*np.interp(passed[-1] * np.arange(1, count) / count, passed, samples), end]
    return np.array(edges)


def _trapezoids(
    lines: Sequence[Array], zone_of: ZoneOf, start: float, end: float
) -> Iterator[tuple[int, Point, Point]]:
    """(zone, (bottom, top) on the left, the same on the right), from the bottom up."""
    middle = (start + end) / 2
    crossing = [line for line in lines if line[0, 0] < middle < line[-1, 0]]
    levels = np.array([np.interp([middle, start, end], *line.T) for line in crossing])
    if len(levels) < 2:
        return
    levels = levels[np.argsort(levels[:, 0])]
    levels = np.maximum.accumulate(levels[np.diff(levels[:, 0], prepend=-np.inf) > 1e-9])
    zones = zone_of(np.full(len(levels) - 1, middle), (levels[1:, 0] + levels[:-1, 0]) / 2)
    changes = [0, *(np.flatnonzero(np.diff(zones)) + 1), len(zones)]
    for low, high in pairwise(changes):
        if low < high and zones[low] != OUTSIDE:
            bottom, top = levels[low], levels[high]
            yield int(zones[low]), (bottom[1], top[1]), (bottom[2], top[2])


def _upright(corners: list[float], rows: Array) -> Array:
    """The nodes on one upright: its corners, and the rows that would not leave a sliver."""
    kept = np.array(_distinct(corners))
    gaps = np.diff(rows, prepend=-np.inf, append=np.inf)
    clearance = np.abs(rows[:, None] - kept).min(axis=1, initial=np.inf)
    clear = clearance > _NEAREST_ROW * np.minimum(gaps[:-1], gaps[1:]) + SAME_PLACE
    return np.sort(np.concatenate([kept, rows[clear]]))


def _between(upright: Array, bottom: float, top: float) -> list[float]:
    first, last = np.searchsorted(upright, [bottom, top], side="right") - 1
    return list(map(float, upright[first : last + 1]))


def _cells(left: list[Point], right: list[Point]) -> Iterator[list[Point]]:
    """Climb both sides together, with a triangle wherever one side has a node to spare."""
    i = j = 0
    while i < len(left) - 1 or j < len(right) - 1:
        spare = (len(left) - i) - (len(right) - j)
        if i == len(left) - 1 or j == len(right) - 1:
            step = (1, 0) if spare > 0 else (0, 1)
        else:
            steps = [(1, 1), *([(1, 0)] if spare > 0 else [(0, 1)] if spare < 0 else [])]
            step = min(steps, key=lambda s: abs(left[i + s[0]][1] - right[j + s[1]][1]))
        yield [left[i], *right[j : j + step[1] + 1], *left[i + 1 : i + step[0] + 1]]
        i, j = i + step[0], j + step[1]
