"""Staged construction. Each stage is a linear run of the elements that are then present."""

from dataclasses import replace

import numpy as np

from suimon.model import PlaneSolid, SolidResponse, StagedStatic, corner_areas, stress_matrix
from suimon.solvers import report_progress
from suimon_calculix._ccx import Array, Ccx, nodal_tables
from suimon_calculix._deck import Deck


def staged_static(solid: PlaneSolid, analysis: StagedStatic, ccx: Ccx) -> SolidResponse:
    count, stages, elements = len(solid.elements), len(analysis.stages), solid.elements
    response = SolidResponse(
        displacements=np.zeros((stages, *solid.nodes.shape)),
        stresses=np.zeros((stages, count, 3)),
        reactions=np.zeros((stages, *solid.nodes.shape)),
    )
    body_forces = np.zeros((count, 2)) if solid.body_forces is None else solid.body_forces
    # [element, corner, (x, y)]: what each exerts unstrained, and where its corners were then.
    exerted, joined_at = (
        corner_areas(solid)[..., None] * body_forces[:, None],
        np.zeros((count, 4, 2)),
    )
    present, stresses, to_stresses = (
        np.zeros(count, bool),
        np.zeros((count, 3)),
        stress_matrix(solid),
    )
    displacements, unbalanced = np.zeros((2, *solid.nodes.shape))

    for number, stage in enumerate(analysis.stages):
        if gone := [element for element in set(stage.removed) if present[element]]:
            strained = displacements[elements[gone]] - joined_at[gone]
            released = _resistance(solid, gone, strained, ccx) - exerted[gone]
            np.add.at(unbalanced, elements[gone], released)
        added = list(stage.added)
        present[gone], present[added] = False, True
        joined_at[added] = displacements[elements[added]]
        np.add.at(unbalanced, elements[added], exerted[added])
        for load in stage.loads:
            unbalanced[load.node] += load.x, load.y
        if stage.imposed_stresses is not None:
            imposed = stage.imposed_stresses * present[:, None]
            pushes = _corner_forces(solid, imposed)
            stresses, exerted = stresses + imposed, exerted + pushes
            np.add.at(unbalanced, elements, pushes)
        if (loads := unbalanced * ~solid.fixed)[elements[present]].any():
            moved, resisted = _run(Deck(solid, present), loads, ccx)
            displacements, unbalanced = displacements + moved, unbalanced - resisted
            stresses += (to_stresses @ moved.ravel()).reshape(count, 3)
        stresses *= present[:, None]
        response.displacements[number], response.stresses[number] = displacements, stresses
        response.reactions[number] = -unbalanced * solid.fixed
        report_progress((number + 1) / stages)
    return response


def _run(deck: Deck, loads: Array, ccx: Ccx) -> tuple[Array, Array]:
    """The displacements, and the forces that the nodes exert on the elements."""
    deck.card("*STEP")
    deck.card("*STATIC")
    rows = [(2 * k + 1, axis + 1, loads[k, axis]) for k in deck.nodes for axis in (0, 1)]
    if rows := [row for row in rows if row[2]]:
        deck.card("*CLOAD", rows)
    deck.card("*NODE PRINT, NSET=FACES", [("U", "RF")])
    deck.card("*END STEP")
    printed = ccx.run(deck.text())
    moved, forces = (nodal_tables(printed, name)[-1] for name in ("displacements", "forces"))
    return deck.on_both_faces(moved)[:, 0], deck.on_both_faces(forces).sum(axis=1)


def _resistance(solid: PlaneSolid, chosen: list[int], strained: Array, ccx: Ccx) -> Array:
    """[chosen, corner, (x, y)]: the forces that hold each element, cut loose, in its shape."""
    corners = solid.elements[chosen]
    own = np.arange(corners.size).reshape(corners.shape)
    own[:, 3] -= corners[:, 2] == corners[:, 3]
    loose = replace(
        solid,
        nodes=solid.nodes[corners.ravel()],
        elements=own,
        materials=tuple(solid.materials[element] for element in chosen),
        fixed=np.ones((corners.size, 2), dtype=bool),
    )
    deck = Deck(loose, np.ones(len(chosen), dtype=bool), strained.reshape(-1, 2))
    return _run(deck, np.zeros(loose.nodes.shape), ccx)[1].reshape(strained.shape)


def _corner_forces(solid: PlaneSolid, stresses: Array) -> Array:
    """[element, corner, (x, y)]: what a uniform stress in each element exerts on its nodes."""
    corners = solid.nodes[solid.elements]
    across = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    inwards = across[..., ::-1] * (-0.5, 0.5)
    return np.asarray(inwards @ stresses[:, [[0, 2], [2, 1]]])
