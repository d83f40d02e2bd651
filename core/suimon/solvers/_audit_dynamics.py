"""A solid's modes and snapshots must obey its equations, and its gauges and envelopes agree."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import (
    DynamicSolid,
    Envelopes,
    Modal,
    ModalResponse,
    PlaneSolid,
    Shaking,
    ShakingResponse,
    Snapshot,
    StressWatch,
    inertia_of,
)
from suimon.model._inertia import rayleigh_factors
from suimon.model._quads import areas_and_centroids, corner_normals, elastic_stresses, mean_strains
from suimon.solvers._audit_arrays import require_arrays
from suimon.solvers._recording import FACTOR_LIMIT, audited_state, members_and_owners

_TOLERANCE = 1e-3
_ROUNDING = 1e-4

_Snapshot = TypeVar("_Snapshot", bound=Snapshot)


def audit_modes(model: DynamicSolid, analysis: Modal, response: ModalResponse) -> None:
    solid, modes = model.solid, analysis.modes
    require_arrays(
        response,
        periods=(modes,),
        shapes=(modes, len(solid.nodes), 2),
        effective_masses=(modes, 2),
        total_masses=(2,),
    )
    if response.periods.min() <= 0 or (np.diff(response.periods) > 0).any():
        raise SolverError("the periods are not positive and longest first")
    mass, rigid = inertia_of(model).mass, np.tile(np.eye(2), (len(solid.nodes), 1))
    vectors = response.shapes.reshape(modes, -1)
    momenta = (mass @ vectors.T).T
    if np.abs(momenta @ vectors.T - np.eye(modes)).max() > _TOLERANCE:
        raise SolverError("the modes are not orthogonal and of unit mass")
    totals = np.sum(rigid * (mass @ rigid), axis=0)
    errors = [*(response.effective_masses - (momenta @ rigid) ** 2), response.total_masses - totals]
    if (np.abs(errors) > _TOLERANCE * totals).any():
        raise SolverError("the effective masses do not follow from the shapes")
    for period, shape, momentum in zip(response.periods, response.shapes, momenta, strict=True):
        inertia = (2 * np.pi / period) ** 2 * momentum
        _require_balance(solid, shape[solid.elements], inertia[None], _TOLERANCE, shape)


def audit_shaking(model: DynamicSolid, analysis: Shaking, response: ShakingResponse) -> None:
    require_arrays(response, gauges=(len(analysis.accelerations), len(analysis.gauges)))
    estimate = 0.0
    if response.method != "direct":
        estimate = np.nan if response.error_estimate is None else response.error_estimate
        if analysis.method == "direct" or not estimate <= analysis.tolerance:
            raise SolverError("its reduced model is not as accurate as was asked")
    if analysis.watch is not None:
        points, states = len(analysis.watch.points), len(response.gauges)
        require_envelopes(response.envelopes, points, states)
        if response.reversed_envelopes is not None:
            require_envelopes(response.reversed_envelopes, points, states)
    for state in sorted({*analysis.snapshots, audited_state(analysis)}):
        snapshot = whole_snapshot(model.solid, response.snapshots, state)
        strained = stresses_of(model.solid, snapshot.displacements)
        if np.abs(snapshot.stresses - strained).max() > _ROUNDING * np.abs(strained).max() + 1e-9:
            raise SolverError("the stresses do not follow from the displacements")
        require_gauges(model.solid, analysis, response.gauges, state, snapshot)
        if analysis.watch is not None and response.envelopes is not None:
            require_enclosed(model.solid, analysis.watch, response.envelopes, snapshot)
        if analysis.watch is not None and response.reversed_envelopes is not None:
            negated = replace(snapshot, stresses=-snapshot.stresses)
            require_enclosed(model.solid, analysis.watch, response.reversed_envelopes, negated)
    # Only here are the forces sure to be large beside a reduced model's error.
    state = audited_state(analysis)
    _require_motion(model, analysis, state, response.snapshots[state], _TOLERANCE + 10 * estimate)


def whole_snapshot(solid: PlaneSolid, snapshots: Mapping[int, _Snapshot], state: int) -> _Snapshot:
    if (snapshot := snapshots.get(state)) is None:
        raise SolverError(f"the snapshot of state {state} is missing")
    nodal = dict.fromkeys(("displacements", "velocities", "accelerations"), (len(solid.nodes), 2))
    require_arrays(snapshot, **nodal, stresses=(len(solid.elements), 3))
    return snapshot


def nodal_forces(model: DynamicSolid, analysis: Shaking, state: int, snapshot: Snapshot) -> Array:
    """[kind, unknown]: the loads, inertia and drag that the elements must balance."""
    inertia, applied = inertia_of(model), np.zeros_like(snapshot.velocities)
    for load in analysis.loads:
        np.add.at(applied, load.nodes, load.forces * load.factors[state])
    resisted = [
        inertia.ground @ analysis.accelerations[state],
        inertia.mass @ snapshot.accelerations.ravel(),
        inertia.damping @ snapshot.velocities.ravel(),
    ]
    return np.array([applied.ravel(), *(-each for each in resisted)])


def _require_motion(
    model: DynamicSolid, analysis: Shaking, state: int, snapshot: Snapshot, tolerance: float
) -> None:
    solid, forces = model.solid, nodal_forces(model, analysis, state, snapshot)
    viscous = rayleigh_factors(model)[1, :, None, None] * snapshot.velocities[solid.elements]
    straining = snapshot.displacements[solid.elements] + viscous
    _require_balance(solid, straining, forces, tolerance, snapshot.displacements)


def _require_balance(
    solid: PlaneSolid, straining: Array, forces: Array, tolerance: float, displacements: Array
) -> None:
    """Virtual work, in six linear fields that are set to zero at the supports.

    `straining` is what moves each element's corners, and `forces` is [kind, unknown]. A field
    that a support bends also works against the hourglass forces, which differ among solvers; a
    generous bound on that work is allowed.
    """
    if np.abs(displacements[solid.fixed]).max(initial=0.0) > 1e-9:
        raise SolverError("a support moved")
    normals, corners = corner_normals(solid), solid.nodes[solid.elements]
    areas, _ = areas_and_centroids(solid.nodes, solid.elements)
    gradient = np.einsum("eci,ecj->ije", straining, normals) / areas
    strains = np.column_stack([gradient[0, 0], gradient[1, 1], gradient[0, 1] + gradient[1, 0]])
    tensors = elastic_stresses(solid, strains)[:, [[0, 2], [2, 1]]]
    resisting = normals @ tensors
    alternate = np.array([1.0, -1.0, 1.0, -1.0])
    modes = (alternate - np.einsum("eck,ek->ec", normals, alternate @ corners) / areas[:, None]) / 4
    sides = np.sum((corners - np.roll(corners, 1, axis=1)) ** 2, axis=(1, 2))
    moduli = solid._elasticity[0]
    hourglass = (
        2 * moduli * sides / areas * np.abs(np.einsum("ec,eck->ek", modes, straining)).sum(1)
    )
    net = forces.sum(axis=0).reshape(-1, 2)
    gross = np.abs(forces).sum(axis=0).reshape(-1, 2) @ (1, 1)
    for field in np.column_stack([np.ones(len(solid.nodes)), solid.nodes - solid.nodes.min(0)]).T:
        for direction in (0, 1):
            virtual = field * ~solid.fixed[:, direction]
            local = virtual[solid.elements]
            error = net[:, direction] @ virtual - np.sum(resisting[:, :, direction] * local)
            bent = hourglass @ np.abs(np.einsum("ec,ec->e", modes, local))
            if abs(error) > tolerance * gross @ virtual + bent + 1e-9:
                raise SolverError("the stresses do not balance the inertia and loads")


def require_envelopes(envelopes: Envelopes | None, points: int, states: int) -> None:
    if envelopes is None:
        raise SolverError("the envelopes are missing")
    for extreme in (envelopes.major, envelopes.minor, envelopes.shear_factor):
        require_arrays(extreme, values=(points,), states=(points,))
        if ((extreme.states < 0) | (extreme.states >= states)).any():
            raise SolverError("an envelope names a state that does not exist")


def require_gauges(
    solid: PlaneSolid, analysis: Shaking, histories: Array, state: int, snapshot: Snapshot
) -> None:
    absolute = snapshot.accelerations + (analysis.accelerations[state] if state else 0.0)
    fields = {
        "displacements": snapshot.displacements,
        "velocities": snapshot.velocities,
        "accelerations": absolute,
        "stresses": snapshot.stresses,
        "stress_rates": stresses_of(solid, snapshot.velocities),
    }
    sizes = {name: np.abs(field).max() for name, field in fields.items()}
    for number, gauge in enumerate(analysis.gauges):
        terms = [
            (weight * field[index, part], abs(weight) * sizes[name])
            for name, field in fields.items()
            for index, part, weight in getattr(gauge, name)
        ]
        expected, size = np.reshape(terms, (-1, 2)).sum(axis=0)
        if abs(histories[state, number] - expected) > _ROUNDING * size + 1e-9:
            raise SolverError(f"gauge {number} disagrees with the snapshot of state {state}")


def require_enclosed(
    solid: PlaneSolid, watch: StressWatch, envelopes: Envelopes, snapshot: Snapshot
) -> None:
    """Both rest and this state lie within the envelopes."""
    members, owners = members_and_owners(watch.points)
    areas = areas_and_centroids(solid.nodes, solid.elements)[0][members]
    major, minor = envelopes.major.values, envelopes.minor.values
    slack = _ROUNDING * np.abs([major, minor]).max(initial=0.0) + 1e-6
    for stresses in (watch.static_stresses, watch.static_stresses + snapshot.stresses):
        x, y, shear = (
            np.bincount(owners, areas * part[members]) / np.bincount(owners, areas)
            for part in stresses.T
        )
        centre, radius = (x + y) / 2, np.hypot((x - y) / 2, shear)
        angles, factors = watch.friction_angles, envelopes.shear_factor.values
        strength = watch.cohesions * np.cos(angles) - centre * np.sin(angles)
        too_safe = factors * radius - strength > slack * (1 + np.abs(factors))
        outside = (centre + radius > major + slack) | (centre - radius < minor - slack)
        if (outside | too_safe & (factors > -FACTOR_LIMIT)).any():
            raise SolverError("a stress lies outside its envelope")


def stresses_of(solid: PlaneSolid, displacements: Array) -> Array:
    return elastic_stresses(solid, mean_strains(solid.nodes, solid.elements, displacements))
