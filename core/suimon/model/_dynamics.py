"""A linear plane solid in motion, and the analyses of it.

"The ground" is a rigid frame that carries the fixed nodes and the far ends of the dashpots.
Displacements and velocities are relative to it. Under a viscous bottom it moves as the rock's
outcrop would, which is twice the rising wave.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from suimon._arrays import Array, Indices
from suimon.model._solid import PlaneSolid

Terms = tuple[tuple[int, int, float], ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class FullMass:
    """Added mass that couples all of its nodes, as an incompressible fluid does."""

    nodes: Indices
    matrix: Array
    """[2 × node + direction, the same], counting along `nodes`. Symmetric."""
    ground_coupling: Array | None = None
    """[2 × node + direction, the ground's direction]: mass between the nodes and the ground.

    It brings the pressure from walls that move with the ground, such as a reservoir's rigid floor.
    """


@dataclass(frozen=True, kw_only=True, eq=False)
class NormalMass:
    """Added masses, each of which resists only its own node's acceleration along a unit normal."""

    nodes: Indices
    masses: Array
    normals: Array
    """[node, (x, y)]"""
    ground_coupling: Array | None = None
    """As in `FullMass`."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Dashpots:
    """Between nodes and the ground."""

    nodes: Indices
    coefficients: Array
    """[node, (x, y)], in kN s/m."""


@dataclass(frozen=True, kw_only=True)
class Rayleigh:
    """Damping of `mass` × the mass + `stiffness` × the elastic stiffness."""

    mass: float = 0.0
    stiffness: float = 0.0

    @classmethod
    def at_periods(cls, ratio: float, first: float, second: float) -> "Rayleigh":
        """The damping that is `ratio` of critical at both periods."""
        low, high = 2 * math.pi / first, 2 * math.pi / second
        return cls(mass=2 * ratio * low * high / (low + high), stiffness=2 * ratio / (low + high))


@dataclass(frozen=True, kw_only=True, eq=False)
class DynamicSolid:
    """A solid with all its elements present and its body forces left out.

    An element's mass is lumped on its corners in the shares ∫ N dA. An element whose last two
    corners are the same node is a triangle.
    """

    solid: PlaneSolid
    densities: Array
    """[element], in t/m³."""
    added_mass: FullMass | NormalMass | None = None
    damping: tuple[Rayleigh, ...] = ()
    """One for each element, or none at all."""
    added_mass_damping: float = 0.0
    """What `Rayleigh.mass` is to an element, for the added mass."""
    dashpots: Dashpots | None = None

    def __post_init__(self) -> None:
        count = len(self.solid.elements)
        if len(self.densities) != count or len(self.damping) not in (0, count):
            raise ValueError("densities and damping are given element by element")


@dataclass(frozen=True, kw_only=True)
class Modal:
    """The longest natural periods of a `DynamicSolid` on its fixed nodes, without damping."""

    modes: int

    def __post_init__(self) -> None:
        if self.modes < 1:
            raise ValueError("a modal analysis needs at least one mode")


@dataclass(frozen=True, kw_only=True)
class Gauge:
    """A weighted sum whose history is wanted. It has no static part.

    A term is (node, direction, weight) with 0 for x and 1 for y, or (element, component, weight)
    with 0 for σx, 1 for σy and 2 for τxy.
    """

    displacements: Terms = ()
    velocities: Terms = ()
    accelerations: Terms = ()
    """Absolute: the ground's is included."""
    stresses: Terms = ()
    """Elastic, and the mean over the element."""
    stress_rates: Terms = ()
    """Times `Rayleigh.stiffness`, these are the viscous stresses."""


@dataclass(frozen=True, kw_only=True, eq=False)
class StressWatch:
    """Where to keep the extremes of static plus dynamic stress, in the plane, over all states."""

    points: tuple[tuple[int, ...], ...]
    """Each is one element, or several whose stress components are averaged by area."""
    static_stresses: Array
    """[element, (σx, σy, τxy)], for every element of the solid."""
    cohesions: Array
    """[point]"""
    friction_angles: Array
    """[point], in radians."""
    reversed_too: bool = False
    """Asks for `ShakingResponse.reversed_envelopes` as well. A solver may ignore it."""

    def __post_init__(self) -> None:
        if not all(map(len, self.points)):
            raise ValueError("a watched point needs at least one element")


@dataclass(frozen=True, kw_only=True, eq=False)
class VaryingLoad:
    """Nodal forces in a fixed pattern, scaled in each state."""

    nodes: Indices
    forces: Array
    """[node, (x, y)]"""
    factors: Array
    """[state]"""


@dataclass(frozen=True, kw_only=True, eq=False)
class Shaking:
    """The linear response of a `DynamicSolid`, by Newmark's average acceleration at `step`.

    There is one state for each row of `accelerations`. State 0 is rest, so the first row and each
    load's first factor count as zero. For a finer step, interpolate the record.
    """

    accelerations: Array
    """[state, (x, y)]: the ground's."""
    step: float
    loads: tuple[VaryingLoad, ...] = ()
    gauges: tuple[Gauge, ...] = ()
    watch: StressWatch | None = None
    snapshots: tuple[int, ...] = ()
    """States whose whole fields are wanted."""
    method: Literal["auto", "direct"] = "auto"
    """With "auto" a solver may use a reduced model whose estimated error meets `tolerance`."""
    tolerance: float = 1e-3
    """As a share of the greatest dynamic stress, and of the greatest gauged acceleration."""

    def __post_init__(self) -> None:
        states = len(self.accelerations)
        if states < 2 or self.accelerations.shape != (states, 2) or not self.step > 0:
            raise ValueError("shaking needs x and y in two states or more, a positive step apart")
        if any(load.factors.shape != (states,) for load in self.loads):
            raise ValueError("each load needs one factor for each state")
        histories = self.accelerations, *(load.factors for load in self.loads)
        if not all(np.isfinite(history).all() for history in histories):
            raise ValueError("the shaking contains NaN or infinity")
        if any(not 0 <= state < states for state in self.snapshots):
            raise ValueError("a snapshot is asked of a state that does not exist")
