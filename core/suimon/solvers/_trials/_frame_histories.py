"""Masses on posts, shaken at their feet."""

from dataclasses import replace
from functools import partial

import numpy as np

from suimon.model import Frame, HistoryResponse, Job, NodalLoad, TimeHistory
from suimon.model._frame_arrays import MOMENT
from suimon.solvers._trials._frames import (
    BENDING,
    FOOT,
    HINGE,
    HINGED,
    POST,
    TOP,
    L,
    footed,
    sliding,
)
from suimon.solvers._trials._trial import Trial, Trials, expect, oscillator

_MASS = 40.0


def _carrying(frame: Frame) -> Frame:
    return replace(frame, nodes=(FOOT, replace(TOP, mass=_MASS), *frame.nodes[2:]))


def _resonating(frame: Frame, flexibility: float) -> Trial:
    """Half of its 10 % damping is by mass and half by stiffness."""
    stiffness = 1 / flexibility
    omega = float(np.sqrt(stiffness / _MASS))
    times = np.linspace(0, 6 * np.pi / omega, 301)
    analysis = TimeHistory(
        accelerations=tuple((0.2 * np.sin(omega * times[::2])).tolist()),
        record_step=float(times[2]),
        substeps=2,
        mass_damping=0.1 * omega,
        stiffness_damping=0.1 / omega,
        gauge=((1, 2.0),),
    )

    def check(response: HistoryResponse) -> None:
        sway = -0.2 * _MASS * oscillator(_MASS, 0.2 * omega * _MASS, stiffness, omega, times)[0]
        expect("the gauge", response.gauge, 2 * sway, 0.01)

    return Trial(Job(model=_carrying(frame), analysis=analysis), check)


def _undamped(accelerations: list[float], step: float, *gauge: tuple[int, float]) -> TimeHistory:
    return TimeHistory(
        accelerations=tuple(accelerations),
        record_step=step,
        substeps=1,
        mass_damping=0.0,
        stiffness_damping=0.0,
        gauge=gauge,
    )


def _two_posts() -> Trial:
    """Their masses differ, and the gauge weighs one sway against the other."""
    nodes = FOOT, replace(TOP, mass=_MASS), replace(FOOT, x=3), replace(TOP, x=3, mass=3 * _MASS)
    omega = 0.8 / float(np.sqrt(_MASS * BENDING))
    times = np.linspace(0, 4 * np.pi / omega, 301)

    def check(response: HistoryResponse) -> None:
        light, heavy = (
            -mass * oscillator(mass, 0.0, 1 / BENDING, omega, times)[0]
            for mass in (_MASS, 3 * _MASS)
        )
        expect("the gauge", response.gauge, light - 0.5 * heavy, 0.01)

    frame = Frame(nodes=nodes, members=(POST, replace(POST, start=2, end=3)))
    analysis = _undamped(np.sin(omega * times).tolist(), float(times[1]), (1, 1.0), (3, -0.5))
    return Trial(Job(model=frame, analysis=analysis), check)


# Under its dead load the negative strength is 500.
_SOFT = replace(
    HINGE,
    stiffness=1e5,
    negative_strengths=(400.0, 900.0),
    dead_axial_force=200.0,
    unloading_exponent=0.5,
)
_STRENGTH, _TURNING = 500 / L, L**2 / _SOFT.stiffness


def _jolted(steps: int) -> Job:
    """By a sudden 7/8 of the strength, which lasts for `steps` of 500."""
    frame = replace(_carrying(footed((_SOFT,))), dead_loads=(NodalLoad(node=1, y=-200),))
    accelerations = [0.0] + [-0.875 * _STRENGTH / _MASS] * steps + [0.0] * (500 - steps)
    period = float(2 * np.pi * np.sqrt(_MASS * (BENDING + _TURNING)))
    return Job(model=frame, analysis=_undamped(accelerations, period / 200, (1, 1.0)))


def _yielding() -> Trial:
    """By energy the ductility is 4.

    The post then swings back, with the unloading stiffness, by twice the force that is left over.
    """

    def check(response: HistoryResponse) -> None:
        peak = 4 * _STRENGTH * (BENDING + _TURNING)
        turned = (peak - _STRENGTH * BENDING) / L
        axial, shear, moment = response.hinge_forces[:, 0].T
        expect("the greatest sway", response.gauge.max(), peak, 0.01)
        expect("the hinge's greatest moment", moment.min(), -500, 0.01)
        expect("the hinge's axial force", axial, 200, 0.01)
        expect("the hinge's shear", shear, -moment / L, 0.01)
        expect("the hinge's greatest rotation", response.hinge_rotations.min(), -turned, 0.01)
        unloading = BENDING + _TURNING * np.sqrt(turned * _SOFT.stiffness / 500)
        rebound = np.ptp(response.gauge[np.argmax(response.gauge > 0.999 * response.gauge.max()) :])
        expect("the swing back", rebound, 0.25 * _STRENGTH * unloading, 0.02)

    return Trial(_jolted(500), check)


def _reloading() -> Trial:
    """Let go after it has yielded, the hinge passes zero moment and aims at the other yield."""

    def check(response: HistoryResponse) -> None:
        moments, rotations = response.hinge_forces[:, 0, MOMENT], response.hinge_rotations[:, 0]
        expect("the hinge's greatest moment", moments.min(), -500, 0.01)
        peak, back = rotations.min(), moments.argmax()
        unloaded = peak + np.sqrt(abs(peak) * 500 / _SOFT.stiffness)
        aimed = np.interp(rotations[back], (unloaded, 300 / _SOFT.stiffness), (0, 300))
        expect("the moment on reloading", moments[back], aimed, 0.02)

    return Trial(_jolted(150), check)


TRIALS: Trials = {
    "frame-history": partial(_resonating, Frame(nodes=(FOOT, TOP), members=(POST,)), BENDING),
    "frame-history-two-masses": _two_posts,
    "frame-history-hinge": partial(_resonating, footed((HINGE,)), HINGED),
    "frame-history-springs": partial(_resonating, sliding(), BENDING + 1e-4 + L**2 / 1e6),
    "frame-history-yielding": _yielding,
    "frame-history-reloading": _reloading,
}
