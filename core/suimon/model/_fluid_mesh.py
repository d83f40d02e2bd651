"""Triangles in a reservoir of any outline, and the Laplacian on them."""

import numpy as np
from scipy import sparse

from suimon._arrays import Array, Indices, Mask

_MAX_SPLITS = 12


def triangulate(outline: Array, spacing: float) -> tuple[Array, Indices, Array]:
    """Points, triangles, and how far round the outline each of the first points lies.

    That position is k at the outline's corner k, and rises evenly to the next corner.
    """
    from scipy.spatial import Delaunay, KDTree

    closed = np.vstack([outline, outline[:1]])
    pieces = np.ceil(np.hypot(*np.diff(closed, axis=0).T) / spacing).astype(int)
    positions = np.concatenate([k + np.arange(n) / n for k, n in enumerate(pieces)])
    low, high = outline.min(axis=0), outline.max(axis=0)
    columns, rows = (np.arange(a, b, spacing) for a, b in zip(low, high, strict=True))
    grid = np.stack(np.meshgrid(columns, rows), axis=2)
    grid[1::2, :, 0] += spacing / 2
    inner = grid.reshape(-1, 2)
    inner = inner[_inside(closed, inner)]
    inner = inner[KDTree(_along(closed, positions)).query(inner)[0] > 0.7 * spacing]
    # Far corners keep the outline off the convex hull, where points in line would make slivers.
    frame = (low + high) / 2 + (high - low).max() * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    for _ in range(_MAX_SPLITS):
        points = np.vstack([_along(closed, positions), inner])
        triangles = Delaunay(np.vstack([points, frame]) - low).simplices.astype(np.intp)
        edges = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)]), axis=0)
        ring = np.arange(len(positions))
        wanted = np.sort([ring, np.roll(ring, -1)], axis=0)
        size = len(points) + len(frame)
        missing = ~np.isin(wanted[0] * size + wanted[1], edges[0] * size + edges[1])
        if not missing.any():
            triangles = triangles[triangles.max(axis=1) < len(points)]
            return points, triangles[_inside(closed, points[triangles].mean(axis=1))], positions
        middles = (positions + np.append(positions[1:], len(outline))) / 2
        positions = np.sort(np.append(positions, middles[missing]))
    raise ValueError("the reservoir's outline crosses or touches itself")


def laplacian(points: Array, triangles: Indices) -> sparse.csr_array:
    corners = points[triangles]
    sides = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    doubled = np.abs(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0])
    local = np.einsum("tik,tjk->tij", sides, sides) / (2 * doubled[:, None, None])
    places = np.repeat(triangles, 3, axis=1).ravel(), np.tile(triangles, 3).ravel()
    return sparse.csr_array((local.ravel(), places), shape=(len(points), len(points)))


def _along(closed: Array, positions: Array) -> Array:
    return np.column_stack([np.interp(positions, np.arange(len(closed)), c) for c in closed.T])


def _inside(closed: Array, points: Array) -> Mask:
    x, y = points.T
    inside = np.zeros(len(points), dtype=bool)
    for (x0, y0), (x1, y1) in zip(closed[:-1], closed[1:], strict=True):  # noqa: RUF007 - arrays
        if y0 != y1:
            inside ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return inside
