"""The equations of motion of a solid, over its free unknowns."""

import numpy as np

from suimon._arrays import Array
from suimon.model import DynamicSolid, inertia_of, stress_matrix
from suimon_scipy.solid._elements import elements_of
from suimon_scipy.solid._memory import memory_of

_LOCKING_POISSON = 0.4


class SolidSystem:
    def __init__(self, model: DynamicSolid) -> None:
        elements, moduli = elements_of(model.solid, plain_up_to=_LOCKING_POISSON)
        self.has_dashpots = model.dashpots is not None
        self.memory = memory_of(model.solid)
        self.inertia = inertia_of(model)
        self._node_count = len(model.solid.nodes)
        used = np.bincount(elements.unknowns.ravel(), minlength=elements.size) > 0
        self.free = free = np.flatnonzero(used & ~model.solid.fixed.ravel())
        viscosities = moduli * ([each.stiffness for each in model.damping] or 0.0)
        self.mass = self.inertia.mass[free][:, free]
        self.damping = (self.inertia.damping + elements.stiffness(viscosities))[free][:, free]
        self.stiffness = elements.stiffness(moduli)[free][:, free]
        self.stresses = stress_matrix(model.solid)[:, free]

    def at_nodes(self, values: Array) -> Array:
        """[node, (x, y)]"""
        whole = np.zeros(2 * self._node_count)
        whole[self.free] = values
        return whole.reshape(-1, 2)
