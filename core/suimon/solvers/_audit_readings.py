"""A shaken solid's gauges and envelopes must agree with its snapshots."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import (
    Envelopes,
    PlaneSolid,
    Shaking,
    Snapshot,
    StressWatch,
)
from suimon.model._quads import areas_and_centroids, elastic_stresses, mean_strains
from suimon.solvers._audit_arrays import require_arrays
from suimon.solvers._recording import FACTOR_LIMIT, members_and_owners

ROUNDING = 1e-4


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
        if abs(histories[state, number] - expected) > ROUNDING * size + 1e-9:
            raise SolverError(f"gauge {number} disagrees with the snapshot of state {state}")


def require_enclosed(
    solid: PlaneSolid, watch: StressWatch, envelopes: Envelopes, snapshot: Snapshot
) -> None:
    """Both rest and this state lie within the envelopes."""
    members, owners = members_and_owners(watch.points)
    areas = areas_and_centroids(solid.nodes, solid.elements)[0][members]
    major, minor = envelopes.major.values, envelopes.minor.values
    slack = ROUNDING * np.abs([major, minor]).max(initial=0.0) + 1e-6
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
