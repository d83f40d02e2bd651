"""Finding the outcrop motion that gives a wanted motion at one node, the structure included."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from suimon.model._analyses import Job
from suimon.model._dynamic_responses import ShakingResponse
from suimon.model._dynamics import Gauge, Shaking, VaryingLoad
from suimon.model._responses import Array
from suimon.model._viscous_boundary import ViscousBoundary

# The waves rise in far less, but cancelling the structure's own echoes must begin this early.
_LEAD_S = 3.0
_FIRST_ECHO_S = 3.0
# In 1/s: ringing this weak changes the transfer by about as much, were it to last a second.
_QUIET = 3e-3
_WANTED_MISFIT = 0.02
# Damped rock all but stops the highest frequencies. Forcing them through would shake the depths
# absurdly, so the least of these limits on the gain that fits is used.
_GAIN_LIMITS = 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0


@dataclass(frozen=True, kw_only=True, eq=False)
class PulledBack:
    accelerations: Array
    """[state, (x, y)]: of the ground, for `Shaking`."""
    loads: tuple[VaryingLoad, ...]
    """For `Shaking` too. They make mass damping act against the target, as on a fixed base."""
    lead: int
    """The outcrop must move first, so the target's state k is reached in state k + `lead`."""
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
        return PulledBack(accelerations=wanted, loads=(), lead=lead, misfits=np.zeros(2))
    peaks = np.where(peaks > 0, peaks, peaks.max())
    size = 1 << (2 * len(wanted) + lead).bit_length()

    def transfer_from(source: int) -> NDArray[np.complex128]:
        """[frequency, the node's direction, the source's], from the outcrop or the datum."""
        echoes = [_echo(boundary, node, (source, k), step, len(wanted), solve) for k in (0, 1)]
        return np.stack([np.fft.rfft(echo, size, axis=0) for echo in echoes], axis=2)

    def spectrum(history: Array) -> NDArray[np.complex128]:
        return np.fft.rfft(history, size, axis=0)[:, :, None]

    transfer = transfer_from(0)
    adjoint = transfer.conj().transpose(0, 2, 1)
    # A record that stops abruptly would ring, so it fades out as its own mirror image.
    mirrored = wanted[-2 : -lead - 2 : -1]
    fade = np.cos(np.linspace(0, np.pi / 2, len(mirrored)))[:, None] ** 2
    needed = spectrum(np.vstack([wanted, mirrored * fade]))
    if boundary.model.added_mass_damping or any(each.mass for each in boundary.model.damping):
        needed -= transfer_from(1) @ needed
    tried = []
    for gain in _GAIN_LIMITS:
        # The penalty is on what the outcrop adds to the target, so long periods lose nothing.
        penalty = np.eye(2) / (2 * gain) ** 2
        solved = np.linalg.solve(adjoint @ transfer + penalty, (adjoint + penalty) @ needed)
        motion = np.fft.irfft(solved[:, :, 0], size, axis=0)[: len(wanted)]
        # What little the inverse puts before the first state is faded in, not cut off.
        motion[: lead // 2] *= np.sin(np.linspace(0, np.pi / 2, lead // 2))[:, None] ** 2
        error = np.fft.irfft((transfer @ spectrum(motion) - needed)[:, :, 0], size, axis=0)
        tried.append((np.abs(error[: len(wanted)]).max(axis=0) / peaks, motion))
        if tried[-1][0].max() <= _WANTED_MISFIT:
            break
    # A greater gain must earn its keep.
    least = min(misfits.max() for misfits, _ in tried)
    misfits, motion = next(each for each in tried if each[0].max() <= 1.1 * least)
    loads = boundary.loads(motion, step, datum=wanted)
    return PulledBack(accelerations=motion, loads=loads, lead=lead, misfits=misfits)


def _echo(
    boundary: ViscousBoundary,
    node: int,
    source: tuple[int, int],
    step: float,
    longest: int,
    solve: Callable[[Job], ShakingResponse],
) -> Array:
    """[state, (x, y)] from a pulse until it has died away. `source` is (outcrop or datum, axis)."""
    gauges = tuple(Gauge(accelerations=((node, k, 1.0),)) for k in (0, 1))
    states = min(round(_FIRST_ECHO_S / step), longest)
    while True:
        pulses = np.zeros((2, states + 1, 2))
        pulses[source[0], 1, source[1]] = 1.0
        # Inverting magnifies the faint high frequencies, which a reduced model would not keep.
        shaking = Shaking(
            accelerations=pulses[0],
            step=step,
            loads=boundary.loads(pulses[0], step, datum=pulses[1]),
            gauges=gauges,
            method="direct",
        )
        echo = solve(Job(model=boundary.model, analysis=shaking)).gauges[1:]
        if np.abs(echo[-states // 8 :]).max() / step <= _QUIET or states == longest:
            return echo
        states = min(3 * states, longest)
