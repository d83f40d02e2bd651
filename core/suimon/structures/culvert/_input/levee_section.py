"""The levee's cross-section through the culvert: its lines, and what lies between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array, Indices, Mask
from suimon.model._mesher import OUTSIDE, Grid, grid_of
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.ground import Ground

FILL, CULVERT, NOTHING = 0, -1, -2
"""Materials, beside the site's layers, which go by their numbers from 1."""

_MARGIN_DEPTHS = 20
_WORKING_SPACE = 1.0
_GROWTH = 0.2
"""What an element gains, in mesh sizes, for each metre from the ground that matters."""


@dataclass(frozen=True, eq=False)
class Contents:
    """What is at each of some points."""

    before: Indices
    """The material before the works."""
    after: Indices
    """And when they are finished."""
    is_new: Mask
    """Whether `after` is placed by the works."""
    is_backfill: Mask
    """Whether that happens before the embankment is raised."""
    is_wet: Mask


@dataclass(frozen=True, eq=False)
class LeveeSection:
    """Each line is [point, (x, elevation)], and level beyond its ends."""

    geometry: CulvertGeometry
    given: Ground
    tops: list[Array]
    """Of the site's layers."""
    water: Array
    depth: float
    fine_depth: float
    """How far down the rows stay at the mesh size."""
    natural_level: float

    @cached_property
    def finished(self) -> Array:
        return np.array(self.geometry.culvert.levee.surface_m)

    @cached_property
    def pit(self) -> Array:
        if self.given.excavation_m is not None:
            return np.array(self.given.excavation_m)
        floor, end = self.geometry.underside, self.geometry.length + _WORKING_SPACE
        rim = max(line[:, 1].max() for line in (*self.tops, self._existing))
        rise = max(rim - floor, 0.0)
        points = [(-_WORKING_SPACE - rise, floor + rise), (-_WORKING_SPACE, floor), (end, floor)]
        return np.unique([*points, (end + rise, floor + rise)], axis=0)

    @cached_property
    def toes(self) -> tuple[float, float]:
        """The ends of the works and the channel, without the level ground beyond."""
        sloping = np.flatnonzero(np.diff(self.finished[:, 1]))
        shaped = self.finished[[*sloping, *(sloping + 1)], 0]
        xs = np.concatenate([shaped, self.pit[:, 0], [0.0, self.geometry.length]])
        return float(xs.min()), float(xs.max())

    @property
    def margin(self) -> float:
        return self.given.margin_m or _MARGIN_DEPTHS * self.depth

    @property
    def levee_height(self) -> float:
        """Above the natural ground at its toe, so that a channel does not add to it."""
        return float(self.finished[:, 1].max() - self.geometry.culvert._toes().natural)

    def layer_tops(self, x: Array) -> Array:
        """[layer, x]. A deeper layer cuts off those above it."""
        tops = np.array([level(top, x) for top in self.tops])
        tops[1:] = np.maximum.accumulate(tops[:0:-1])[::-1]
        return np.asarray(np.minimum(tops, tops[0]))

    def logged(self, x: Array) -> Array:
        """The top of the site's layers, with any levee that the hole went through."""
        return np.minimum(level(self.tops[0], x), level(self.finished, x))

    def natural(self, x: Array) -> Array:
        """The finished ground without its levee."""
        return np.minimum(self.logged(x), self.natural_level)

    def existing(self, x: Array) -> Array:
        return level(self._existing, x) if self.given.existing_surface_m else self.logged(x)

    def _contents_at(self, x: Array, y: Array) -> Contents:
        geometry, existing, finished = self.geometry, self.existing(x), level(self.finished, x)
        before = np.where(y < existing, (y < self.layer_tops(x)).sum(axis=0), NOTHING)
        is_kept = y < np.minimum(np.minimum(existing, finished), level(self.pit, x))
        up_to_roof = (x > 0) & (x < geometry.length) & (y < geometry.top)
        placed = np.where(up_to_roof & (y > geometry.underside), CULVERT, FILL)
        is_new = ~is_kept & (y < finished)
        return Contents(
            before,
            np.where(is_kept, before, np.where(is_new, placed, NOTHING)),
            is_new,
            is_new & (up_to_roof | (y < existing)),
            y < level(self.water, x),
        )

    def zone_of(self, x: Array, y: Array) -> Indices:
        """A number for each combination of contents."""
        at, span = self._contents_at(x, y), len(self.tops) + 3
        materials = (at.before - NOTHING) * span + at.after - NOTHING
        zones = 8 * materials + 4 * at.is_new + 2 * at.is_backfill + at.is_wet
        return np.where((materials == 0) | (y < -self.depth), OUTSIDE, zones)

    def contents_of(self, zones: Indices) -> Contents:
        before, after = np.divmod(zones // 8, len(self.tops) + 3)
        return Contents(
            before + NOTHING, after + NOTHING, zones & 4 > 0, zones & 2 > 0, zones & 1 > 0
        )

    @cached_property
    def lines(self) -> list[Array]:
        geometry = self.geometry
        sides = self.toes[0] - self.margin, self.toes[1] + self.margin
        lines = []
        bottom = flat(-self.depth)
        for line in (self.finished, self._existing, self.pit, self.water, bottom, *self.tops):
            corners = line[:, 0] if np.ptp(line[:, 1]) else np.empty(0)
            x = np.unique(np.clip([*sides, *corners], *sides))
            lines.append(np.column_stack([x, level(line, x)]))
        box = [np.array([(0, y), (geometry.length, y)]) for y in (geometry.underside, geometry.top)]
        return [*lines, *box]

    @cached_property
    def grid(self) -> Grid:
        size = self.given.mesh_size_m
        # The liquefied soil is squeezed out for some way beyond the toes.
        start, end = self.toes[0] - self.fine_depth / 2, self.toes[1] + self.fine_depth / 2

        def width(x: Array) -> Array:
            return size * (1 + _GROWTH * np.maximum(np.maximum(start - x, x - end), 0))

        def height(y: Array) -> Array:
            return size * (1 + _GROWTH * np.maximum(-self.fine_depth - y, 0))

        return grid_of(self.lines, width, height)

    @property
    def _existing(self) -> Array:
        given = self.given.existing_surface_m
        return np.array(given) if given else self.tops[0]


def level(line: Array, x: Array) -> Array:
    return np.asarray(np.interp(x, line[:, 0], line[:, 1]))


def flat(elevation: float) -> Array:
    return np.array([(0.0, elevation), (1.0, elevation)])
