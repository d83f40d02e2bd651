"""A shape in three dimensions must keep to its supports, and its forces must be its own."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model.space import Beams, SpaceModel, SpaceShapes, beam_axes
from suimon.model.space._aids import as_columns
from suimon.solvers._audit_arrays import require_arrays

_TOLERANCE = 1e-4


def require_small(errors: Array, sizes: Array, tolerance: float, complaint: str) -> None:
    """Column by column."""
    if (np.linalg.norm(errors, axis=0) > tolerance * np.linalg.norm(sizes, axis=0)).any():
        raise SolverError(complaint)


def audit_shapes(model: SpaceModel, shapes: SpaceShapes, count: int) -> None:
    at_nodes, counts = (count, len(model.nodes), 6), [len(each.nodes) for each in model.beams]
    require_arrays(
        shapes, displacements=at_nodes, resistance=at_nodes, beam_forces=(count, sum(counts), 2, 6)
    )
    moved, forces = shapes.displacements, shapes.resistance
    gaps = moved * model.fixed
    for tie in model.ties:
        followed = sum(weight * moved[:, node, tie.direction] for node, weight in tie.weights)
        gaps[:, tie.node, tie.direction] = moved[:, tie.node, tie.direction] - followed
    require_small(as_columns(gaps), as_columns(moved), _TOLERANCE, "a support or a tie has moved")

    arms = model.nodes - model.nodes.mean(axis=0)
    moments = (np.cross(arms, forces[..., :3]) + forces[..., 3:]) / np.abs(arms).max()
    total = np.hstack([forces[..., :3].sum(axis=1), moments.sum(axis=1)]).T
    require_small(total, as_columns(forces), _TOLERANCE, "the reactions miss the other forces")

    gathered = np.zeros_like(forces)
    parts = np.split(shapes.beam_forces, np.cumsum(counts), axis=1)
    for beams, own in zip(model.beams, parts, strict=False):
        lengths, axes = beam_axes(model.nodes, beams)
        ends = (moved[:, beams.nodes].reshape(count, -1, 4, 3) @ axes.swapaxes(1, 2)).reshape(
            own.shape
        )
        errors = as_columns(own - _end_forces(beams, lengths, ends))
        complaint = "a beam's forces do not follow from its displacements"
        require_small(errors, as_columns(forces), _TOLERANCE, complaint)
        in_space = (own.reshape(count, -1, 4, 3) @ axes).reshape(own.shape)
        np.add.at(np.moveaxis(gathered, 0, -1), beams.nodes, np.moveaxis(in_space, 0, -1))
    left = forces - gathered
    for others in (model.shells, model.bricks):
        if others is not None:
            left[:, others.nodes.ravel()] = 0.0
    require_small(as_columns(left), as_columns(forces), _TOLERANCE, "a joint is out of balance")


def _end_forces(beams: Beams, lengths: Array, ends: Array) -> Array:
    """By statics and the slope-deflection equations, from local displacements."""
    change, forces = ends[:, :, 1] - ends[:, :, 0], np.zeros_like(ends)
    both = np.array([-1.0, 1.0])
    forces[..., 0] = (beams.modulus * beams.area / lengths * change[..., 0])[..., None] * both
    twist = beams.shear_modulus * beams.torsion / lengths * change[..., 3]
    forces[..., 3] = twist[..., None] * both
    for along, about, sense in ((1, 5, 1.0), (2, 4, -1.0)):
        rigidity = beams.modulus * beams.inertias[about - 4]
        shear_rigidity = beams.shear_modulus * beams.shear_areas[along - 1]
        drift = change[..., along] - sense * lengths * ends[..., about].mean(axis=2)
        shear = drift / (lengths**3 / (12 * rigidity) + lengths / shear_rigidity)
        forces[..., along] = shear[..., None] * both
        uniform = (rigidity / lengths * change[..., about])[..., None] * both
        forces[..., about] = uniform - (sense * shear * lengths / 2)[..., None]
    return forces
