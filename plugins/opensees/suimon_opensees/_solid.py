"""A staged plane solid as plain arguments for its driver, and the output as a response."""

from typing import Any

import numpy as np

from suimon.model import PlaneSolid, SolidResponse, Stage, StagedStatic, corner_areas


def plan_solid(solid: PlaneSolid, analysis: StagedStatic) -> dict[str, Any]:
    held = np.flatnonzero(solid.fixed.any(axis=1))
    leaving = [int(element) for stage in analysis.stages for element in stage.removed]
    return {
        "plane": solid.plane,
        "nodes": solid.nodes.astype(float).tolist(),
        "supports": np.column_stack([held, solid.fixed[held]]).tolist(),
        "elements": solid.elements.tolist(),
        "materials": [(float(m.modulus), float(m.poisson)) for m in solid.materials],
        "stages": [
            _stage(solid, stage, imposed, leaving)
            for stage, imposed in zip(analysis.stages, _imposed(solid, analysis), strict=True)
        ],
    }


def to_solid_response(
    solid: PlaneSolid, analysis: StagedStatic, output: list[dict[str, Any]]
) -> SolidResponse:
    def increments(name: str, width: int) -> Any:
        return np.reshape([stage[name] for stage in output], (len(output), -1, width))

    # ∫ σ dA = Σ f ⊗ x over an element's corners, whatever its formulation.
    corners = solid.nodes[solid.elements] - solid.nodes[solid.elements[:, :1]]
    forces = increments("forces", 8).reshape(len(output), -1, 4, 2)
    integrals = np.einsum("seci,ecj->seij", forces, corners)[..., (0, 1, 0), (0, 1, 1)]
    means = integrals / corner_areas(solid).sum(axis=1, keepdims=True)
    stresses = np.cumsum(means + _imposed(solid, analysis), axis=0)
    return SolidResponse(
        displacements=np.cumsum(increments("displacements", 2), axis=0),
        stresses=stresses * _presence(solid, analysis),
        reactions=np.cumsum(increments("reactions", 2), axis=0) * solid.fixed,
    )


def _presence(solid: PlaneSolid, analysis: StagedStatic) -> Any:
    """[stage, element, 1]"""
    present = np.zeros((len(analysis.stages), len(solid.elements), 1))
    for k, stage in enumerate(analysis.stages):
        present[k:, list(stage.removed)], present[k:, list(stage.added)] = 0.0, 1.0
    return present


def _imposed(solid: PlaneSolid, analysis: StagedStatic) -> Any:
    """[stage, element, stress]"""
    imposed = np.zeros((len(analysis.stages), len(solid.elements), 3))
    for k, stage in enumerate(analysis.stages):
        if stage.imposed_stresses is not None:
            imposed[k] = stage.imposed_stresses
    return imposed * _presence(solid, analysis)


def _stage(solid: PlaneSolid, stage: Stage, imposed: Any, leaving: list[int]) -> dict[str, Any]:
    """bbarQuad takes no initial stress or weight, so ∫ (Bᵀσ − Nᵀb) dA goes to the nodes."""
    corners = solid.nodes[solid.elements]
    dx, dy = np.moveaxis(np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1), 2, 0) / 2
    x, y, shear = imposed.T[:, :, None]
    forces = np.stack([x * dy - shear * dx, shear * dy - y * dx], axis=2)
    if solid.body_forces is not None:
        added = list(stage.added)
        forces[added] -= corner_areas(solid)[added, :, None] * solid.body_forces[added, None]
    loads = np.zeros((len(solid.nodes), 2))
    np.subtract.at(loads, solid.elements, forces)
    for load in stage.loads:
        loads[load.node] += load.x, load.y
    return {
        "added": list(map(int, stage.added)),
        "removed": list(map(int, stage.removed)),
        "loads": [(node, fx, fy) for node, (fx, fy) in enumerate(loads.tolist()) if fx or fy],
        "releases": [(k, forces[k].ravel().tolist()) for k in leaving if forces[k].any()],
    }
