"""The assembled equations of a model in three dimensions."""

import numpy as np
from scipy import sparse

from suimon._arrays import Array, Indices
from suimon.model.space import SpaceInertia, SpaceModel, SpaceShapes, freedoms
from suimon_scipy.solid._factor import factorise
from suimon_scipy.solid._memory import Memory
from suimon_scipy.space._elements import beam_matrices, brick_stiffness, shell_stiffness


class SpaceSystem:
    """Its vectors are [unknown, column]."""

    def __init__(self, model: SpaceModel) -> None:
        blocks, self._recovery = [], []
        for beams in model.beams:
            local, turn = beam_matrices(model.nodes, beams)
            entries = _entries(beams.nodes, 6)
            self._recovery.append((entries, local @ turn))
            blocks.append((entries, turn.swapaxes(1, 2) @ local @ turn))
        if shells := model.shells:
            blocks.append((_entries(shells.nodes, 6), shell_stiffness(model.nodes, shells)))
        if bricks := model.bricks:
            blocks.append((_entries(bricks.nodes, 3), brick_stiffness(model.nodes, bricks)))
        size = model.fixed.size
        self._whole = sparse.csr_array((size, size))
        for entries, matrices in blocks:
            rows, columns = np.broadcast_arrays(entries[:, :, None], entries[:, None, :])
            places = rows.ravel(), columns.ravel()
            self._whole += sparse.csr_array((matrices.ravel(), places), shape=(size, size))
        self._spread, self._inertia = freedoms(model), SpaceInertia(model)
        self._gather = self._spread.T.tocsr()
        self.stiffness = sparse.csr_array(self._gather @ self._whole @ self._spread)
        self.solve = factorise(self.stiffness, "in three dimensions", Memory(len(model.nodes)))
        self.own_mass = self._gather @ np.outer(model.masses, [1, 1, 1, 0, 0, 0]).ravel()

    def loads(self, forces: Array) -> Array:
        """From [load, node, 6]."""
        return np.asarray(self._gather @ forces.reshape(len(forces), -1).T)

    def mass(self, vectors: Array) -> Array:
        return np.asarray(self._gather @ self._inertia.forces(self._spread @ vectors))

    def damping(self, vectors: Array) -> Array:
        whole = self._spread @ vectors
        return np.asarray(self._gather @ self._inertia.damping(whole, self._whole @ whole))

    def shapes(self, vectors: Array) -> SpaceShapes:
        whole, count = self._spread @ vectors, vectors.shape[1]
        forces = [matrices @ whole[entries] for entries, matrices in self._recovery]
        at_ends = np.concatenate([np.zeros((0, 12, count)), *forces]).transpose(2, 0, 1)
        return SpaceShapes(
            displacements=whole.T.reshape(count, -1, 6),
            resistance=(self._whole @ whole).T.reshape(count, -1, 6),
            beam_forces=at_ends.reshape(count, at_ends.shape[1], 2, 6),
        )


def _entries(nodes: Indices, each: int) -> Indices:
    return np.asarray(6 * nodes[:, :, None] + np.arange(each)).reshape(len(nodes), -1)
