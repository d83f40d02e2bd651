"""Where the corners of a polygon mesh's cells go: along each side, and inside each piece."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from suimon._arrays import Array

Point = tuple[float, float]

_GROWTH = 0.4
"""What a cell gains in size for each metre from a finer zone."""
_TOO_LARGE = 1.45
_LONG = 6
"""A level side of more cells than this has its points in the columns of the lattice."""


class Spacing:
    def __init__(self, polygons: Sequence[Polygon], sizes: Sequence[float]) -> None:
        self._polygons, self._sizes = polygons, sizes
        self._sides: dict[tuple[Point, Point], list[Point]] = {}

    def along(self, start: Point, end: Point) -> list[Point]:
        """With both ends, and the same points for the pieces on either hand."""
        if end < start:
            return self.along(end, start)[::-1]
        if (start, end) not in self._sides:
            between = [(x, y) for x, y in self._between(np.array(start), np.array(end)).tolist()]
            self._sides[start, end] = [start, *between, end]
        return self._sides[start, end]

    def inside(self, piece: Polygon, zone: int) -> Array:
        """A lattice that fits the piece's height, halved towards finer zones."""
        left, bottom, right, top = piece.bounds
        size = self._sizes[zone]
        rows = _count((top - bottom) / size)
        columns = np.arange(math.floor(left / size), math.ceil(right / size))
        cells = np.stack(np.meshgrid(columns, np.arange(rows)), axis=-1).reshape(-1, 2)
        step, origin = np.array([size, (top - bottom) / rows]), np.array([0.0, bottom])
        square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
        found = []
        while len(cells):
            found.append(origin + (cells[:, None] + square).reshape(-1, 2) * step)
            coarse = step[0] > _TOO_LARGE * self._size_at(origin + (cells + 0.5) * step)
            cells, step = (2 * cells[coarse][:, None] + square).reshape(-1, 2), step / 2
        points = np.unique(np.round(np.concatenate(found), 9), axis=0)
        points = points[shapely.contains_xy(piece, *points.T)]
        clearance = shapely.distance(piece.boundary, shapely.points(points))
        wanted = np.minimum(self._size_at(points), (top - bottom) / rows)
        return np.asarray(points[clearance > 0.5 * wanted])

    def _size_at(self, points: Array) -> Array:
        places = shapely.points(points)
        sizes = [
            size + _GROWTH * shapely.distance(polygon, places)
            for polygon, size in zip(self._polygons, self._sizes, strict=True)
        ]
        return np.asarray(np.min(sizes, axis=0))

    def _between(self, start: Array, end: Array) -> Array:
        extent = np.abs(end - start).max()
        shares = np.linspace(0, 1, max(65, round(extent / min(self._sizes))))
        sizes = self._size_at(start + np.outer((shares[1:] + shares[:-1]) / 2, end - start))
        if start[1] == end[1] and extent > _LONG * sizes.max():
            return self._in_columns(start, end)
        passed = np.append(0.0, np.cumsum(extent * np.diff(shares) / sizes))
        count = _count(passed[-1])
        chosen = np.interp(passed[-1] * np.arange(1, count) / count, passed, shares)
        return np.asarray(start + np.outer(chosen, end - start))

    def _in_columns(self, start: Array, end: Array) -> Array:
        def at(x: Array) -> Array:
            return np.column_stack([x, np.full(len(x), start[1])])

        touching = shapely.distance(self._polygons, shapely.Point((start + end) / 2)) < 1e-5
        step = float(np.array(self._sizes)[touching].min())
        cells = np.arange(math.floor(start[0] / step), math.ceil(end[0] / step))
        found = []
        while len(cells):
            found.append(cells * step)
            coarse = cells[step > _TOO_LARGE * self._size_at(at(np.asarray((cells + 0.5) * step)))]
            cells, step = np.concatenate([2 * coarse, 2 * coarse + 1]), step / 2
        x: Array = np.unique(np.round(np.concatenate(found), 9))
        return at(x[np.minimum(x - start[0], end[0] - x) > 0.45 * self._size_at(at(x))])


def _count(cells: float) -> int:
    return max(math.ceil(cells - 0.05), 1)
