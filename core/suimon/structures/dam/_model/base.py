"""What acts on the base in each state, and what resists sliding there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array, Mask
from suimon._units import MPA
from suimon.actions._water import hydrostatic_pressure
from suimon.codes.dam._strength import safety_factor
from suimon.codes.dam._uplift import mean_uplifts
from suimon.structures.dam._model.mesh import DamMesh

# Of the mean pressure at rest. An open crack has no tension to show, only next to no compression.
_OPEN_BELOW = 0.05


@dataclass(frozen=True, eq=False)
class Base:
    mesh: DamMesh
    horizontal: Array
    """[state]: the dam's push on the rock, downstream."""
    vertical: Array
    """[state]: its downward push, before uplift."""
    normal: Array
    """[state, element on the base]: σy."""
    shear: Array
    """The same for τxy."""
    times: Array | None = None
    """[state], or None at rest."""
    softened: Mask | None = None
    """[state, element]: whether it has softened by then. None in a linear analysis."""

    @cached_property
    def edges(self) -> Array:
        """Of the elements, from the heel."""
        x = self.mesh.nodes[self.mesh.base, 0]
        return np.asarray(x - x[0])

    @cached_property
    def uplifts(self) -> Array:
        dam = self.mesh.section.dam
        full, uplift = hydrostatic_pressure(dam.water_depth_m), dam.uplift
        drain = (uplift.drain_m, (uplift.drain_ratio or 0) * full) if uplift.drain_m else None
        return mean_uplifts(self.edges, uplift.heel_ratio * full, drain)

    @property
    def uplift(self) -> float:
        return float(self.uplifts @ np.diff(self.edges))

    @cached_property
    def contact(self) -> Array:
        """[state, element]: the compression that is left after uplift."""
        return -self.normal - self.uplifts

    @cached_property
    def margins(self) -> Array:
        """[state, (the heel, the middle of each element, the toe)]: negative in tension."""
        inner = self.contact
        if self.softened is not None:
            inner = inner - self.softened * _OPEN_BELOW * self.vertical[0] / self.edges[-1]
        ends, widths = [], np.diff(self.edges)
        for last, before in ((0, 1), (-1, -2)):
            reach = widths[last] / (widths[last] + widths[before])
            ends.append(inner[:, last] + reach * (inner[:, last] - inner[:, before]))
        return np.column_stack([ends[0], inner, ends[1]])

    @cached_property
    def tension_lengths(self) -> Array:
        return self.lengths_below_zero(self.margins)

    def lengths_below_zero(self, margins: Array) -> Array:
        """[state], with straight lines between `margins`."""
        places = np.concatenate([[0], (self.edges[1:] + self.edges[:-1]) / 2, self.edges[-1:]])
        below, size = np.maximum(-margins, 0.0), np.abs(margins)
        shares = (below[:, 1:] + below[:, :-1]) / np.maximum(size[:, 1:] + size[:, :-1], 1e-12)
        return np.asarray(shares @ np.diff(places))

    def time_of(self, state: int) -> float | None:
        return None if self.times is None else float(self.times[state])


class Sliding:
    """With the bond's strength over `length` from the heel, except where it has softened.

    Tension counts against friction.
    """

    def __init__(self, base: Base, length: float) -> None:
        dam = base.mesh.section.dam
        self.base, self.length, self.friction = base, length, dam.base_friction or 0.0
        self.cohesion = dam.bond.shear_strength_MPa * MPA if dam.bond else 0.0
        self.bonded_friction = dam.bond.friction if dam.bond else self.friction
        self._bonded = np.broadcast_to(np.diff(np.minimum(base.edges, length)), base.normal.shape)
        self.lengths: Array = np.full(len(base.normal), length)
        """[state]: what is still bonded."""
        if base.softened is not None:
            self._bonded = self._bonded * ~base.softened
            self.lengths = self._bonded.sum(axis=1)
        self.on_bond: Array = np.einsum("se,se->s", base.contact, self._bonded)
        self.beyond_bond: Array = base.vertical - base.uplift - self.on_bond
        self.resistance: Array = (
            self.friction * self.beyond_bond
            + self.bonded_friction * self.on_bond
            + self.cohesion * self.lengths
        )
        self.factors = safety_factor(self.resistance, base.horizontal)
        self.worst = int(self.factors.argmin())

    def local_factors(self, state: int) -> Array:
        """[element], and 0 where nothing resists."""
        share, contact = self._bonded[state] / np.diff(self.base.edges), self.base.contact[state]
        bonded = self.cohesion + self.bonded_friction * contact
        resistance = share * bonded + (1 - share) * self.friction * contact
        return safety_factor(np.maximum(resistance, 0.0), self.base.shear[state])
