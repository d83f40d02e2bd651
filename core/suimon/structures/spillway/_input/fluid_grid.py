"""The lines of the water's mesh, and integrals of the hat functions on such lines."""

import math
from collections.abc import Callable

import numpy as np

from suimon._arrays import Array
from suimon.structures.spillway._input.outline import Outline, divided

# Pressure dies away as exp(−π·x/2H), and what the far end sends back as the square of that.
_LENGTH_IN_DEPTHS = 4.0
_MOST_ACROSS = 48


class FluidGrid:
    """Even in the bay, and growing away from it. z runs across, from the gate's left side."""

    def __init__(self, outline: Outline, size: float, split: int = 1) -> None:
        def graded(length: float) -> Array:
            """Elements grow by `size` for each half of the head that they are from the bay."""
            scale = outline.head / 2
            reach = math.log1p(length / scale)
            steps = divided(np.array([0.0, reach]), size / scale, split) if length else np.zeros(1)
            return np.append(scale * np.expm1(steps[:-1]), length)

        width, bay = outline.width, outline.spillway.bay
        # With fewer nodes than the skin has, some of the skin's shapes would move no water.
        up = min(size, outline.head / (np.count_nonzero(outline.rows() < outline.surface) + 1))
        self.bay_ys = divided(np.array([outline.sill, outline.surface]), up, split)
        # Under a shallow head, cubes would be far finer than any shape that the gate can take.
        across = max(size, width / _MOST_ACROSS * min(12 * size / outline.head, 1.0))
        across = min(across, width / (len(outline.ribs) - 1))
        self.bay_zs = divided(np.array([0.0, width / 2, width]), across, split)
        self.ys = np.concatenate([outline.sill - graded(outline.sill)[:0:-1], self.bay_ys])
        pier = graded(bay.pier_width_m / 2)[1:]
        self.zs = np.concatenate([-pier[::-1], self.bay_zs, width + pier])
        self.first_bay_column = len(pier)
        self.upstream = graded(_LENGTH_IN_DEPTHS * outline.surface)
        """Distances from the face."""
        longest = float(outline.x(self.bay_ys).max()) - outline.nose
        half = graded(longest / 2) / (longest or 1.0)
        self.into_bay = np.concatenate([half[:-1], 1 - half[::-1]])
        """Shares of the way from the noses to the skin."""


def hats(nodes: Array, points: Array) -> Array:
    """[point, node]: linear interpolation, which stays level beyond the ends."""
    return np.column_stack([np.interp(points, nodes, unit) for unit in np.eye(len(nodes))])


def overlap(
    first: Array,
    second: Array,
    low: float,
    high: float,
    weight: Callable[[Array], Array] | None = None,
) -> Array:
    """[node of `first`, node of `second`]: the integral of their hats' product, `low` to `high`."""
    breaks = np.unique(np.clip(np.concatenate([first, second, [low, high]]), low, high))
    places, shares = np.polynomial.legendre.leggauss(3)
    halves = np.diff(breaks)[:, None] / 2
    points, weights = (breaks[:-1, None] + halves * (1 + places)).ravel(), (halves * shares).ravel()
    if weight is not None:
        weights = weights * weight(points)
    return hats(first, points).T @ (weights[:, None] * hats(second, points))
