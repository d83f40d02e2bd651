"""Influence lines, and the worst places for loads on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from suimon._arrays import Array

Effect = Literal["moment", "shear", "reaction"]

_JUMP = 1e-7
_POINTS_IN_A_SPAN = 100


@dataclass(frozen=True, eq=False)
class InfluenceLine:
    """Straight between its points, and nothing beyond them."""

    x: Array
    y: Array

    @classmethod
    def through(cls, x: ArrayLike, y: ArrayLike) -> "InfluenceLine":
        """The influence line (影響線) through points whose x is in m; elementary mechanics. An x
        given twice is a jump.
        """
        places = np.array(x, dtype=float)
        places[1:][np.diff(places) == 0] += _JUMP
        ends = np.r_[places[0] - _JUMP, places, places[-1] + _JUMP]
        return cls(ends, np.r_[0.0, np.asarray(y, dtype=float), 0.0])

    def __call__(self, x: ArrayLike) -> Array:
        """The ordinates at `x`: the effect of a unit load there."""
        return np.asarray(np.interp(np.asarray(x), self.x, self.y))

    def adverse(self, sign: int) -> "InfluenceLine":
        """Only the parts of the influence line (影響線) where a load has an effect of this sign;
        elementary mechanics.
        """
        k = np.flatnonzero(self.y[:-1] * self.y[1:] < 0)
        zeros = self.x[k] - self.y[k] * np.diff(self.x)[k] / np.diff(self.y)[k]
        y = np.insert(self.y, k + 1, 0.0)
        return InfluenceLine(np.insert(self.x, k + 1, zeros), np.where(sign * y > 0, y, 0.0))

    def area_to(self, x: ArrayLike) -> Array:
        """Area under the line (影響線面積) up to `x`, in its unit times m; elementary mechanics."""
        places = np.clip(np.asarray(x), self.x[0], self.x[-1])
        areas = np.r_[0.0, np.cumsum(np.diff(self.x) * (self.y[1:] + self.y[:-1]) / 2)]
        k = np.searchsorted(self.x, places, side="right") - 1
        return np.asarray(areas[k] + (places - self.x[k]) * (self.y[k] + self(places)) / 2)

    @property
    def area(self) -> float:
        """Area under the whole line (影響線面積), in its unit times m; elementary mechanics."""
        return float(self.area_to(self.x[-1]))

    def largest_patch(self, length: float) -> float:
        """The area (影響線面積) of greatest size under a patch of `length` m, wherever it lies;
        elementary mechanics.
        """
        starts = np.unique(np.r_[self.x, self.x - length])
        # Between those the area is a parabola, which peaks where the ends' ordinates are equal.
        slope = self(starts + length) - self(starts)
        k = np.flatnonzero(slope[:-1] * slope[1:] < 0)
        starts = np.r_[starts, starts[k] - slope[k] * np.diff(starts)[k] / np.diff(slope)[k]]
        areas = self.area_to(starts + length) - self.area_to(starts)
        return float(areas[np.abs(areas).argmax()])

    def worst_places(self, loads: Sequence[float], offsets: Sequence[float], sign: int) -> Array:
        """Worst place of each axle (最不利載荷位置), in m, running either way; elementary
        mechanics. At an extreme one of them is on a point of the line.
        """
        best, found = -np.inf, np.zeros(len(loads))
        for train in (np.array(offsets), -np.array(offsets)):
            for offset in train:
                places = self.x[:, None] + (train - offset)
                effects = sign * self(places) @ np.array(loads)
                if effects.max() > best + 1e-12:
                    best, found = effects.max(), places[effects.argmax()]
        return found


def beam_line(spans: Sequence[float], effect: Effect, section: float) -> InfluenceLine:
    """Influence line (影響線) of a continuous beam of uniform stiffness, in m for a moment;
    elementary mechanics. Sagging and upward forces are positive. At a support, the shear is that
    just to its right, or to the left of the last one.
    """
    supports = np.r_[0.0, np.cumsum(spans)]
    count = _POINTS_IN_A_SPAN if len(spans) > 1 else 1
    grid = np.concatenate([np.linspace(a, b, count + 1) for a, b in pairwise(supports)])
    nearest = int(np.abs(supports - section).argmin())
    if abs(supports[nearest] - section) < 1e-6:
        section = supports[nearest]
    before, after = (np.unique(grid[side * (grid - section) > 1e-6]) for side in (-1, 1))
    x = np.r_[before, section, section, after]
    reactions = _reactions(supports, x)
    if effect == "reaction":
        return InfluenceLine.through(x, reactions[nearest])
    left = np.flatnonzero(supports[:-1] <= section)
    is_left = np.arange(len(x)) <= len(before)
    if effect == "shear":
        return InfluenceLine.through(x, reactions[left].sum(axis=0) - is_left)
    moments = (section - supports[left]) @ reactions[left] - is_left * (section - x)
    return InfluenceLine.through(x, moments)


def _reactions(supports: Array, x: Array) -> Array:
    """[support, place of a unit load]: reactions, as the inner ones undo a simple beam's sag."""
    length, inner = supports[-1], supports[1:-1]

    def deflection(at: Array, load: Array) -> Array:
        """[at, load]: a simple beam's deflection under a unit load, times 6·EI·L."""
        near, far = np.minimum.outer(at, load), length - np.maximum.outer(at, load)
        return np.asarray(near * far * (length**2 - near**2 - far**2))

    held = np.linalg.solve(deflection(inner, inner), deflection(inner, x))
    last = (x - inner @ held) / length
    return np.vstack([1 - last - held.sum(axis=0), held, last])
