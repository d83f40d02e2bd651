"""What a solver gives back. The first axis of each array is the state; state 0 is dead load."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True, kw_only=True, eq=False)
class StaticResponse:
    load_factors: Array
    displacements: Array
    """[state, node, (x, y, rotation)]"""
    member_forces: Array
    """[state, member, (N, V, M at the start, M at the end)]"""
    hinge_forces: Array
    """[state, hinge, (N, V, M)]"""
    hinge_rotations: Array
    """[state, hinge]: the end's rotation less the start's, elastic part included."""
    spring_forces: Array
    """[state, spring]"""
    reactions: Array
    """[state, (x, y, moment about the origin)]: what all the supports exert on the frame."""
    log: tuple[str, ...] = ()
    """One line for each convergence retry."""


@dataclass(frozen=True, kw_only=True, eq=False)
class HistoryResponse:
    gauge: Array
    """[state], relative to the ground."""
    hinge_forces: Array
    hinge_rotations: Array
    dead_reactions: Array
    """(x, y, moment about the origin) before the shaking."""
    log: tuple[str, ...] = ()


Response = StaticResponse | HistoryResponse
