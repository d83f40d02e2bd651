"""The mass of a solid in motion, as matrices over its unknowns 2 × node + direction."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from suimon._arrays import Array
from suimon.model._dynamics import DynamicSolid, FullMass, NormalMass
from suimon.model._quads import AHEAD, BEHIND, corners_of, unknowns_of
from suimon.model._solid import PlaneSolid


@dataclass(frozen=True, eq=False)
class Inertia:
    """Fixed nodes are included."""

    mass: sparse.csr_array
    damping: sparse.csr_array
    """The dashpots and the part that is proportional to mass."""
    ground: Array
    """[unknown, direction]: the ground's acceleration loads the solid by minus this times it."""


def inertia_of(model: DynamicSolid) -> Inertia:
    count = len(model.solid.nodes)
    own = sparse.diags_array(np.repeat(nodal_sums(model.solid, model.densities), 2))
    added = added_mass_matrix(model.added_mass, count)
    drag = np.repeat(nodal_sums(model.solid, model.densities * rayleigh_factors(model)[0]), 2)
    if model.dashpots is not None:
        np.add.at(drag, unknowns_of(model.dashpots.nodes), model.dashpots.coefficients.ravel())
    mass = sparse.csr_array(own + added)
    ground = mass @ np.tile(np.eye(2), (count, 1))
    if model.added_mass is not None and model.added_mass.ground_coupling is not None:
        np.add.at(ground, unknowns_of(model.added_mass.nodes), model.added_mass.ground_coupling)
    damping = sparse.csr_array(sparse.diags_array(drag) + model.added_mass_damping * added)
    return Inertia(mass, damping, ground)


def added_mass_matrix(added: FullMass | NormalMass | None, node_count: int) -> sparse.csr_array:
    shape = 2 * node_count, 2 * node_count
    if added is None or not len(added.nodes):
        return sparse.csr_array(shape)
    if isinstance(added, FullMass):
        local = sparse.coo_array(added.matrix)
    else:
        blocks = np.einsum("k,ki,kj->kij", added.masses, added.normals, added.normals)
        starts = np.arange(len(blocks) + 1)
        local = sparse.bsr_array((blocks, starts[:-1], starts)).tocoo()
    unknowns = unknowns_of(added.nodes)
    return sparse.csr_array((local.data, (unknowns[local.row], unknowns[local.col])), shape=shape)


def rayleigh_factors(model: DynamicSolid) -> Array:
    """[(of mass, of stiffness), element]"""
    if not model.damping:
        return np.zeros((2, len(model.solid.elements)))
    return np.array([[r.mass for r in model.damping], [r.stiffness for r in model.damping]], float)


def corner_areas(solid: PlaneSolid) -> Array:
    """[element, corner]: ∫ N dA."""
    x, y = corners_of(solid.nodes, solid.elements)
    crossed = (x[AHEAD] - x) * (y[BEHIND] - y) - (y[AHEAD] - y) * (x[BEHIND] - x)
    return np.ascontiguousarray((crossed.sum(axis=0) / 24 + crossed / 12).T)


def nodal_sums(solid: PlaneSolid, per_area: Array) -> Array:
    """[node]: each element's quantity, lumped on its corners."""
    shares = corner_areas(solid) * per_area[:, None]
    return np.bincount(solid.elements.ravel(), shares.ravel(), len(solid.nodes)).astype(float)
