"""Natural modes. The contract lumps the mass, so it is all in point masses and none in bricks."""

from collections.abc import Iterator

import numpy as np

from suimon.model import (
    DynamicSolid,
    FullMass,
    Modal,
    ModalResponse,
    NormalMass,
    PlaneSolid,
    corner_areas,
)
from suimon.solvers import SolverError, modal_response
from suimon_calculix._ccx import Array, Ccx, eigenvalues, nodal_tables
from suimon_calculix._deck import Deck, Term

# Its iteration can miss the second of two equal modes near the end of those asked for.
_SPARE_MODES = 4


def most_modes(solid: PlaneSolid) -> int:
    """ccx iterates on five vectors for each mode, and needs as many unknowns."""
    return int(np.count_nonzero(~solid.fixed[np.unique(solid.elements)])) // 5


def natural_modes(model: DynamicSolid, analysis: Modal, ccx: Ccx) -> ModalResponse:
    deck = modal_deck(model, analysis)
    printed = ccx.run(deck.text())
    squares, tables = eigenvalues(printed), nodal_tables(printed, "displacements")
    if not len(squares) == len(tables) >= analysis.modes:
        raise SolverError(f"ccx found {len(tables)} modes of {analysis.modes}")
    shapes = np.array([deck.on_both_faces(table)[:, 0] for table in tables])
    longest = np.argsort(squares)[: analysis.modes]
    return modal_response(model, squares[longest], shapes[longest])


def modal_deck(model: DynamicSolid, analysis: Modal) -> Deck:
    solid = model.solid
    deck = Deck(solid, np.ones(len(solid.elements), dtype=bool))
    shares = corner_areas(solid) * model.densities[:, None]
    for node, mass in enumerate(np.bincount(solid.elements.ravel(), shares.ravel()).tolist()):
        if mass:
            deck.add_mass(mass, 2 * node + 1)
    for mass, nodes, weights in _directed_masses(model.added_mass):
        terms: list[Term] = [
            (2 * node + 1, axis + 1, float(weight[axis]))
            for node, weight in zip(nodes, weights, strict=True)
            for axis in (0, 1)
            if weight[axis] and not solid.fixed[node, axis]
        ]
        if terms and mass:
            deck.add_mass(mass, deck.add_follower(terms))
    deck.card("*STEP")
    deck.card("*FREQUENCY", [(min(analysis.modes + _SPARE_MODES, most_modes(solid)),)])
    deck.card("*NODE PRINT, NSET=FACES", [("U",)])
    deck.card("*END STEP")
    return deck


def _directed_masses(
    added: FullMass | NormalMass | None,
) -> Iterator[tuple[float, list[int], Array]]:
    """The added mass as a sum of m w wᵀ: each m, and its w as nodes and [node, (x, y)]."""
    if isinstance(added, NormalMass):
        for node, mass, normal in zip(added.nodes, added.masses, added.normals, strict=True):
            yield float(mass), [int(node)], normal[None]
    elif isinstance(added, FullMass) and len(added.nodes):
        masses, vectors = np.linalg.eigh(added.matrix)
        for mass, vector in zip(masses, vectors.T, strict=True):
            # Water has no mass along a face, so half of these are rounding.
            if abs(mass) > 1e-12 * masses[-1]:
                yield float(mass), added.nodes.tolist(), vector.reshape(-1, 2)
