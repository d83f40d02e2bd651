"""A solid's reactions, stresses and displacements must agree with its loads and each other."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import PlaneSolid, SolidResponse, StagedStatic
from suimon.model._quads import (
    areas_and_centroids,
    corners_of,
    elastic_stresses,
    mean_gradients,
    strains_from,
)
from suimon.solvers._audit_arrays import require_arrays

_TOLERANCE = 1e-4


def audit_solid(solid: PlaneSolid, analysis: StagedStatic, response: SolidResponse) -> None:
    stages, nodes, elements = len(analysis.stages), len(solid.nodes), len(solid.elements)
    require_arrays(
        response,
        displacements=(stages, nodes, 2),
        stresses=(stages, elements, 3),
        reactions=(stages, nodes, 2),
    )
    if np.abs(response.displacements[:, solid.fixed]).max(initial=0.0) > 1e-9:
        raise SolverError("a support moved")
    areas, centroids = areas_and_centroids(solid.nodes, solid.elements)
    weights = areas[:, None] * (np.zeros(2) if solid.body_forces is None else solid.body_forces)
    places = np.vstack([solid.nodes, centroids]) - solid.nodes.mean(axis=0)
    present, loads = np.zeros((elements, 1)), np.zeros((nodes, 2))
    expected, scale = np.zeros((elements, 3)), 0.0
    gradients = mean_gradients(solid.nodes, solid.elements)
    moves = np.diff(response.displacements, axis=0, prepend=0.0)
    for stage, moved, stresses, reactions in zip(
        analysis.stages, moves, response.stresses, response.reactions, strict=True
    ):
        present[list(stage.removed)], present[list(stage.added)] = 0.0, 1.0
        for load in stage.loads:
            loads[load.node] += load.x, load.y
        imposed = np.zeros(3) if stage.imposed_stresses is None else stage.imposed_stresses
        strained = elastic_stresses(
            solid, strains_from(gradients, corners_of(moved, solid.elements))
        )
        expected = (expected + imposed + strained) * present
        scale = max(scale, np.abs(imposed).max(), np.abs(expected).max())
        forces = np.vstack([loads + reactions * solid.fixed, weights * present])
        _require_balance(places, forces, areas @ stresses, scale * float(np.sqrt(areas.sum())))
        if np.abs(stresses - expected).max() > _TOLERANCE * scale + 1e-9:
            raise SolverError("the stresses do not follow from the displacements")


def _require_balance(places: Array, forces: Array, stress_integral: Array, typical: float) -> None:
    """Equilibrium means Σ f = 0, and Σ f ⊗ x = ∫ σ dA, which includes the balance of moments."""
    allowed = _TOLERANCE * max(np.abs(forces).sum() / 2, 0.01 * typical) + 1e-9
    if (error := np.abs(np.ones(len(forces)) @ forces).max()) > allowed:
        raise SolverError(f"the reactions miss the weight and loads by {error:.3g} kN")
    x, y, shear = stress_integral
    misfit = (forces.T @ places - [[x, shear], [shear, y]]) / [np.abs(p).max() for p in places.T]
    if np.abs(misfit).max() > allowed:
        raise SolverError("the stresses do not balance the weight and loads")
