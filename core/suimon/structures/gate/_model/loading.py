"""The pressure on the leaf against height, positive from the front."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from suimon._messages import Text, say
from suimon.actions import _water as water
from suimon.actions._inertia import inertia_force
from suimon.actions._silt import silt_pressure
from suimon.structures.gate._input.loads import Combination
from suimon.structures.gate._model.leaf import DIRECTION_FROM, Leaf
from suimon.structures.gate._model.placed_loads import Added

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
    """One combination, with all that can act either way acting in the direction `sense`.

    A load on part of the width relieves only that part, so of those only the ones that push in
    `local_sense` act.
    """

    def __init__(
        self,
        leaf: Leaf,
        combination: Combination,
        kh: float,
        sense: int,
        added: Sequence[Added] = (),
        local_sense: int = 0,
    ) -> None:
        gate = leaf.gate
        self._has_local, self._local_sense = any(each.is_local for each in added), local_sense
        self.added = [each for each in added if not each.is_local or each.sign == local_sense]
        self.leaf, self.combination, self.kh, self.sense = leaf, combination, kh, sense
        self.unit_weight = gate.water.unit_weight_kN_m3 or water.WATER_UNIT_WEIGHT
        self.pools = (
            self._pool(1, combination.front_m, gate.water.front_bed_m),
            self._pool(-1, combination.back_m, gate.water.back_bed_m),
        )
        self.inertia = inertia_force(kh, gate.weight_kN) / (leaf.width * leaf.height)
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
        if not self._has_local:
            return self._sense_title
        key = {0: "without_local", 1: "local_from_front", -1: "local_from_back"}[self._local_sense]
        return say(f"gate.{key}", loading=self._sense_title)

    @property
    def _sense_title(self) -> Text:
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
        parts["other"] = self.combination.pressure_kPa + sum(a.pressure(height) for a in self.added)
        return parts

    def pressure(self, height: float) -> float:
        """On the skin plate, under any local load."""
        return sum(self.components(height).values())

    def girder_pressure(self, height: float) -> float:
        """Over the whole width."""
        return self.pressure(height) - sum(
            (1 - a.equivalent) * a.pressure(height) for a in self.added
        )

    def stations(self, bottom: float, top: float) -> list[tuple[float, float]]:
        """(height, weight) to integrate with, upwards. Ends and kinks are there with no weight."""
        kinks = {pool.surface + rise for pool in self.pools for rise in (0, pool.wave)}
        kinks = kinks.union(*(each.kinks for each in self.added))
        inside = (y for y in kinks | {self.silt_surface} if bottom < y < top)
        stations = [(bottom, 0.0)]
        for low, high in pairwise([bottom, *sorted(inside), top]):
            half = (high - low) / 2
            pairs = zip(_POINTS, _WEIGHTS, strict=True)
            stations += [*((low + half * (1 + x), half * w) for x, w in pairs), (high, 0.0)]
        return stations


def loadings(
    leaf: Leaf, combination: Combination, kh: float, added: Sequence[Added] = ()
) -> list[Loading]:
    """Both senses, where they differ, each with and without the local loads."""
    has_silt = leaf.gate.silt and combination.silt
    local = [*sorted({each.sign for each in added if each.is_local}, reverse=True), 0]
    senses = (1, -1) if kh or has_silt else (1,)
    return [Loading(leaf, combination, kh, sense, added, k) for sense in senses for k in local]
