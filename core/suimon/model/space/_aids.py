"""What the types define, as matrices. A vector has six entries for each node in turn."""

from typing import TYPE_CHECKING

import numpy as np

from suimon._arrays import Array
from suimon.model.space._model import Beams, SpaceModel

if TYPE_CHECKING:
    from scipy import sparse


def beam_axes(nodes: Array, beams: Beams) -> tuple[Array, Array]:
    """The lengths, and the unit vectors [beam, local axis, 3]."""
    chords = nodes[beams.nodes[:, 1]] - nodes[beams.nodes[:, 0]]
    lengths = np.linalg.norm(chords, axis=1)
    x = chords / lengths[:, None]
    z = np.cross(x, beams.y_axes)
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    return lengths, np.stack([x, np.cross(z, x), z], axis=1)


def freedoms(model: SpaceModel) -> "sparse.csr_array":
    """[entry, unknown]: how every node follows from the motions that are neither fixed nor tied."""
    from scipy import sparse

    free = ~model.fixed.ravel()
    terms = [
        (6 * tie.node + tie.direction, 6 * node + tie.direction, weight)
        for tie in model.ties
        for node, weight in tie.weights
    ]
    free[[row for row, _, _ in terms]] = False
    terms += [(k, k, 1.0) for k in np.flatnonzero(free).tolist()]
    rows, columns, weights = zip(*terms, strict=True)
    whole = sparse.csc_array((weights, (rows, columns)), shape=(free.size, free.size))
    return sparse.csr_array(whole[:, np.flatnonzero(free)])


class SpaceInertia:
    """The mass and the damping of a model. Its methods take and give [entry, column]."""

    def __init__(self, model: SpaceModel) -> None:
        from scipy import sparse

        self._own = np.outer(model.masses, [1, 1, 1, 0, 0, 0]).reshape(-1, 1)
        size, added = len(self._own), model.added_mass
        self._normals, self._added = sparse.csr_array((0, size)), np.zeros(0)
        if added is not None:
            rows = np.repeat(np.arange(len(added.nodes)), 3)
            columns = (6 * added.nodes[:, None] + np.arange(3)).ravel()
            shape = len(added.nodes), size
            self._normals = sparse.csr_array((added.normals.ravel(), (rows, columns)), shape=shape)
            self._added = added.masses
        self._back = self._normals.T.tocsr()
        general, factors = model.damping, np.zeros((len(model.nodes), 2))
        factors[:] = (general.mass, general.stiffness) if general else 0.0
        if model.bricks is not None:
            solid = model.bricks.damping
            factors[model.bricks.nodes.ravel()] = (solid.mass, solid.stiffness) if solid else 0.0
        self._of_added = general.mass if general else 0.0
        self._of_mass, self._of_stiffness = np.repeat(factors, 6, axis=0).T[:, :, None]

    def forces(self, accelerations: Array) -> Array:
        return self._own * accelerations + self._of_water(accelerations)

    def damping(self, velocities: Array, resistance: Array) -> Array:
        """`resistance` is the stiffness times the velocities."""
        drag = self._of_mass * self._own * velocities + self._of_added * self._of_water(velocities)
        return np.asarray(drag + self._of_stiffness * resistance)

    def ground(self, direction: int) -> Array:
        """[node, 6]: the load of a unit acceleration of the ground."""
        rigid = np.zeros((len(self._own), 1))
        rigid[direction::6] = 1.0
        return -self.forces(rigid).reshape(-1, 6)

    def _of_water(self, motions: Array) -> Array:
        along = self._normals @ motions
        pushed = self._added @ along if self._added.ndim == 2 else self._added[:, None] * along
        return np.asarray(self._back @ pushed)


def as_columns(fields: Array) -> Array:
    """[shape, node, 6] as [entry, shape]."""
    return fields.reshape(len(fields), -1).T
