"""The incompressible reservoir in three dimensions: the open water, and the water in the bay.

It lies between the middles of two piers, which are planes of symmetry. A wall's motion enters as
its flux, ∫ N·(a·n) dA with n out of the water; the same matrices turn pressures into forces.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import cho_factor, cho_solve

from suimon._arrays import Array, Indices
from suimon._units import GRAVITY
from suimon.actions._water import WATER_UNIT_WEIGHT
from suimon.structures.spillway._input.fluid_grid import FluidGrid, overlap
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._model.prism import Prism

DENSITY = WATER_UNIT_WEIGHT / GRAVITY


@dataclass(frozen=True, eq=False)
class Walls:
    """Where the concrete's motion is given: on the face and the noses, and on the bay's floor.

    A motion lists x and then y on the face [height, across], and y on the floor [along, across].
    """

    heights: Array
    across: Array
    along: Array

    @classmethod
    def at_heights(cls, heights: Array) -> "Walls":
        return cls(heights, np.zeros(1), np.zeros(1))

    def horizontal(self, profiles: Array) -> Array:
        """[case, motion] from [case, height], alike all the way across."""
        face = np.repeat(profiles, len(self.across), axis=1)
        return np.pad(face, ((0, 0), (0, face.shape[1] + len(self.along) * len(self.across))))


class BayReservoir:
    def __init__(self, outline: Outline, split: int = 1) -> None:
        self.outline, self.grid = outline, FluidGrid(outline, outline.fluid_size, split)
        grid, slope = self.grid, outline.spillway.bay.upstream_slope
        rows, wet, across = len(grid.ys) - 1, np.arange(len(grid.bay_ys) - 1), len(grid.bay_zs)
        x = slope * np.minimum(grid.ys, outline.sill)[:, None] - grid.upstream
        self._open = Prism(x, grid.ys, grid.zs, np.arange(rows) * x.shape[1])
        self._face = np.arange(self._open.size).reshape(rows, -1)
        mouth = rows - len(wet) + wet, grid.first_bay_column + np.arange(across)
        self._mouth = self._skin = self._face[np.ix_(*mouth)].ravel()
        self.nodes, self._size, self._bay = self._open.nodes, self._open.size, None
        if outline.is_flush:
            return
        x = outline.nose + np.outer(outline.x(grid.bay_ys) - outline.nose, grid.into_bay)
        sides = wet * x.shape[1], (wet + 1) * x.shape[1] - 1, np.arange(x.shape[1])
        kept = np.unique(np.concatenate(sides))
        self._bay, self._floor_xs = Prism(x, grid.bay_ys, grid.bay_zs, kept), x[0]
        ids = self._size + np.arange(self._bay.size).reshape(-1, across)
        places = [np.searchsorted(kept, side) for side in sides]
        self._entrance, self._skin, self._floor = (ids[place].ravel() for place in places)
        both = self._open.flexibility(*mouth)
        both += self._bay.flexibility(places[0], np.arange(across))
        self._joint = cho_factor(both, overwrite_a=True)
        self.nodes += self._bay.nodes - len(grid.bay_ys) * across
        self._size += self._bay.size

    def pressures(self, fluxes: Array) -> Array:
        """[node, case], when the walls accelerate into the water: against their fluxes."""
        if self._bay is None:
            return DENSITY * self._open.solve(fluxes)
        apart = self._apart(fluxes)
        # The flow through the bay's mouth is what makes the pressures on its two sides equal.
        flow = cho_solve(self._joint, apart[self._entrance] - apart[self._mouth])
        through = np.zeros_like(fluxes)
        through[self._mouth], through[self._entrance] = flow, -flow
        return DENSITY * (apart + self._apart(through))

    def on_skin(self, pressures: Array) -> Array:
        """One case as [`grid.bay_ys`, `grid.bay_zs`]."""
        return np.pad(pressures[self._skin].reshape(-1, len(self.grid.bay_zs)), ((0, 1), (0, 0)))

    def skin_flux(self, rows: Array, columns: Array) -> sparse.csr_array:
        """[node, row × column], of the skin's motion along its normal."""
        outline, grid = self.outline, self.grid
        up = overlap(
            grid.bay_ys, rows, outline.sill, outline.surface, lambda y: 1 / outline.normals(y)[:, 0]
        )
        return self._placed(self._skin, up[:-1], overlap(grid.bay_zs, columns, 0, outline.width))

    def wall_flux(self, walls: Walls) -> sparse.csr_array:
        """[node, motion]"""
        outline, grid, face = self.outline, self.grid, self._face.ravel()
        whole = overlap(grid.zs, walls.across, grid.zs[0], grid.zs[-1])
        piers = overlap(grid.zs, walls.across, grid.zs[0], 0)
        piers += overlap(grid.zs, walls.across, outline.width, grid.zs[-1])
        below = self._placed(face, overlap(grid.ys, walls.heights, 0, outline.sill)[:-1], whole)
        above = overlap(grid.ys, walls.heights, outline.sill, outline.surface)[:-1]
        floor = sparse.csr_array((self._size, len(walls.along) * len(walls.across)))
        if self._bay is not None:
            along = overlap(self._floor_xs, walls.along, outline.nose, outline.foot)
            across = overlap(grid.bay_zs, walls.across, 0, outline.width)
            floor = self._placed(self._floor, along, across)
        slope = outline.spillway.bay.upstream_slope
        parts = below + self._placed(face, above, piers), -slope * below, -floor
        return sparse.csr_array(sparse.hstack(parts))

    def _placed(self, nodes: Indices, first: Array, second: Array) -> sparse.csr_array:
        part = sparse.kron(sparse.coo_array(first), sparse.coo_array(second), format="coo")
        shape = self._size, part.shape[1]
        return sparse.csr_array((part.data, (nodes[part.row], part.col)), shape=shape)

    def _apart(self, fluxes: Array) -> Array:
        assert self._bay is not None
        outside, inside = np.split(fluxes, [self._open.size])
        return np.vstack([self._open.solve(outside), self._bay.solve(inside)])


def series_pressure(depth: float, y: Array, distance: Array | float = 0.0) -> Array:
    """Westergaard's series for a unit acceleration, at `distance` from a rigid upright face."""
    order = np.arange(2000)[:, None]
    roots = (order + 0.5) * np.pi
    terms = (-1.0) ** order / roots**2 * np.cos(roots * y / depth)
    return np.asarray(2 * DENSITY * depth * (terms * np.exp(-roots * distance / depth)).sum(axis=0))
