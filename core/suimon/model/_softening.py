"""A plane solid that softens in tension, and its shaking.

Neither type derives from a linear one, so no solver can take it for one.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from suimon._arrays import Array
from suimon.model._dynamics import DynamicSolid, Shaking
from suimon.model._inertia import corner_areas


@dataclass(frozen=True, kw_only=True)
class Softening:
    """The stress across a crack against its width, in straight lines from (0, ft) to (wc, 0)."""

    widths: tuple[float, ...]
    stresses: tuple[float, ...]

    def __post_init__(self) -> None:
        widths, stresses = self.widths, self.stresses
        if len(widths) != len(stresses) or len(widths) < 2 or widths[0] or stresses[-1]:
            raise ValueError("a softening curve runs from no width to no stress")
        rises = (b - a for a, b in (*pairwise(widths), *pairwise(stresses[::-1])))
        if not all(0 < rise < math.inf for rise in rises):
            raise ValueError("along a softening curve the width rises and the stress falls")

    @property
    def energy(self) -> float:
        """The area under it."""
        return float(np.diff(self.widths) @ np.convolve(self.stresses, (0.5, 0.5), "valid"))

    def largest_element(self, modulus: float) -> float:
        """The size from which an element would have to shorten as it softens (snap-back)."""
        return modulus / float((-np.diff(self.stresses) / np.diff(self.widths)).max())


@dataclass(frozen=True, kw_only=True, eq=False)
class SofteningSolid:
    """Elastic until the tensile strength is reached, and in compression throughout.

    A crack is smeared over its element's size, unloads towards the origin and bears again when it
    shuts. Damping in proportion to stiffness uses the secant stiffness.
    """

    elastic: DynamicSolid
    curves: tuple[Softening | None, ...]
    """One for each element, and None where it stays elastic."""
    initial_stresses: Array
    """[element, (σx, σy, τxy)]. The loads that balance them go on acting."""

    def __post_init__(self) -> None:
        count = len(self.elastic.solid.elements)
        if len(self.curves) != count or self.initial_stresses.shape != (count, 3):
            raise ValueError("curves and initial stresses are given element by element")

    @property
    def sizes(self) -> Array:
        """[element]: the square root of its area."""
        return np.asarray(np.sqrt(corner_areas(self.elastic.solid).sum(axis=1)))


@dataclass(frozen=True, kw_only=True, eq=False)
class SofteningShaking:
    """The motion, gauges and watch of `shaking` on a `SofteningSolid`, integrated directly.

    A solver may divide a step. One that cannot go on returns the states that it has.
    """

    shaking: Shaking
