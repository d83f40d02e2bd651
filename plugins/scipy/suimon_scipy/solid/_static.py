"""Building and loading a solid in stages."""

import numpy as np

from suimon._arrays import Array
from suimon.model import PlaneSolid, SolidResponse, StagedStatic, corner_areas
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._elements import elements_of
from suimon_scipy.solid._factor import factorise
from suimon_scipy.solid._memory import memory_of


def staged_static(solid: PlaneSolid, analysis: StagedStatic, deadline: Deadline) -> SolidResponse:
    (elements, moduli), memory = elements_of(solid), memory_of(solid)
    count, fixed = len(solid.elements), solid.fixed.ravel()
    body_forces = np.zeros((count, 2)) if solid.body_forces is None else solid.body_forces
    # What each element needs from its nodes. It counts only while the element is present.
    needed = -(corner_areas(solid)[:, :, None] * body_forces[:, None]).reshape(count, 8)
    present, stresses = np.zeros(count), np.zeros((count, 3))
    loads, displacements = np.zeros((2, elements.size))
    states, solve = [], None

    def unbalanced() -> Array:
        forces = (needed * present[:, None]).ravel()
        return loads - np.bincount(elements.unknowns.ravel(), forces, elements.size)

    for number, stage in enumerate(analysis.stages, 1):
        deadline.check()
        present[list(stage.removed)], present[list(stage.added)] = 0.0, 1.0
        for load in stage.loads:
            loads[2 * load.node : 2 * load.node + 2] += load.x, load.y
        if stage.imposed_stresses is not None:
            imposed = stage.imposed_stresses * present[:, None]
            stresses += imposed
            needed += np.einsum("e,es,esu->eu", elements.areas, imposed, elements.strains)
        free = np.zeros(elements.size, dtype=bool)
        free[elements.unknowns[present > 0]] = True
        free &= ~fixed
        moved = np.zeros(elements.size)
        if free.any():
            if solve is None or len(stage.added) or len(stage.removed):
                stiffness = elements.stiffness(moduli * present)
                solve = factorise(stiffness, f"at stage {number}", memory, free)
            moved[free] = solve(unbalanced()[free])
        local = moved.take(elements.unknowns) * (moduli * present)[:, None]
        needed += np.einsum("euv,ev->eu", elements.stiffnesses, local)
        stresses = (stresses + np.einsum("esu,eu->es", elements.stresses, local)) * present[:, None]
        displacements = displacements + moved
        states.append((displacements, stresses.copy(), -unbalanced() * fixed))
    nodal = len(states), len(solid.nodes), 2
    return SolidResponse(
        displacements=np.reshape([state[0] for state in states], nodal),
        stresses=np.reshape([state[1] for state in states], (len(states), count, 3)),
        reactions=np.reshape([state[2] for state in states], nodal),
    )
