"""The accelerations that a gate is given: at its supports, and over the dam's wet face."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon.motions._prepared import PreparedMotion
from suimon.results._results import Case
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._dam_site.face_motion import face_motion
from suimon.structures.spillway._input.dam_link import support_height
from suimon.structures.spillway._input.fluid_grid import hats
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._input.parts import TimeHistory
from suimon.structures.spillway._model.reservoir import Walls

MOST_STEPS = 100_000
_STEPS_IN_A_PERIOD, _FEWEST_IN_A_PERIOD = 30, 20
_MOST_SUBSTEPS = 20
_FEWEST_DAM_STEPS = 10
_NEGLIGIBLE = 1e-4
_OF_THE_MOTION = "analysis", "dam_base_motion"
"""A dam's other checks are in doubt for their stresses, on which its motion does not rest."""


@dataclass(frozen=True, eq=False)
class Drive:
    """Absolute accelerations, positive downstream. The first axis of each history is the state."""

    step: float
    support: Array
    point: Array
    walls: Walls
    factors: Array
    """[state, shape]"""
    shapes: Array
    """[shape, motion of `walls`]. With `factors`, the whole face's motion."""

    @classmethod
    def of(cls, step: float, support: Array, point: Array, walls: Walls, face: Array) -> "Drive":
        """`face` is [state, motion]. A dam moves in few shapes, and each is a load to a solver."""
        squares, directions = np.linalg.eigh(face.T @ face)
        shapes = directions[:, squares >= _NEGLIGIBLE**2 * squares[-1]].T[::-1]
        return cls(step, support, point, walls, face @ shapes.T, shapes)

    def at_double_step(self) -> "Drive":
        histories = {key: getattr(self, key)[::2] for key in ("support", "point", "factors")}
        return replace(self, step=2 * self.step, **histories)


def point_height(outline: Outline) -> float:
    given = outline.spillway.method.dam_point_m
    return outline.sill if given is None else given


def records(
    history: TimeHistory, names: list[str], motions: Mapping[str, PreparedMotion], period: float
) -> tuple[float, Array]:
    """The step and [state, record]. A shorter record is followed by rest."""
    sources = [motions[name].record for name in names]
    longest, finest = max(r.duration for r in sources), min(r.step for r in sources)
    # The gate may reach its peak just after a record that ends abruptly.
    step, times = _times(history, finest, longest + 2 * period, period)
    columns = [np.interp(times, r.times, r.accelerations, right=0.0) for r in sources]
    return step, history.scale * np.column_stack(columns) * (times > 0)[:, None]


def from_records(
    history: TimeHistory, motions: Mapping[str, PreparedMotion], period: float
) -> Drive:
    assert history.motion is not None
    names = [history.motion, history.dam_motion or history.motion]
    step, both = records(history, names, motions, period)
    walls = Walls.at_heights(np.zeros(1))
    return Drive(
        step, both[:, 0], both[:, 1], walls, both[:, 1:], walls.horizontal(np.ones((1, 1)))
    )


def from_dam(history: TimeHistory, case: Case, outline: Outline, period: float) -> Drive:
    if "face" not in case.series or any(c.id in _OF_THE_MOTION and c.cause for c in case.checks):
        raise OutsideMethodError(say("spillway.dam_incomplete", case=case.name))
    dam_step = case.values["step_s"]
    if dam_step > period / _FEWEST_DAM_STEPS:
        cause = say("spillway.dam_step", step=dam_step, most=period / _FEWEST_DAM_STEPS)
        raise OutsideMethodError(cause)
    heights, face = face_motion(case.series["face"])
    given = np.arange(len(face)) * dam_step
    step, times = _times(history, dam_step, given[-1], period)
    face = history.scale * np.column_stack([np.interp(times, given, each) for each in face.T])
    face[0] = 0.0
    wanted = np.array([support_height(outline), point_height(outline)])
    support, point = hats(heights, wanted) @ face.T
    walls = Walls.at_heights(heights)
    return Drive.of(step, support, point, walls, walls.horizontal(face))


def _times(
    history: TimeHistory, given: float, duration: float, period: float
) -> tuple[float, Array]:
    # An even number lets twice the step, which measures the error, still meet every sample.
    enough = 2 * math.ceil(given * _STEPS_IN_A_PERIOD / period / 2)
    step = given / (history.substeps or min(enough, _MOST_SUBSTEPS))
    if step > (most := period / _FEWEST_IN_A_PERIOD):
        raise OutsideMethodError(say("spillway.long_step", step=step, most=most))
    steps = round(duration / step)
    if steps > MOST_STEPS:
        raise OutsideMethodError(say("spillway.too_many_steps", steps=steps, most=MOST_STEPS))
    return step, np.arange(steps + 1, dtype=np.float64) * step
