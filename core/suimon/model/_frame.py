"""A plane frame with small displacements: x is horizontal, y is up, rotations are anticlockwise.

Nodes are referred to by their index. Section forces are (N, V, M): N is positive in compression,
M is positive when it compresses the left side of one who walks from `start` to `end`, and
V = dM/ds along that walk.
"""

import math
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Node:
    """`mass` moves in x only. A fixed node is held in x, y and rotation."""

    x: float
    y: float
    fixed: bool = False
    mass: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Member:
    """An elastic, massless beam without shear deformation."""

    start: int
    end: int
    axial_stiffness: float
    bending_stiffness: float


@dataclass(frozen=True, kw_only=True)
class Hinge:
    """An elastic, perfectly plastic rotational spring between two nodes at one place.

    The nodes translate together; `axis` is the unit vector along the member. The strengths are
    magnitudes, tabulated against rising `axial_forces` and held constant beyond the table.

    In a push-over the strength follows the axial force. In a time history it stays at that of
    `dead_axial_force`, reloading aims at the previous peak, and the unloading stiffness is
    `stiffness` × ductility^(−`unloading_exponent`).
    """

    name: str
    start: int
    end: int
    axis: tuple[float, float]
    stiffness: float
    axial_forces: tuple[float, ...]
    positive_strengths: tuple[float, ...]
    negative_strengths: tuple[float, ...]
    dead_axial_force: float = 0.0
    unloading_exponent: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Spring:
    """An elastic, perfectly plastic spring between two nodes at one place.

    Its force is positive when `end` has moved further in `direction` than `start`. The limits are
    magnitudes.
    """

    start: int
    end: int
    direction: Literal["x", "y", "rotation"]
    stiffness: float
    positive_limit: float = math.inf
    negative_limit: float = math.inf


@dataclass(frozen=True, kw_only=True)
class NodalLoad:
    node: int
    x: float = 0.0
    y: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Frame:
    """Each pair in `rigid_links` moves as one body. Every analysis starts from the dead loads."""

    nodes: tuple[Node, ...]
    members: tuple[Member, ...] = ()
    hinges: tuple[Hinge, ...] = ()
    springs: tuple[Spring, ...] = ()
    rigid_links: tuple[tuple[int, int], ...] = ()
    dead_loads: tuple[NodalLoad, ...] = ()
