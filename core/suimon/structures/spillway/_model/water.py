"""What the reservoir does to the skin's nodes. Forces are along the normal, for an acceleration
of 1 m/s² upstream."""

from functools import cached_property

import numpy as np

from suimon._arrays import Array
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.reservoir import BayReservoir, Walls, series_pressure

_ONE_BODY = Walls.at_heights(np.zeros(1))
_SERIES_POINTS = 100


class WaterOnSkin:
    def __init__(self, frame: GateFrame, reservoir: BayReservoir) -> None:
        self.frame, self.reservoir = frame, reservoir
        flux = reservoir.skin_flux(frame.ys, frame.ribs)
        self.wet = np.flatnonzero(flux.sum(axis=0) > 1e-6 * frame.areas)
        """Indices in `frame.loaded`. The arrays here count along it."""
        self.flux = flux[:, self.wet]
        self.downstream = frame.normals[self.wet, 0]
        """How far each node moves along its normal when the gate moves by one unit."""
        self._of_gate = self.flux @ self.downstream

    @cached_property
    def matrix(self) -> Array:
        """The full added mass."""
        return self.forces(self.flux.toarray())

    @cached_property
    def unit_pressures(self) -> Array:
        """[node of water, (p1, p2)]"""
        dam = self.reservoir.wall_flux(_ONE_BODY) @ _ONE_BODY.horizontal(np.ones((1, 1)))[0]
        return self.reservoir.pressures(np.column_stack([self._of_gate, dam]))

    @cached_property
    def f1(self) -> Array:
        return np.asarray(self.flux.T @ self.unit_pressures[:, 0])

    @cached_property
    def f2(self) -> Array:
        return np.asarray(self.flux.T @ self.unit_pressures[:, 1])

    @cached_property
    def westergaard(self) -> Array:
        outline = self.frame.outline
        heights = outline.surface - outline.head * np.linspace(1, 0, _SERIES_POINTS) ** 2
        return self.frame.lumped(heights, self.set_back_series(heights))[self.wet]

    def set_back_series(self, heights: Array) -> Array:
        """Westergaard's pressure as far from the face as the skin is behind it."""
        outline = self.frame.outline
        return series_pressure(outline.surface, heights, outline.x(heights) - outline.nose)

    def forces(self, fluxes: Array) -> Array:
        """[wet node, case]"""
        return np.asarray(self.flux.T @ self.reservoir.pressures(fluxes))

    def on_all(self, forces: Array) -> Array:
        """[case, loaded node] from [case, wet node]."""
        spread = np.zeros((len(forces), len(self.frame.loaded)))
        spread[:, self.wet] = forces
        return spread
