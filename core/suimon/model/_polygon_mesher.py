"""Meshing polygons that share their sides, each at a size of its own, with quadrilaterals only.

Level lines cut the polygons into pieces, and each piece is filled with cells of twice the wanted
size. Splitting every cell about its centre then turns the triangles into quadrilaterals too.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pythoncdt
import shapely
from shapely import Polygon
from shapely.geometry.polygon import orient

from suimon._arrays import Array, Indices
from suimon.model._mesher import Mesh, split_into_quads
from suimon.model._spacing import Point, Spacing

_WORST_SKEW = np.radians(48)
"""How far from square a corner may be for two triangles to become one cell."""


def mesh_polygons(
    polygons: Sequence[Polygon], sizes: Sequence[float], levels: Sequence[float] = ()
) -> Mesh:
    """The elements' sides follow every polygon's, and the level line at each y in `levels`."""
    spacing = Spacing(polygons, [2 * size for size in sizes])
    cells = []
    for zone, piece in _pieces(polygons, levels):
        rings = [
            [point for ends in pairwise(ring.coords) for point in spacing.along(*ends)[:-1]]
            for ring in (piece.exterior, *piece.interiors)
        ]
        cells += [(zone, cell) for cell in _fill(piece, rings, spacing, zone)]
    return split_into_quads(cells)


def _pieces(polygons: Sequence[Polygon], levels: Sequence[float]) -> list[tuple[int, Polygon]]:
    left, _, right, _ = shapely.total_bounds(polygons)
    lines = [shapely.LineString([(left - 1, y), (right + 1, y)]) for y in levels]
    network = shapely.union_all([*(p.boundary for p in polygons), *lines], grid_size=1e-6)
    pieces = []
    for piece in shapely.get_parts(shapely.polygonize(shapely.get_parts(network))):
        for zone in np.flatnonzero(shapely.contains(polygons, piece.representative_point())):
            pieces.append((int(zone), orient(shapely.set_precision(piece, 0))))
    return sorted(pieces, key=lambda each: (each[0], each[1].bounds[1], each[1].bounds[0]))


def _fill(
    piece: Polygon, rings: list[list[Point]], spacing: Spacing, zone: int
) -> list[list[Point]]:
    """`rings` are the points around the piece, anticlockwise, and around its holes."""
    if len(rings) == 1 and (cells := _mapped(rings[0])):
        return cells
    points = [point for ring in rings for point in ring]
    points += [(x, y) for x, y in spacing.inside(piece, zone).tolist()]
    triangles = _triangles(np.array(points), [len(ring) for ring in rings])
    return [[points[k] for k in cell] for cell in _paired(np.array(points), triangles)]


def _turns(rings: Array) -> Array:
    """To the left, at each corner of [..., corner, (x, y)]."""
    places = rings[..., 0] + 1j * rings[..., 1]
    sides = np.roll(places, -1, axis=-1) - places
    return np.asarray(np.angle(sides / np.roll(sides, 1, axis=-1)))


def _mapped(ring: list[Point]) -> list[list[Point]]:
    """A grid, if the piece has four sides and as many points on each as on the one opposite."""
    turns = _turns(np.array(ring))
    corners = np.flatnonzero(np.abs(turns) > 0.01)
    if len(corners) != 4 or np.abs(turns[corners] - np.pi / 2).max() > _WORST_SKEW:
        return []
    across, up, back, down = np.diff(corners, append=corners[0] + len(ring))
    if (across, up) != (back, down):
        return []
    around = np.roll(np.array(ring), -corners[0], axis=0)
    grid = np.empty((across + 1, up + 1, 2))
    grid[:-1, 0], grid[-1, :-1], grid[:0:-1, -1], grid[0, :0:-1] = np.split(
        around, np.cumsum([across, up, back])
    )
    u, v = (np.linspace(0, 1, count + 1)[1:-1, None] for count in (across, up))
    ruled = (1 - u[:, None]) * grid[0] + u[:, None] * grid[-1]
    bottom, top = (grid[1:-1, side] - ruled[:, side] for side in (0, -1))
    grid[1:-1, 1:-1] = ruled[:, 1:-1] + (1 - v) * bottom[:, None] + v * top[:, None]
    cells = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)
    return [[(x, y) for x, y in cell] for cell in cells.reshape(-1, 4, 2).tolist()]


def _triangles(points: Array, ring_lengths: list[int]) -> Indices:
    rings = np.split(np.arange(sum(ring_lengths)), np.cumsum(ring_lengths)[:-1])
    sides = np.concatenate([np.column_stack([ring, np.roll(ring, -1)]) for ring in rings])
    mesh = pythoncdt.Triangulation(
        pythoncdt.VertexInsertionOrder.AS_PROVIDED,
        pythoncdt.IntersectingConstraintEdges.NOT_ALLOWED,
        0.0,
    )
    mesh.insert_vertices([pythoncdt.V2d(x, y) for x, y in points.tolist()])
    mesh.insert_edges([pythoncdt.Edge(a, b) for a, b in sides.tolist()])
    mesh.erase_outer_triangles_and_holes()
    return np.array([triangle.vertices for triangle in mesh.triangles], np.intp)


def _paired(points: Array, triangles: Indices) -> list[list[int]]:
    """Join neighbours, taking first those that come nearest to a rectangle."""
    corners = triangles.tolist()
    beyond = {(t[k - 2], t[k - 1]): (n, t[k]) for n, t in enumerate(corners) for k in range(3)}
    pairs, quads = [], []
    for (a, b), (first, apex) in beyond.items():
        if a < b and (b, a) in beyond:
            second, other = beyond[b, a]
            pairs.append((first, second))
            quads.append([a, other, b, apex])
    cells, free = [], set(range(len(corners)))
    if quads:
        skews = np.abs(_turns(points[np.array(quads)]) - np.pi / 2).max(axis=1)
        for k in np.argsort(np.round(skews, 6), kind="stable"):
            if skews[k] <= _WORST_SKEW and free.issuperset(pairs[k]):
                free.difference_update(pairs[k])
                cells.append(quads[k])
    return cells + [corners[n] for n in sorted(free)]
