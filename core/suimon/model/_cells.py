"""Filling one piece of a polygon mesh with cells of four corners, and of three where it must."""

import numpy as np
import pythoncdt
from shapely import Polygon

from suimon._arrays import Array, Indices
from suimon.model._spacing import Point, Spacing

_WORST_SKEW = np.radians(48)
"""How far from square a corner may be for two triangles to become one cell."""


def fill(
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
