"""The cracking strength Pc (ひび割れ水平耐力), in kN."""

import math

from suimon._arrays import Array
from suimon.codes.road_bridge._interaction import SIGNS
from suimon.codes.road_bridge._moment_curvature import cracking_point
from suimon.model import Job, LinearStatic
from suimon.structures.pier._model.frame import PierModel, Solve
from suimon.structures.pier._model.sections import RcSection


def cantilever_cracking(model: PierModel) -> dict[int, float]:
    """By the sense of the push."""
    (piece,) = model.pieces
    moment = cracking_point(piece.section.section, piece.dead_axial).moment
    return {s: max(moment - s * model.dead_moment, 0.0) / model.height for s in SIGNS}


def frame_cracking(uncracked: PierModel, solve: Solve) -> dict[int, float]:
    """By the sense of the push: that which, with the dead loads, first cracks a member's end."""
    job = Job(model=uncracked.frame, analysis=LinearStatic(loads=uncracked.unit_push(1)))
    dead, pushed = solve(job).member_forces
    ends = [
        (piece.section, dead[member, [0, end]], (pushed - dead)[member, [0, end]])
        for piece in uncracked.pieces
        if not piece.name.startswith("overhang")
        for member, end in ((piece.span.members[0], 2), (piece.span.members[-1], 3))
    ]
    return {
        sense: min(_push_to_crack(section, start, sense * unit) for section, start, unit in ends)
        for sense in SIGNS
    }


def _push_to_crack(section: RcSection, dead: Array, unit: Array) -> float:
    """`dead` and `unit` are (N, M). Mc is linear in N, so the margin closes at a steady rate."""
    sign = 1 if unit[1] > 0 else -1
    before, after = (
        cracking_point(section.bent(sign), float(axial)).moment - sign * float(moment)
        for axial, moment in (dead, dead + unit)
    )
    return max(before, 0.0) / (before - after) if after < before else math.inf
