"""A frame's geometry, loads and strengths as arrays."""

from collections.abc import Iterable

import numpy as np

from suimon._arrays import Array, Indices
from suimon.model._frame import Frame, NodalLoad

X, Y, ROTATION = range(3)
"""The last axis of a response's displacements."""
DIRECTIONS = {"x": X, "y": Y, "rotation": ROTATION}
AXIAL, SHEAR, MOMENT, END_MOMENT = range(4)
"""The last axis of its forces. A member's MOMENT is at its start; a hinge has no END_MOMENT."""


def node_places(frame: Frame) -> Array:
    """[node, (x, y)]"""
    return np.array([(node.x, node.y) for node in frame.nodes], dtype=float)


def member_geometry(frame: Frame) -> tuple[Indices, Array, Array]:
    """Each member's two nodes, its length and its axis."""
    ends = np.array([(each.start, each.end) for each in frame.members], dtype=int).reshape(-1, 2)
    places = node_places(frame)
    spans = places[ends[:, 1]] - places[ends[:, 0]]
    lengths = np.linalg.norm(spans, axis=1)
    return ends, lengths, spans / lengths[:, None]


def loads_at_nodes(frame: Frame, loads: Iterable[NodalLoad]) -> Array:
    """[node, (x, y, moment)]"""
    forces = np.zeros((len(frame.nodes), 3))
    for load in loads:
        forces[load.node] += load.x, load.y, load.moment
    return forces


def hinge_strengths(frame: Frame, forces: Array) -> Array:
    """[state, hinge]: the strength under each state's axial force, in the sense of its moment."""
    strengths = np.empty(forces.shape[:2])
    for k, hinge in enumerate(frame.hinges):
        axial, moment = forces[:, k, AXIAL], forces[:, k, MOMENT]
        positive = np.interp(axial, hinge.axial_forces, hinge.positive_strengths)
        negative = np.interp(axial, hinge.axial_forces, hinge.negative_strengths)
        strengths[:, k] = np.where(moment >= 0, positive, negative)
    return strengths
