"""The statics of a frame whose hinges are turned by given angles, which leaves it linear."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon.model import Frame
from suimon.model._frame_arrays import loads_at_nodes, member_geometry, node_places


@dataclass(frozen=True, eq=False)
class Influence:
    """Each column is one cause."""

    sways: Array
    """[node, cause], in x."""
    hinge_forces: Array
    """[hinge × (N, V, M), cause]"""


def influences(frame: Frame) -> tuple[Influence, Influence, Influence] | None:
    """Of a unit push in x on each node, of a unit turn of each hinge, and of the dead loads.

    None if springs or redundant constraints leave the forces open.
    """
    count, hinges = len(frame.nodes), len(frame.hinges)
    unit = np.eye(3 * count).reshape(count, 3, -1)
    stiffness, constraints = _stiffness(frame, unit), _constraints(frame, unit)
    held = len(constraints)
    if frame.springs or np.linalg.matrix_rank(constraints) < held:
        return None
    loads, imposed = np.zeros((count, 3, count + hinges + 1)), np.zeros((held, count + hinges + 1))
    loads[:, 0, :count] = np.eye(count)
    imposed[2 : 3 * hinges : 3, count:-1] = np.eye(hinges)
    loads[:, :, -1] = loads_at_nodes(frame, frame.dead_loads)
    system = np.block([[stiffness, constraints.T], [constraints, np.zeros((held, held))]])
    solved = np.linalg.solve(system, np.vstack([*loads, imposed]))
    sways, forces = solved[: 3 * count : 3], solved[3 * count :][: 3 * hinges]
    pushed, turned, dead = (
        Influence(sways[:, causes], forces[:, causes])
        for causes in (slice(count), slice(count, -1), slice(-1, None))
    )
    return pushed, turned, dead


def _stiffness(frame: Frame, unit: Array) -> Array:
    """`unit` is [node, direction, unknown], and picks one unknown."""
    ends, lengths, axes = member_geometry(frame)
    sections = [(each.axial_stiffness, each.bending_stiffness) for each in frame.members]
    axial, bending = np.reshape(sections, (-1, 2)).T / lengths
    (cos, sin), (x, y, _) = axes.T, (unit[ends[:, 1]] - unit[ends[:, 0]]).transpose(1, 2, 0)
    stretch, chord = cos * x + sin * y, (cos * y - sin * x) / lengths
    start, end = (unit[nodes, 2].T - chord for nodes in ends.T)
    moments = bending * (4 * start + 2 * end), bending * (2 * start + 4 * end)
    return np.asarray(axial * stretch @ stretch.T + moments[0] @ start.T + moments[1] @ end.T)


def _constraints(frame: Frame, unit: Array) -> Array:
    """The hinges' come first, signed so that their multipliers are N, V and M."""
    rows, places = [], node_places(frame)
    for hinge in frame.hinges:
        (cos, sin), (x, y, turn) = hinge.axis, unit[hinge.end] - unit[hinge.start]
        rows += [-cos * x - sin * y, sin * x - cos * y, turn]
    for first, second in frame.rigid_links:
        dx, dy = places[second] - places[first]
        rows += list(unit[second] - unit[first] - np.outer((-dy, dx, 0), unit[first, 2]))
    rows += [row for k, node in enumerate(frame.nodes) if node.fixed for row in unit[k]]
    return np.reshape(rows, (-1, unit.shape[2]))
