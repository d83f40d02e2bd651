"""The audit of responses in three dimensions."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import Job, Response
from suimon.model.space import (
    Beams,
    SpaceHistory,
    SpaceInertia,
    SpaceModal,
    SpaceModel,
    SpaceModes,
    SpaceShaking,
    SpaceShapes,
    SpaceStatic,
    beam_axes,
    freedoms,
)
from suimon.model.space._aids import as_columns
from suimon.solvers._audit_arrays import require_arrays

_STATIC_TOLERANCE = 1e-4
# OpenSees' added mass rides on stiff springs, which a high mode stretches a little.
_DYNAMIC_TOLERANCE = 5e-3
_SHAPE_TOLERANCE = 1e-4
_AXIAL, _TORSION = 0, 3


def audit_space(job: Job, response: Response) -> None:
    model = job.model
    assert isinstance(model, SpaceModel)
    match job.analysis, response:
        case SpaceStatic() as static, SpaceShapes() as shapes:
            _audit_shapes(model, shapes, 1)
            free, loads = freedoms(model).T, static.loads.reshape(-1, 1)
            left = free @ (as_columns(shapes.resistance) - loads)
            _require_small(left, loads, _STATIC_TOLERANCE, "the forces do not balance the loads")
        case SpaceModal() as modal, SpaceModes() as modes:
            _audit_modes(model, modal, modes)
        case SpaceShaking() as shaking, SpaceHistory() as history:
            _audit_history(model, shaking, history)
        case _:
            asked = type(job.analysis).__name__
            raise SolverError(f"it answered {asked} with {type(response).__name__}")


def _audit_modes(model: SpaceModel, analysis: SpaceModal, modes: SpaceModes) -> None:
    require_arrays(modes, periods=(analysis.modes,))
    _audit_shapes(model, modes.shapes, analysis.modes)
    if (modes.periods <= 0).any() or (np.diff(modes.periods) > 0).any():
        raise SolverError("the periods should be positive, and the longest first")
    shapes, free = as_columns(modes.shapes.displacements), freedoms(model).T
    inertia = SpaceInertia(model).forces(shapes)
    if np.abs(shapes.T @ inertia - np.eye(analysis.modes)).max() > 4 * _DYNAMIC_TOLERANCE:
        raise SolverError("the modes are not orthogonal and of unit mass")
    wanted = free @ inertia * (2 * np.pi / modes.periods) ** 2
    left = free @ as_columns(modes.shapes.resistance) - wanted
    _require_small(left, wanted, _DYNAMIC_TOLERANCE, "a mode's forces do not balance its inertia")


def _audit_history(model: SpaceModel, analysis: SpaceShaking, history: SpaceHistory) -> None:
    """The equation of motion at every node and in every state, however few the shapes."""
    count, h = len(history.shapes.displacements), analysis.step
    size = len(analysis.factors), count
    require_arrays(history, displacements=size, accelerations=size)
    _audit_shapes(model, history.shapes, count)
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


def _require_small(errors: Array, sizes: Array, tolerance: float, complaint: str) -> None:
    """Column by column."""
    if (np.linalg.norm(errors, axis=0) > tolerance * np.linalg.norm(sizes, axis=0)).any():
        raise SolverError(complaint)


def _audit_shapes(model: SpaceModel, shapes: SpaceShapes, count: int) -> None:
    at_nodes, counts = (count, len(model.nodes), 6), [len(each.nodes) for each in model.beams]
    require_arrays(
        shapes, displacements=at_nodes, resistance=at_nodes, beam_forces=(count, sum(counts), 2, 6)
    )
    moved, forces = shapes.displacements, shapes.resistance
    gaps = moved * model.fixed
    for tie in model.ties:
        followed = sum(weight * moved[:, node, tie.direction] for node, weight in tie.weights)
        gaps[:, tie.node, tie.direction] = moved[:, tie.node, tie.direction] - followed
    _require_small(
        as_columns(gaps), as_columns(moved), _SHAPE_TOLERANCE, "a support or a tie has moved"
    )

    arms = model.nodes - model.nodes.mean(axis=0)
    moments = (np.cross(arms, forces[..., :3]) + forces[..., 3:]) / np.abs(arms).max()
    total = np.hstack([forces[..., :3].sum(axis=1), moments.sum(axis=1)]).T
    _require_small(
        total, as_columns(forces), _SHAPE_TOLERANCE, "the reactions miss the other forces"
    )

    gathered = np.zeros_like(forces)
    parts = np.split(shapes.beam_forces, np.cumsum(counts), axis=1)
    for beams, own in zip(model.beams, parts, strict=False):
        lengths, axes = beam_axes(model.nodes, beams)
        ends = (moved[:, beams.nodes].reshape(count, -1, 4, 3) @ axes.swapaxes(1, 2)).reshape(
            own.shape
        )
        errors = as_columns(own - _end_forces(beams, lengths, ends))
        complaint = "a beam's forces do not follow from its displacements"
        _require_small(errors, as_columns(forces), _SHAPE_TOLERANCE, complaint)
        in_space = (own.reshape(count, -1, 4, 3) @ axes).reshape(own.shape)
        np.add.at(np.moveaxis(gathered, 0, -1), beams.nodes, np.moveaxis(in_space, 0, -1))
    left = forces - gathered
    for others in (model.shells, model.bricks):
        if others is not None:
            left[:, others.nodes.ravel()] = 0.0
    _require_small(
        as_columns(left), as_columns(forces), _SHAPE_TOLERANCE, "a joint is out of balance"
    )


def _end_forces(beams: Beams, lengths: Array, ends: Array) -> Array:
    """By statics and the slope-deflection equations, from local displacements."""
    change, forces = ends[:, :, 1] - ends[:, :, 0], np.zeros_like(ends)
    both = np.array([-1.0, 1.0])
    pull = beams.modulus * beams.area / lengths * change[..., _AXIAL]
    forces[..., _AXIAL] = pull[..., None] * both
    twist = beams.shear_modulus * beams.torsion / lengths * change[..., _TORSION]
    forces[..., _TORSION] = twist[..., None] * both
    for along, about, sense in ((1, 5, 1.0), (2, 4, -1.0)):
        rigidity = beams.modulus * beams.inertias[about - 4]
        shear_rigidity = beams.shear_modulus * beams.shear_areas[along - 1]
        drift = change[..., along] - sense * lengths * ends[..., about].mean(axis=2)
        shear = drift / (lengths**3 / (12 * rigidity) + lengths / shear_rigidity)
        forces[..., along] = shear[..., None] * both
        uniform = (rigidity / lengths * change[..., about])[..., None] * both
        forces[..., about] = uniform - (sense * shear * lengths / 2)[..., None]
    return forces
