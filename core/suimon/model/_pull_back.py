"""Finding the outcrop motion that gives a wanted motion at one node, the structure included."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from suimon._arrays import Array
from suimon.model._analyses import Job
from suimon.model._dynamic_responses import ShakingResponse
from suimon.model._dynamics import Gauge, Shaking, VaryingLoad
from suimon.model._viscous_boundary import ViscousBoundary

# The waves rise in far less, but cancelling the structure's own echoes must begin this early,
# and earlier still where they all but silence the node at some frequency.
_LEADS_S = 3.0, 12.0
_FIRST_ECHO_S = 3.0
# In 1/s: ringing this weak changes the transfer by about as much, were it to last a second.
_QUIET = 3e-3
_WANTED_MISFIT = 0.02
LARGEST_MISFIT = 0.05
# The outcrop shakes at most so many times harder than the target at any frequency. The least
# limit that fits is used.
_GAIN_LIMITS = 3.0, 10.0, 30.0, 100.0
_GAIN_WITH_BYPASS = 10.0
_OUTCROP, _DATUM, _ROCK_PUSH = range(3)

Spectra = NDArray[np.complexfloating[Any, Any]]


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
    bypassed: Array
    """(x, y): the peak of what could not rise from the bottom, in the same terms. Often zero.

    Damped rock all but stops the highest frequencies. Where the target has too much of them,
    `loads` supplies that part by shaking the whole rock, but not the structure, directly.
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
    for seconds in _LEADS_S:
        pulled = _with_lead(boundary, node, target, step, solve, round(seconds / step))
        if pulled.misfits.max() <= LARGEST_MISFIT:
            break
    return pulled


def _with_lead(
    boundary: ViscousBoundary,
    node: int,
    target: Array,
    step: float,
    solve: Callable[[Job], ShakingResponse],
    lead: int,
) -> PulledBack:
    wanted = np.vstack([np.zeros((lead, 2)), target])
    peaks = np.abs(target).max(axis=0)
    if not peaks.any():
        return PulledBack(accelerations=wanted, loads=(), lead=lead, misfits=peaks, bypassed=peaks)
    peaks = np.where(peaks > 0, peaks, peaks.max())
    size = 1 << (2 * len(wanted) + lead).bit_length()

    def transfer_from(source: int) -> Spectra:
        """[frequency, the node's direction, the source's]"""
        echoes = [_echo(boundary, node, (source, k), step, len(wanted), solve) for k in (0, 1)]
        return np.stack([np.fft.rfft(echo, size, axis=0) for echo in echoes], axis=2)

    def spectrum(history: Array) -> Spectra:
        return np.fft.rfft(history, size, axis=0)[:, :, None]

    def history(spectra: Spectra) -> Array:
        return np.fft.irfft(spectra[:, :, 0], size, axis=0)[: len(wanted)]

    def invert(transfer: Spectra, needed: Spectra, gain: float) -> tuple[Array, Spectra, Array]:
        """The source's history, what it leaves of `needed`, and that remainder's peaks."""
        adjoint = transfer.conj().transpose(0, 2, 1)
        # The penalty is on what the source adds to the need, so long periods lose nothing.
        penalty = np.eye(2) / (2 * gain) ** 2
        source = history(
            np.linalg.solve(adjoint @ transfer + penalty, (adjoint + penalty) @ needed)
        )
        # What little the inverse puts before the first state is faded in, not cut off.
        source[: lead // 2] *= np.sin(np.linspace(0, np.pi / 2, lead // 2))[:, None] ** 2
        left = needed - transfer @ spectrum(source)
        return source, left, np.abs(history(left)).max(axis=0) / peaks

    # A record that stops abruptly would ring, so it fades out as its own mirror image.
    mirrored = wanted[-2 : -lead - 2 : -1]
    fade = np.cos(np.linspace(0, np.pi / 2, len(mirrored)))[:, None] ** 2
    needed = spectrum(np.vstack([wanted, mirrored * fade]))
    if boundary.model.added_mass_damping or any(each.mass for each in boundary.model.damping):
        needed -= transfer_from(_DATUM) @ needed
    rising, push, bypassed = transfer_from(_OUTCROP), None, np.zeros(2)
    for gain in _GAIN_LIMITS:
        motion, _, misfits = invert(rising, needed, gain)
        if misfits.max() <= _WANTED_MISFIT:
            break
    else:
        motion, left, bypassed = invert(rising, needed, _GAIN_WITH_BYPASS)
        push, _, misfits = invert(transfer_from(_ROCK_PUSH), left, _GAIN_LIMITS[-1])
    loads = boundary.loads(motion, step, datum=wanted, rock_push=push)
    return PulledBack(
        accelerations=motion, loads=loads, lead=lead, misfits=misfits, bypassed=bypassed
    )


def _echo(
    boundary: ViscousBoundary,
    node: int,
    source: tuple[int, int],
    step: float,
    longest: int,
    solve: Callable[[Job], ShakingResponse],
) -> Array:
    """[state, (x, y)] from a pulse until it has died away. `source` is (its kind, its axis)."""
    gauges = tuple(Gauge(accelerations=((node, k, 1.0),)) for k in (0, 1))
    states = min(round(_FIRST_ECHO_S / step), longest)
    while True:
        pulses = np.zeros((3, states + 1, 2))
        pulses[source[0], 1, source[1]] = 1.0
        # Inverting magnifies the faint high frequencies, which a reduced model would not keep.
        shaking = Shaking(
            accelerations=pulses[_OUTCROP],
            step=step,
            loads=boundary.loads(pulses[_OUTCROP], step, pulses[_DATUM], pulses[_ROCK_PUSH]),
            gauges=gauges,
            method="direct",
        )
        echo = solve(Job(model=boundary.model, analysis=shaking)).gauges[1:]
        if np.abs(echo[-states // 8 :]).max() / step <= _QUIET or states == longest:
            return echo
        states = min(3 * states, longest)
