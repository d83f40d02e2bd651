"""A softening solid must be in equilibrium, and no stress may lie beyond its curve."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import Shaking, SofteningResponse, SofteningSnapshot, SofteningSolid
from suimon.model._inertia import rayleigh_factors
from suimon.solvers._audit_arrays import require_arrays
from suimon.solvers._audit_dynamics import (
    nodal_forces,
    require_enclosed,
    require_envelopes,
    require_gauges,
    stresses_of,
    whole_snapshot,
)
from suimon.solvers._recording import audited_state

_TOLERANCE = 1e-3
# Of the tensile strength. Criteria differ by about this much under tension in several directions.
_BEYOND_THE_CURVE = 0.1


def audit_softening(model: SofteningSolid, shaking: Shaking, response: SofteningResponse) -> None:
    solid, reached, asked = model.elastic.solid, len(response.gauges), len(shaking.accelerations)
    if not 2 <= reached <= asked or (reached < asked and not response.stopped):
        raise SolverError(f"it gave {reached} states of {asked}")
    count = len(solid.elements)
    require_arrays(response, gauges=(reached, len(shaking.gauges)), softened_at=(count,))
    if shaking.watch is not None:
        require_envelopes(response.envelopes, len(shaking.watch.points), reached)
    strengths = np.array([curve.stresses[0] if curve else 0.0 for curve in model.curves])
    wanted = {*shaking.snapshots, audited_state(shaking), reached - 1}
    for state in sorted(state for state in wanted if state < reached):
        snapshot = whole_snapshot(solid, response.snapshots, state)
        require_arrays(snapshot, stress_rates=(count, 3), crack_widths=(count, 2))
        cracked = (response.softened_at >= 0) & (response.softened_at <= state)
        if (cracked != (snapshot.crack_widths[:, 1] > 0)).any() or not strengths[cracked].all():
            raise SolverError("the crack widths disagree with the elements that softened")
        _require_within_curves(model, snapshot, strengths)
        _require_gauges_with_rates(model, shaking, response.gauges, state, snapshot)
        if shaking.watch is not None and response.envelopes is not None:
            require_enclosed(solid, shaking.watch, response.envelopes, snapshot)
        if state:
            _require_balance(model, shaking, state, snapshot, strengths * cracked)
    _require_peaks_within_strength(shaking, response, strengths)


def _require_within_curves(
    model: SofteningSolid, snapshot: SofteningSnapshot, strengths: Array
) -> None:
    elastic = stresses_of(model.elastic.solid, snapshot.displacements)
    least, greatest = snapshot.crack_widths.T
    slack = _TOLERANCE * (np.abs(elastic).max() + strengths)
    if (np.abs(snapshot.stresses - elastic).max(axis=1) > slack)[greatest == 0].any():
        raise SolverError("the stresses of uncracked elements do not follow from the displacements")
    x, y, shear = (model.initial_stresses + snapshot.stresses).T
    major = (x + y) / 2 + np.hypot((x - y) / 2, shear)
    for curve, width, stress in zip(model.curves, least, major, strict=True):
        if curve is not None and stress > 0:
            left = np.interp(width, curve.widths, curve.stresses)
            if stress > left + _BEYOND_THE_CURVE * curve.stresses[0]:
                raise SolverError("an element carries more tension than its softening curve allows")


def _require_peaks_within_strength(
    shaking: Shaking, response: SofteningResponse, strengths: Array
) -> None:
    """At every step. State 0 is as it was given, and may be beyond the strength."""
    if shaking.watch is None or response.envelopes is None:
        return
    major = response.envelopes.major
    for point, peak, state in zip(shaking.watch.points, major.values, major.states, strict=True):
        if len(point) == 1 and state and 0 < strengths[point[0]] * (1 + _BEYOND_THE_CURVE) < peak:
            raise SolverError("an element carried more than its tensile strength")


def _require_gauges_with_rates(
    model: SofteningSolid, shaking: Shaking, gauges: Array, state: int, snapshot: SofteningSnapshot
) -> None:
    """The linear audit takes the rates as elastic, so the difference is put back first."""
    solid, as_elastic = model.elastic.solid, gauges[: state + 1].copy()
    lost = stresses_of(solid, snapshot.velocities) - snapshot.stress_rates
    for number, gauge in enumerate(shaking.gauges):
        as_elastic[state, number] += sum(w * lost[k, part] for k, part, w in gauge.stress_rates)
    require_gauges(solid, shaking, as_elastic, state, snapshot)


def _require_balance(
    model: SofteningSolid, shaking: Shaking, state: int, snapshot: SofteningSnapshot, cracked: Array
) -> None:
    """Virtual work in every linear field that the supports allow, where mean stresses are exact.

    `cracked` is the tensile strength of each element that has a crack.
    """
    solid, areas = model.elastic.solid, model.sizes**2
    if np.abs(snapshot.displacements[solid.fixed]).max(initial=0.0) > 1e-9:
        raise SolverError("a support moved")
    forces = nodal_forces(model.elastic, shaking, state, snapshot).reshape(-1, len(solid.nodes), 2)
    viscous = rayleigh_factors(model.elastic)[1, :, None] * snapshot.stress_rates
    integrals = (areas @ (snapshot.stresses + viscous))[[[0, 2], [2, 1]]]
    # What an iteration leaves unbalanced is a small part of the cracked elements' strength.
    initial = np.abs(model.initial_stresses).sum(axis=1)
    unsettled = _BEYOND_THE_CURVE * areas @ cracked + 1e-6 * areas @ initial
    linear = np.column_stack([np.ones(len(solid.nodes)), solid.nodes - solid.nodes.min(axis=0)])
    for direction in (0, 1):
        held = linear[solid.fixed[:, direction]]
        sizes, fields = np.linalg.eigh(held.T @ held)
        for field in fields.T[sizes <= 1e-12 * sizes.max()]:
            virtual, along = linear @ field, forces[:, :, direction]
            error = along.sum(axis=0) @ virtual - integrals[direction] @ field[1:]
            allowed = _TOLERANCE * np.abs(forces).sum(axis=(0, 2)) @ np.abs(virtual)
            if abs(error) > allowed + unsettled * np.abs(field[1:]).sum() + 1e-6:
                raise SolverError("the stresses do not balance the inertia and loads")
