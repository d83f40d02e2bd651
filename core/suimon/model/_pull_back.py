"""Finding the outcrop motion that gives a wanted motion at one node, the structure included."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from suimon.model._analyses import Job
from suimon.model._dynamic_responses import ShakingResponse
from suimon.model._dynamics import Gauge, Shaking
from suimon.model._responses import Array
from suimon.model._viscous_boundary import ViscousBoundary

_LEAD_S = 1.0
_FIRST_ECHO_S = 4.0
_QUIET = 1e-3
_WANTED_MISFIT = 0.01
# Damped rock all but stops the highest frequencies. Forcing them through would shake the depths
# absurdly, so the least of these limits on the gain that fits is used.
_GAIN_LIMITS = 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0


@dataclass(frozen=True, kw_only=True, eq=False)
class PulledBack:
    accelerations: Array
    """[state, (x, y)]: of the ground, for `Shaking` and for the boundary's loads."""
    lead: int
    """The waves need time to rise, so the target's state k is reached in state k + `lead`."""
    misfits: Array
    """(x, y): the greatest error expected at the node, as a share of the target's peak.

    A direction with no target is measured against the other's peak.
    """


def pull_back(
    boundary: ViscousBoundary,
    node: int,
    target: Array,
    step: float,
    solve: Callable[[Job], ShakingResponse],
) -> PulledBack:
    """`target` is the node's absolute acceleration, [state, (x, y)].

    The model's responses to a pulse in x and to one in y give the matrix to invert at each
    frequency, so that each direction's effect on the other is cancelled too.
    """
    lead = round(_LEAD_S / step)
    wanted = np.vstack([np.zeros((lead, 2)), target])
    peaks = np.abs(target).max(axis=0)
    if not peaks.any():
        return PulledBack(accelerations=wanted, lead=lead, misfits=np.zeros(2))
    peaks = np.where(peaks > 0, peaks, peaks.max())
    echoes = [_pulse_response(boundary, node, k, step, len(wanted), solve) for k in (0, 1)]
    size = 1 << (2 * len(wanted) + lead).bit_length()
    transfer = np.stack([np.fft.rfft(echo, size, axis=0) for echo in echoes], axis=2)
    adjoint = transfer.conj().transpose(0, 2, 1)
    # A record that stops abruptly would ring, so it fades out as its own mirror image.
    mirrored = wanted[-2 : -lead - 2 : -1]
    fade = np.cos(np.linspace(0, np.pi / 2, len(mirrored)))[:, None] ** 2
    spectrum = np.fft.rfft(np.vstack([wanted, mirrored * fade]), size, axis=0)[:, :, None]
    tried = []
    for gain in _GAIN_LIMITS:
        damped = adjoint @ transfer + np.eye(2) / (2 * gain) ** 2
        solved = np.linalg.solve(damped, adjoint @ spectrum)[:, :, 0]
        motion = np.fft.irfft(solved, size, axis=0)[: len(wanted)]
        motion[0] = 0.0
        passed = np.einsum("fij,fj->fi", transfer, np.fft.rfft(motion, size, axis=0))
        error = np.fft.irfft(passed, size, axis=0)[: len(wanted)] - wanted
        misfits = np.abs(error).max(axis=0) / peaks
        tried.append(PulledBack(accelerations=motion, lead=lead, misfits=misfits))
        if misfits.max() <= _WANTED_MISFIT:
            break
    return min(tried, key=lambda each: float(each.misfits.max()))


def _pulse_response(
    boundary: ViscousBoundary,
    node: int,
    direction: int,
    step: float,
    longest: int,
    solve: Callable[[Job], ShakingResponse],
) -> Array:
    """[state, (x, y)], from the state of the pulse until it has died away."""
    gauges = tuple(Gauge(accelerations=((node, k, 1.0),)) for k in (0, 1))
    states = min(round(_FIRST_ECHO_S / step), longest)
    while True:
        pulse = np.zeros((states + 1, 2))
        pulse[1, direction] = 1.0
        # Inverting magnifies the faint high frequencies, which a reduced model would not keep.
        shaking = Shaking(
            accelerations=pulse,
            step=step,
            loads=boundary.loads(pulse, step),
            gauges=gauges,
            method="direct",
        )
        echo = solve(Job(model=boundary.model, analysis=shaking)).gauges[1:]
        tail = np.abs(echo[-states // 4 :]).max()
        if tail <= _QUIET * np.abs(echo).max() or states == longest:
            return echo
        states = min(3 * states, longest)
