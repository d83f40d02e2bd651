"""Pushing a model far enough, in fine enough steps, to find its ultimate state."""

import math

import numpy as np

from suimon._messages import say
from suimon.codes.road_bridge._hinge import FRAME_CURVATURE_FACTOR
from suimon.model import Job, PushOver, StaticResponse
from suimon.model._frame_arrays import hinge_strengths
from suimon.results._unfinished import OutsideMethodError
from suimon.structures.pier._input import Method
from suimon.structures.pier._model import PierModel, Solve
from suimon.structures.pier._push import YIELDED, Push, hinge_capacities

_FINE_UNTIL_DUCTILITY = 3.0
_EXTENSIONS = 3


def push_to_ultimate(
    model: PierModel, sense: int, elastic: StaticResponse, method: Method, solve: Solve
) -> Push:
    """`elastic` is the response to the weights applied sideways; it sizes the steps."""
    first_yield = _first_yield_estimate(model, sense, elastic)
    _, total = hinge_capacities(model, elastic.hinge_forces[:1])
    rotation = float(total.min()) * (1.2 if model.is_cantilever else FRAME_CURVATURE_FACTOR)
    reach = _FINE_UNTIL_DUCTILITY * first_yield + rotation * model.height
    for _ in range(_EXTENSIONS + 1):
        steps = _steps(first_yield, reach, method.steps_to_yield)
        analysis = PushOver(
            loads=model.unit_push(sense),
            control_node=model.control_node,
            displacements=tuple(sense * step for step in steps),
        )
        job = Job(model=model.frame, analysis=analysis)
        push = Push(model, sense, job, solve(job), method)
        if push.plastic_rotations[1].max() > YIELDED:
            raise OutsideMethodError(say("pier.yields_at_once"))
        if math.isfinite(push.ultimate):
            return push
        reach *= 3
    raise OutsideMethodError(say("pier.no_ultimate"))


def _first_yield_estimate(model: PierModel, sense: int, elastic: StaticResponse) -> float:
    """The control node's movement when the first hinge reaches its strength under dead load."""
    dead = elastic.hinge_forces[0]
    growth = sense * (elastic.hinge_forces[1] - dead)[:, 2]
    facing = np.column_stack([dead[:, :2], growth])[np.newaxis]
    room = hinge_strengths(model.frame, facing)[0] - np.sign(growth) * dead[:, 2]
    moved = np.diff(elastic.displacements[:, model.control_node, 0])[0]
    return float(moved / np.max(np.abs(growth) / room))


def _steps(first_yield: float, reach: float, steps_to_yield: int) -> list[float]:
    """Even steps while hinges form, then steps that grow with the displacement."""
    even = first_yield / steps_to_yield
    steps = [even * (k + 1) for k in range(round(_FINE_UNTIL_DUCTILITY * steps_to_yield))]
    growth = 1 + 1.5 / steps_to_yield
    while steps[-1] * growth**1.5 < reach:
        steps.append(steps[-1] * growth)
    # A frame's shears still drift at the end, so where that is must not depend on the step.
    return [*steps, reach]
