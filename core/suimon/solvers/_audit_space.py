"""The audit of responses in three dimensions."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import Job, Response
from suimon.model.space import (
    SpaceHistory,
    SpaceInertia,
    SpaceModal,
    SpaceModel,
    SpaceModes,
    SpaceShaking,
    SpaceShapes,
    SpaceStatic,
    freedoms,
)
from suimon.model.space._aids import as_columns
from suimon.solvers._audit_arrays import require_arrays
from suimon.solvers._audit_space_shapes import audit_shapes, require_small

_STATIC_TOLERANCE = 1e-4
# OpenSees' added mass rides on stiff springs, which a high mode stretches a little.
_DYNAMIC_TOLERANCE = 5e-3


def audit_space(job: Job, response: Response) -> None:
    model = job.model
    assert isinstance(model, SpaceModel)
    match job.analysis, response:
        case SpaceStatic() as static, SpaceShapes() as shapes:
            audit_shapes(model, shapes, 1)
            free, loads = freedoms(model).T, static.loads.reshape(-1, 1)
            left = free @ (as_columns(shapes.resistance) - loads)
            require_small(left, loads, _STATIC_TOLERANCE, "the forces do not balance the loads")
        case SpaceModal() as modal, SpaceModes() as modes:
            _audit_modes(model, modal, modes)
        case SpaceShaking() as shaking, SpaceHistory() as history:
            _audit_history(model, shaking, history)
        case _:
            asked = type(job.analysis).__name__
            raise SolverError(f"it answered {asked} with {type(response).__name__}")


def _audit_modes(model: SpaceModel, analysis: SpaceModal, modes: SpaceModes) -> None:
    require_arrays(modes, periods=(analysis.modes,))
    audit_shapes(model, modes.shapes, analysis.modes)
    if (modes.periods <= 0).any() or (np.diff(modes.periods) > 0).any():
        raise SolverError("the periods should be positive, and the longest first")
    shapes, free = as_columns(modes.shapes.displacements), freedoms(model).T
    inertia = SpaceInertia(model).forces(shapes)
    if np.abs(shapes.T @ inertia - np.eye(analysis.modes)).max() > 4 * _DYNAMIC_TOLERANCE:
        raise SolverError("the modes are not orthogonal and of unit mass")
    wanted = free @ inertia * (2 * np.pi / modes.periods) ** 2
    left = free @ as_columns(modes.shapes.resistance) - wanted
    require_small(left, wanted, _DYNAMIC_TOLERANCE, "a mode's forces do not balance its inertia")


def _audit_history(model: SpaceModel, analysis: SpaceShaking, history: SpaceHistory) -> None:
    """The equation of motion at every node and in every state, however few the shapes."""
    count, h = len(history.shapes.displacements), analysis.step
    size = len(analysis.factors), count
    require_arrays(history, displacements=size, accelerations=size)
    audit_shapes(model, history.shapes, count)
    moved, rates = history.displacements, history.accelerations
    shapes, resistance = map(as_columns, (history.shapes.displacements, history.shapes.resistance))
    inertia, free = SpaceInertia(model), freedoms(model).T
    masses = free @ inertia.forces(shapes)

    curvature, mean = np.diff(moved, 2, axis=0) / h**2, (rates[:-2] + rates[2:]) / 4
    slip = np.vstack([moved[:1] / h**2, moved[1:2] / h**2 - rates[1:2] / 4, rates[:1]])
    slip = np.vstack([slip, curvature - mean - rates[1:-1] / 2])
    if _greatest(masses, slip) > _DYNAMIC_TOLERANCE * _greatest(masses, rates):
        raise SolverError("the accelerations are not those of the displacements")

    speeds = np.diff(moved, axis=0) / h + h / 4 * (rates[:-1] + rates[1:])
    loads, elastic = free @ as_columns(analysis.forces), free @ resistance
    patterns = np.hstack([masses, free @ inertia.damping(shapes, resistance), elastic, -loads])
    left = _greatest(patterns, np.hstack([rates[1:], speeds, moved[1:], analysis.factors[1:]]))
    if left > _DYNAMIC_TOLERANCE * _greatest(elastic, moved):
        raise SolverError("the forces do not balance the inertia, the damping and the loads")


def _greatest(patterns: Array, factors: Array) -> float:
    """The greatest length of `patterns` @ a row of `factors`, without forming them all."""
    squares = np.einsum("ij,ij->i", factors @ (patterns.T @ patterns), factors)
    return float(np.sqrt(max(squares.max(), 0.0)))
