"""The equations of motion of a solid, over its free unknowns."""

import numpy as np

from suimon.model import DynamicSolid, inertia_of, stress_matrix
from suimon_scipy.solid._elements import Array, Elements

_LOCKING_POISSON = 0.4


class System:
    def __init__(self, model: DynamicSolid) -> None:
        elements = Elements(model.solid, plain_up_to=_LOCKING_POISSON)
        self.inertia = inertia_of(model)
        self._node_count = len(model.solid.nodes)
        self.free = free = np.setdiff1d(elements.unknowns, np.flatnonzero(model.solid.fixed))
        viscosities = np.array([each.stiffness for each in model.damping], dtype=float)
        self.mass = self.inertia.mass[free][:, free]
        self.damping = (self.inertia.damping + elements.stiffness(viscosities))[free][:, free]
        self.stiffness = elements.stiffness(np.ones(len(elements.areas)))[free][:, free]
        self.stresses = stress_matrix(model.solid)[:, free]

    def at_nodes(self, values: Array) -> Array:
        """[node, (x, y)]"""
        whole = np.zeros(2 * self._node_count)
        whole[self.free] = values
        return whole.reshape(-1, 2)
