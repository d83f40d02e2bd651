"""Response spectra, exact for an acceleration that is linear between samples.

With λ = ω(−ζ + i√(1 − ζ²)), the oscillator is the one complex equation q' = λq − a. Its
displacement is Im(q)/Im(λ), and its absolute acceleration Im(λ²q)/Im(λ).

Within a block of samples the response is linear in those samples and in q at the block's start, so
a history is one matrix product, and only the blocks' starts have to be found one from another.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from suimon._arrays import Array
from suimon.motions._record import Record
from suimon.motions._threads import one_thread

_POINTS_A_PERIOD = 20
_MOST_SUBSTEPS = 50
_BLOCK = 16
_VALUES_IN_CACHE = 2**16
"""Histories are made a few at a time, so that they are read before they leave the processor."""
_MOST_AT_ONCE, _MOST_VALUES_AT_ONCE = 128, 2**23

States = NDArray[np.complex128]


@dataclass(frozen=True)
class Oscillator:
    period: float
    damping: float

    @property
    def pole(self) -> complex:
        return 2 * math.pi / self.period * complex(-self.damping, math.sqrt(1 - self.damping**2))

    def advance(self, time: float, step: float) -> tuple[complex, complex, complex]:
        """q after `time` within a step, as factors on q, this sample and the next."""
        pole = self.pole
        z = pole * time
        # exp(z) − 1 − z cancels to nothing at very long periods.
        curved = z**2 / 2 * (1 + z / 3 * (1 + z / 4)) if abs(z) < 1e-3 else cmath.exp(z) - 1 - z
        ramp = curved / (pole**2 * step)
        return 1 + z + curved, ramp - (z + curved) / pole, -ramp

    def instants(self, step: float) -> list[float]:
        """Within a step, at which a short period is looked at as well as at the samples."""
        substeps = min(math.ceil(_POINTS_A_PERIOD * step / self.period - 1e-9), _MOST_SUBSTEPS)
        return [step * j / substeps for j in range(1, substeps)]


class Bank:
    """Oscillators that start from rest and are shaken together.

    A row is one oscillator at one instant of every step. The oscillators at the samples come first.
    """

    def __init__(self, oscillators: list[Oscillator], step: float) -> None:
        self._count = len(oscillators)
        between = [(k, time) for k, each in enumerate(oscillators) for time in each.instants(step)]
        self._owners = np.array([*range(self._count), *(k for k, _ in between)])
        poles = np.array([each.pole for each in oscillators])[self._owners, None, None]

        # [oscillator, sample, input]: q in a block, from its samples and from q at its start.
        carried, this, following = np.array([each.advance(step, step) for each in oscillators]).T
        states = np.zeros((self._count, _BLOCK + 1, _BLOCK + 3), complex)
        states[:, 0, -2:] = 1, 1j
        for j in range(_BLOCK):
            states[:, j + 1] = carried[:, None] * states[:, j]
            states[:, j + 1, j] += this
            states[:, j + 1, j + 1] += following
        self._to_the_end, self._carried = states[:, -1, :-2].T.copy(), states[:, -1, -2].copy()

        rows, each_sample = states[self._owners, :-1], np.arange(_BLOCK)
        factors = np.array([oscillators[k].advance(time, step) for k, time in between])
        carried, this, following = factors.reshape(-1, 3).T[..., None]
        rows[self._count :] *= carried[..., None]
        rows[self._count :, each_sample, each_sample] += this
        rows[self._count :, each_sample, each_sample + 1] += following
        self.displacement: Array = (rows.imag / poles.imag).swapaxes(1, 2).copy()
        self.acceleration: Array = (rows * (poles**2 / poles.imag)).imag.swapaxes(1, 2).copy()

    def peaks(self, ground: Array, quantity: Array) -> Array:
        """[oscillator]: the greatest size of `quantity`, its `displacement` or `acceleration`."""
        return np.concatenate([peaks for _, _, peaks in self.histories(ground, quantity)])

    def histories(self, ground: Array, quantity: Array) -> Iterator[tuple[slice, Array, Array]]:
        """A few oscillators at a time: which, their histories, and their peaks."""
        blocks = -(-len(ground) // _BLOCK)
        padded = np.pad(ground, (0, blocks * _BLOCK + 1 - len(ground)))
        samples = np.vstack([padded[:-1].reshape(blocks, _BLOCK).T, padded[_BLOCK::_BLOCK]])
        starts = np.zeros((blocks, self._count), complex)
        starts[1:] = (samples.T[:-1] @ self._to_the_end.view(float)).view(complex)
        _accumulate(starts, self._carried)
        few = min(max(_VALUES_IN_CACHE // len(ground), 1), len(self._owners))
        inputs = np.empty((few, _BLOCK + 3, blocks))
        inputs[:, :-2] = samples

        def shaken(first: int, last: int, length: int) -> Iterator[tuple[slice, Array, Array]]:
            for row in range(first, last, few):
                rows = slice(row, min(row + few, last))
                start = starts[:, self._owners[rows]].T
                given = inputs[: len(start)]
                given[:, -2], given[:, -1] = start.real, start.imag
                found = (given.swapaxes(1, 2) @ quantity[rows]).reshape(len(start), -1)[:, :length]
                yield rows, found, np.maximum(found.max(1, initial=0), -found.min(1, initial=0))

        between = np.zeros(self._count)
        for rows, _, peaks in shaken(self._count, len(self._owners), len(ground) - 1):
            np.maximum.at(between, self._owners[rows], peaks)
        for rows, found, peaks in shaken(0, self._count, len(ground)):
            # Adding nothing turns the −0 of a still ground into 0.
            yield rows, found, np.maximum(peaks, between[rows]) + 0.0


@one_thread()
def response_spectrum(
    record: Record, periods: Iterable[float], damping: float
) -> tuple[Array, Array]:
    """Relative displacement Sd and absolute acceleration Sa. Period 0 is the ground itself."""
    ground, listed = record.accelerations, np.fromiter(periods, float)
    displacements, accelerations = np.zeros(len(listed)), np.full(len(listed), record.peak)
    swinging = np.flatnonzero(listed)
    at_once = min(max(_MOST_VALUES_AT_ONCE // len(ground), 1), _MOST_AT_ONCE)
    for first in range(0, len(swinging), at_once):
        some = swinging[first : first + at_once]
        bank = Bank([Oscillator(period, damping) for period in listed[some].tolist()], record.step)
        displacements[some] = bank.peaks(ground, bank.displacement)
        accelerations[some] = bank.peaks(ground, bank.acceleration)
    return displacements, accelerations


def _accumulate(terms: States, carried: States) -> None:
    """terms[k] += carried × terms[k − 1] for each k in turn, but done by halves."""
    if len(terms) > 1:
        terms[1::2] += carried * terms[:-1:2]
        # What has died away would underflow, which is slow.
        _accumulate(terms[1::2], np.where(np.abs(carried) > 1e-30, carried * carried, 0))
        terms[2::2] += carried * terms[1:-1:2]
