"""The analyses of a `SpaceModel`, and their responses."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceStatic:
    loads: Array
    """[node, 6]"""


@dataclass(frozen=True, kw_only=True)
class SpaceModal:
    """The longest natural periods, without damping."""

    modes: int

    def __post_init__(self) -> None:
        if self.modes < 1:
            raise ValueError("a modal analysis needs at least one mode")


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceShaking:
    """Motion from rest under fixed patterns of force, by Newmark's average acceleration.

    Motion is relative to the ground, whose own acceleration is a load: see `SpaceInertia.ground`.
    """

    forces: Array
    """[load, node, 6]"""
    factors: Array
    """[state, load]. The first row is zero."""
    step: float

    def __post_init__(self) -> None:
        if len(self.factors) < 3 or self.factors.shape[1:] != self.forces.shape[:1]:
            raise ValueError("shaking needs a factor for each load in three states or more")
        if self.factors[0].any() or not np.isfinite(self.factors).all() or not self.step > 0:
            raise ValueError("shaking needs finite factors that start at zero, and a positive step")


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceShapes:
    """Deformed shapes, with the elastic forces in each. A `SpaceStatic` is answered with one."""

    displacements: Array
    """[shape, node, 6]"""
    resistance: Array
    """[shape, node, 6]: what each node exerts on its elements. Less its load, the reaction."""
    beam_forces: Array
    """[shape, beam, end, 6]: what the nodes exert on each beam, in its local axes.

    Beams are counted through `SpaceModel.beams` in order.
    """


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceModes:
    periods: Array
    """[mode], longest first."""
    shapes: SpaceShapes
    """Each of unit generalised mass."""


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceHistory:
    """Every state as a weighted sum of a few shapes, which the solver chooses."""

    shapes: SpaceShapes
    displacements: Array
    """[state, shape]"""
    accelerations: Array
    """[state, shape], relative to the ground."""


SpaceAnalysis = SpaceStatic | SpaceModal | SpaceShaking
SpaceResponse = SpaceShapes | SpaceModes | SpaceHistory
