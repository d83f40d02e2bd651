"""The pressure on the leaf against height, positive from the front."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from suimon._messages import Text, say
from suimon.actions import _water as water
from suimon.actions._silt import silt_pressure
from suimon.structures.gate._leaf import DIRECTION_FROM, Leaf
from suimon.structures.gate._load_input import Combination

COMPONENTS = "hydrostatic", "hydrodynamic", "wave", "inertia", "silt", "other"
_POINTS, _WEIGHTS = (each.tolist() for each in np.polynomial.legendre.leggauss(24))


@dataclass(frozen=True)
class Pool:
    """The water on one side."""

    direction: int
    surface: float
    """Above the bottom of the leaf."""
    depth: float
    """Down to the bed."""
    wave: float


class Loading:
    """One combination, with all that can act either way acting in the direction `sense`."""

    def __init__(self, leaf: Leaf, combination: Combination, kh: float, sense: int) -> None:
        gate = leaf.gate
        self.leaf, self.combination, self.kh, self.sense = leaf, combination, kh, sense
        self.unit_weight = gate.water.unit_weight_kN_m3 or water.WATER_UNIT_WEIGHT
        self.pools = (
            self._pool(1, combination.front_m, gate.water.front_bed_m),
            self._pool(-1, combination.back_m, gate.water.back_bed_m),
        )
        self.inertia = kh * gate.weight_kN / (leaf.width * leaf.height)
        # Silt may be dredged or washed away, so it never counts as a relief.
        pushes = gate.silt and combination.silt and DIRECTION_FROM[gate.silt.side] == sense
        self.silt = gate.silt if pushes else None
        self.silt_surface = self.silt_coefficient = 0.0
        if silt := self.silt:
            self.silt_surface = silt.level_m - gate.sill_m
            shaken = silt.seismic_pressure_coefficient
            self.silt_coefficient = shaken if kh else silt.pressure_coefficient

    def _pool(self, direction: int, level: float, bed: float | None) -> Pool:
        gate = self.leaf.gate
        depth = max(level - (gate.sill_m if bed is None else bed), 0.0)
        wave = water.seismic_wave_height(self.kh, depth) if gate.method.seismic_wave else 0.0
        return Pool(direction, level - gate.sill_m, depth, wave)

    @property
    def title(self) -> Text:
        if self.kh:
            return say("gate.towards_back" if self.sense > 0 else "gate.towards_front")
        if not (self.leaf.gate.silt and self.combination.silt):
            return say("gate.static")
        return say("gate.with_silt" if self.silt else "gate.without_silt")

    def components(self, height: float) -> dict[str, float]:
        parts = dict.fromkeys(COMPONENTS, 0.0)
        for pool in self.pools:
            depth = pool.surface - height
            still = water.hydrostatic_pressure(depth, self.unit_weight)
            parts["hydrostatic"] += pool.direction * still
            # The water pushes on one face and sucks on the other, so the two add up.
            parts["hydrodynamic"] += self.sense * water.westergaard_pressure(
                self.kh, pool.depth, depth, self.unit_weight
            )
            if pool.direction == self.sense:
                raised = water.hydrostatic_pressure(depth + pool.wave, self.unit_weight)
                parts["wave"] = self.sense * (raised - still)
        parts["inertia"] = self.sense * self.inertia
        if self.silt:
            parts["silt"] = self.sense * silt_pressure(
                self.silt_coefficient, self.silt.unit_weight_kN_m3, self.silt_surface - height
            )
        parts["other"] = self.combination.pressure_kPa
        return parts

    def pressure(self, height: float) -> float:
        return sum(self.components(height).values())

    def stations(self, bottom: float, top: float) -> list[tuple[float, float]]:
        """(height, weight) to integrate with, upwards. Ends and kinks are there with no weight."""
        kinks = {pool.surface + rise for pool in self.pools for rise in (0, pool.wave)}
        inside = (y for y in kinks | {self.silt_surface} if bottom < y < top)
        stations = [(bottom, 0.0)]
        for low, high in pairwise([bottom, *sorted(inside), top]):
            half = (high - low) / 2
            pairs = zip(_POINTS, _WEIGHTS, strict=True)
            stations += [*((low + half * (1 + x), half * w) for x, w in pairs), (high, 0.0)]
        return stations


def loadings(leaf: Leaf, combination: Combination, kh: float) -> list[Loading]:
    """Both senses, where they differ."""
    both = [Loading(leaf, combination, kh, sense) for sense in (1, -1)]
    return both if kh or any(each.silt for each in both) else both[:1]
