"""The skin in section. x runs downstream from the dam's heel, and y rises from its base."""

import math

import numpy as np

from suimon._arrays import Array
from suimon._units import MM
from suimon.structures.spillway._input.keys import SpillwayKeys

_ROWS = 12


class Outline:
    def __init__(self, spillway: SpillwayKeys) -> None:
        bay, radial = spillway.bay, spillway.radial
        self.spillway, self.width = spillway, spillway.width_m
        self.sill, self.top = bay.sill_m, bay.sill_m + spillway.height_m
        self.surface = spillway.water_depth_m
        self.head = self.surface - self.sill
        self.nose = bay.upstream_slope * bay.sill_m
        self.foot = self.nose + bay.setback_m
        self.spacing = min(spillway.stiffener.spacing_mm * MM, self.width)
        """Of the real stiffeners. `ribs` may be closer."""
        self.mesh_size = spillway.mesh_size_m or spillway.height_m / _ROWS
        self.fluid_size = spillway.fluid_mesh_size_m or self.head / _ROWS
        self.radius, self.inset = (radial.radius_m, radial.arm_inset_m) if radial else (0.0, 0.0)
        self.trunnion = None
        if radial is not None:
            reach = math.sqrt(radial.radius_m**2 - radial.trunnion_height_m**2)
            self.trunnion = self.foot + reach, self.sill + radial.trunnion_height_m

    @property
    def is_flush(self) -> bool:
        return self.trunnion is None and self.foot == self.nose

    @property
    def girders(self) -> list[tuple[float, int]]:
        """From the lowest: each one's y, and the index of its table."""
        tables = enumerate(self.spillway.girder)
        return sorted((self.sill + height, k) for k, each in tables for height in each.heights_m)

    @property
    def ribs(self) -> Array:
        """The stiffeners' z in the model: at the sides, arms and middle, and evenly between."""
        left = divided(np.unique([0.0, self.inset, self.width / 2]), self.spacing)
        return np.concatenate([left, self.width - left[-2::-1]])

    @property
    def strips(self) -> int:
        """How many elements of the skin lie between two stiffeners."""
        return max(round(float(np.diff(self.ribs).max()) / self.mesh_size), 1)

    def x(self, y: Array) -> Array:
        if self.trunnion is None:
            return np.full_like(y, self.foot)
        return self.trunnion[0] - self.radius * self.normals(y)[:, 0]

    def normals(self, y: Array) -> Array:
        """[point, 3], the way that the water pushes."""
        down = (self.trunnion[1] - y) / self.radius if self.trunnion else np.zeros_like(y)
        return np.column_stack([np.sqrt(1 - down**2), down, np.zeros_like(y)])

    def along(self, y: Array) -> Array:
        """The distance up the skin, from an origin of its own."""
        return self.radius * np.arcsin(-self.normals(y)[:, 1]) if self.trunnion else y

    def rows(self, split: int = 1) -> Array:
        """The heights of the skin's nodes. Every girder is at one."""
        breaks = np.unique([self.sill, *(y for y, _ in self.girders), self.top])
        arcs = divided(self.along(breaks), self.mesh_size, split)
        return (
            self.trunnion[1] + self.radius * np.sin(arcs / self.radius) if self.trunnion else arcs
        )


def divided(breaks: Array, size: float, split: int = 1) -> Array:
    """`breaks`, and points evenly between them at most `size` apart; then `split` times as many."""
    counts = np.maximum(np.ceil(np.diff(breaks) / size - 1e-9), 1) * split
    places = np.append(0, np.cumsum(counts))
    return np.interp(np.arange(places[-1] + 1), places, breaks)
