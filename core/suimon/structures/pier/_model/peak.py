"""What a pier carries while its hinges still have their cover, which decides the failure mode."""

from dataclasses import dataclass, replace

from suimon._arrays import Array
from suimon.codes.road_bridge._interaction import interaction, peak_interaction
from suimon.model import Job, PushOver
from suimon.model._frame_arrays import AXIAL, MOMENT, hinge_strengths
from suimon.structures.pier._model.frame import PierModel, Solve
from suimon.structures.pier._model.push import Push

_STRIDE = 3
"""Of the push-over's steps. No hinge's forming has to be caught, so fewer will do."""


@dataclass(frozen=True, eq=False)
class PeakPush:
    """[state]: the push, and each piece's largest shear by its name, with every hinge at Mmax."""

    forces: Array
    shears: dict[str, Array]


def peak_push(push: Push, solve: Solve) -> PeakPush:
    """A frame is pushed again, since stronger hinges change its axial forces and its mechanism."""
    model, analysis = push.model, push.job.analysis
    assert model.rule is not None
    assert isinstance(analysis, PushOver)
    if model.is_cantilever:
        (piece,) = model.pieces
        dead = push.sense * model.dead_moment
        ultimate = piece.section.curve(piece.dead_axial, model.rule).ultimate.moment
        gain = (piece.section.peak_moment(piece.dead_axial, model.rule) - dead) / (ultimate - dead)
        return PeakPush(gain * push.forces, {piece.name: gain * push.forces})
    hinges = []
    for hinge, (piece, _) in zip(model.frame.hinges, model.hinge_pieces, strict=True):
        peaks = peak_interaction(piece.section.section, model.rule)
        positive, negative = tuple(peaks[1].tolist()), tuple(peaks[-1].tolist())
        hinges.append(replace(hinge, positive_strengths=positive, negative_strengths=negative))
    steps = analysis.displacements[::-_STRIDE][::-1]
    frame = replace(model.frame, hinges=tuple(hinges))
    response = solve(Job(model=frame, analysis=replace(analysis, displacements=steps)))
    forces = response.member_forces, response.hinge_forces
    return PeakPush(response.load_factors, {p.name: p.shears(*forces) for p in model.pieces})


def peak_moments(model: PierModel, forces: Array) -> Array:
    """[state, hinge]: Mmax under each state's forces, where the hinge stands."""
    assert model.rule is not None
    peaks = hinge_strengths(model.frame, forces)
    for k, (piece, _) in enumerate(model.hinge_pieces):
        section = piece.section
        if model.is_cantilever:
            ultimate = section.curve(piece.dead_axial, model.rule).ultimate.moment
            peaks[:, k] *= section.peak_moment(piece.dead_axial, model.rule) / ultimate
        else:
            table = peak_interaction(section.section, model.rule)
            axial, moment = forces[:, k, AXIAL], forces[:, k, MOMENT]
            peaks[:, k] = interaction(section.section, model.rule).at(table, axial, moment)
    return peaks
