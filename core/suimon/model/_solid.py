"""A plane solid with small displacements: x is horizontal and y is up.

Nodes and elements are referred to by their index. Stresses are (σx, σy, τxy), positive in
tension, and forces are for one metre of thickness.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from suimon._arrays import Array, Indices, Mask
from suimon.model._frame import NodalLoad


@dataclass(frozen=True, kw_only=True)
class Elastic:
    """Isotropic. `poisson` may come as close to 0.5 as undrained soil does."""

    modulus: float
    poisson: float


@dataclass(frozen=True, kw_only=True, eq=False)
class PlaneSolid:
    """Four-node elements. A solver must use a kind that does not lock at constant volume.

    An element whose last two corners are the same node is a triangle.
    Two elements may share all their nodes, as soil that is dug out and its backfill do.
    """

    nodes: Array
    """[node, (x, y)]"""
    elements: Indices
    """[element, corner]: nodes, anticlockwise."""
    materials: tuple[Elastic, ...]
    """One for each element."""
    fixed: Mask
    """[node, (x, y)]"""
    body_forces: Array | None = None
    """[element, (x, y)]: for each unit of volume, while the element is present."""
    plane: Literal["strain", "stress"] = "strain"

    @property
    def _elasticity(self) -> Array:
        """[(modulus, Poisson's ratio), element]"""
        # A script may give a list, and edit it between jobs.
        is_frozen = isinstance(self.materials, tuple)
        return self._frozen_elasticity if is_frozen else _constants_of(self.materials)

    @cached_property
    def _frozen_elasticity(self) -> Array:
        return _constants_of(self.materials)


def _constants_of(materials: tuple[Elastic, ...]) -> Array:
    return np.array([[m.modulus for m in materials], [m.poisson for m in materials]], dtype=float)


@dataclass(frozen=True, kw_only=True, eq=False)
class Stage:
    """What changes in one stage. Its loads and stresses stay through the later ones."""

    added: tuple[int, ...] = ()
    """Elements that join free of stress, and whose body forces start to act. Each joins once."""
    removed: tuple[int, ...] = ()
    """Elements that leave, releasing all that they exerted on the rest."""
    loads: tuple[NodalLoad, ...] = ()
    """Without moments."""
    imposed_stresses: Array | None = None
    """[element, stress]: what each present element would gain if its nodes were held."""


@dataclass(frozen=True, kw_only=True)
class StagedStatic:
    """Build and load a `PlaneSolid`, which starts with no element present. One state a stage."""

    stages: tuple[Stage, ...]
