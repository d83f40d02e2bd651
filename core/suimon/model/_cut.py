"""The force across a cut through a solid, such as a dam's base, from the stresses beside it.

It leaves out the elements' hourglass forces, whose sum along the side of a parallelogram is zero.
"""

from collections.abc import Sequence

import numpy as np

from suimon._arrays import Array, Indices, Mask
from suimon.model._dynamics import DynamicSolid, Gauge, Terms
from suimon.model._inertia import added_mass_matrix, corner_areas, inertia_of, rayleigh_factors
from suimon.model._quads import corner_normals
from suimon.model._solid import PlaneSolid

Chosen = Sequence[int] | Indices


def cut_gauges(model: DynamicSolid, elements: Chosen, nodes: Chosen) -> tuple[Gauge, Gauge]:
    """The force in x and in y that the rest exerts on `elements` through `nodes`.

    It is elastic, viscous and inertial. The added mass on those nodes counts only where they are
    fixed, for elsewhere its pressure acts on both sides of the cut.
    """
    solid = model.solid
    on_cut, weights = _on_cut(solid, elements, nodes), _stress_weights(solid, elements, nodes)
    of_mass, of_stiffness = rayleigh_factors(model)
    shares = corner_areas(solid) * on_cut * model.densities[:, None]
    added = added_mass_matrix(model.added_mass, len(solid.nodes))
    inertia = inertia_of(model)
    coupling = inertia.ground - inertia.mass @ np.tile(np.eye(2), (len(solid.nodes), 1))
    gauges = []
    for direction in (0, 1):
        masses, drag = np.zeros((2, len(solid.nodes), 2))
        np.add.at(masses[:, direction], solid.elements, shares)
        np.add.at(drag[:, direction], solid.elements, shares * of_mass[:, None])
        held = np.array([n for n in np.unique(nodes) if solid.fixed[n].all()], dtype=np.intp)
        wet = added[2 * held + direction].sum(axis=0).reshape(-1, 2)
        # A fixed node's absolute acceleration is the ground's.
        masses[held] += coupling[2 * held + direction]
        gauges.append(
            Gauge(
                velocities=_terms(drag + model.added_mass_damping * wet),
                accelerations=_terms(masses + wet),
                stresses=_terms(weights[direction]),
                stress_rates=_terms(weights[direction] * of_stiffness[:, None]),
            )
        )
    return gauges[0], gauges[1]


def _on_cut(solid: PlaneSolid, elements: Chosen, nodes: Chosen) -> Mask:
    """[element, corner]"""
    chosen = np.isin(np.arange(len(solid.elements)), elements)
    return np.isin(solid.elements, nodes) & chosen[:, None]


def _stress_weights(solid: PlaneSolid, elements: Chosen, nodes: Chosen) -> Array:
    """[direction, element, component]"""
    x, y = np.einsum("ec,eck->ke", _on_cut(solid, elements, nodes), corner_normals(solid))
    return np.stack([np.column_stack([x, 0 * x, y]), np.column_stack([0 * x, y, x])])


def _terms(weights: Array) -> Terms:
    return tuple((int(i), int(j), float(weights[i, j])) for i, j in np.argwhere(weights))
