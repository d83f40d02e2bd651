"""A linear structure in space. Each node has (x, y, z) and the rotations about those axes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from suimon._arrays import Array, Indices, Mask

if TYPE_CHECKING:
    from suimon.model._dynamics import Rayleigh


@dataclass(frozen=True, kw_only=True, eq=False)
class Beams:
    """Straight Timoshenko beams of one section. Local x runs from the first node to the second."""

    nodes: Indices
    """[beam, 2]"""
    y_axes: Array
    """[beam, 3]: local y is the part of this that is square to the beam."""
    modulus: float
    shear_modulus: float
    area: float
    shear_areas: tuple[float, float]
    """Along local y and z."""
    torsion: float
    inertias: tuple[float, float]
    """About local y and z."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Shells:
    """Flat four-node plates that stretch and bend."""

    nodes: Indices
    """[shell, 4], round the outline."""
    thickness: float
    modulus: float
    poisson: float
    shear_factor: float = 5 / 6
    """The share of the thickness that resists shear across the plate."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Bricks:
    """Trilinear solids. They share no node with a beam or shell: `Tie`s join the two."""

    nodes: Indices
    """[brick, 8]: one face anticlockwise as seen from the opposite one, then that one alike."""
    modulus: float
    poisson: float
    damping: "Rayleigh | None" = None
    """On their stiffness and their nodes' masses."""


@dataclass(frozen=True, kw_only=True)
class Tie:
    """A node moves in `direction` as a weighted sum of others, which are not tied themselves."""

    node: int
    direction: int
    weights: tuple[tuple[int, float], ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceMass:
    """Added mass that resists acceleration along unit `normals`. A node may appear twice."""

    nodes: Indices
    normals: Array
    """[entry, 3]"""
    masses: Array
    """[entry], or a symmetric [entry, entry] that couples them all."""


@dataclass(frozen=True, kw_only=True, eq=False)
class SpaceModel:
    """What is fixed moves with the ground. Fix the rotations of nodes that only bricks have."""

    nodes: Array
    """[node, 3]"""
    fixed: Mask
    """[node, 6]"""
    masses: Array
    """[node], in each translation. Elements have no mass of their own."""
    beams: tuple[Beams, ...] = ()
    shells: Shells | None = None
    bricks: Bricks | None = None
    ties: tuple[Tie, ...] = ()
    added_mass: SpaceMass | None = None
    damping: "Rayleigh | None" = None
    """On everything but the bricks and their nodes, the added mass included."""

    def __post_init__(self) -> None:
        count = len(self.nodes)
        if self.fixed.shape != (count, 6) or self.masses.shape != (count,):
            raise ValueError("`fixed` and `masses` are given node by node")
        slender = [each.nodes for each in (*self.beams, self.shells) if each is not None]
        if self.bricks and any(np.isin(nodes, self.bricks.nodes).any() for nodes in slender):
            raise ValueError("bricks are joined to beams and shells by ties, not by shared nodes")
