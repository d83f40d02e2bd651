"""Meshing polygons that share their sides, each at a size of its own, with quadrilaterals only.

Level lines cut the polygons into pieces, and each piece is filled with cells of twice the wanted
size. Splitting every cell about its centre then turns the triangles into quadrilaterals too.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.polygon import orient

from suimon._arrays import Array
from suimon.model._cells import fill
from suimon.model._mesher import Mesh
from suimon.model._spacing import Point, Spacing


def mesh_polygons(
    polygons: Sequence[Polygon], sizes: Sequence[float], levels: Sequence[float] = ()
) -> Mesh:
    """The elements' sides follow every polygon's, and the level line at each y in `levels`."""
    spacing = Spacing(polygons, [2 * size for size in sizes])
    numbers: dict[Point, int] = {}
    elements, zones = [], []
    for zone, piece in _pieces(polygons, levels):
        rings = [
            [point for ends in pairwise(ring.coords) for point in spacing.along(*ends)[:-1]]
            for ring in (piece.exterior, *piece.interiors)
        ]
        for cell in fill(piece, rings, spacing, zone):
            for quad in _split(cell):
                elements.append([numbers.setdefault(point, len(numbers)) for point in quad])
                zones.append(zone)
    nodes: Array = np.array(list(numbers))
    return Mesh(nodes, np.array(elements, np.intp), np.array(zones, np.intp))


def _pieces(polygons: Sequence[Polygon], levels: Sequence[float]) -> list[tuple[int, Polygon]]:
    left, _, right, _ = shapely.total_bounds(polygons)
    lines = [shapely.LineString([(left - 1, y), (right + 1, y)]) for y in levels]
    network = shapely.union_all([*(p.boundary for p in polygons), *lines], grid_size=1e-6)
    pieces = []
    for piece in shapely.get_parts(shapely.polygonize(shapely.get_parts(network))):
        for zone in np.flatnonzero(shapely.contains(polygons, piece.representative_point())):
            pieces.append((int(zone), orient(shapely.set_precision(piece, 0))))
    return sorted(pieces, key=lambda each: (each[0], each[1].bounds[1], each[1].bounds[0]))


def _split(cell: list[Point]) -> list[list[Point]]:
    centre = sum(x for x, _ in cell) / len(cell), sum(y for _, y in cell) / len(cell)
    middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise([*cell, cell[0]])]
    return [[corner, middles[k], centre, middles[k - 1]] for k, corner in enumerate(cell)]
