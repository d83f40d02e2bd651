"""Response spectra, exact for an acceleration that is linear between samples.

With λ = ω(−ζ + i√(1 − ζ²)), the oscillator is the one complex equation q' = λq − a. Its
displacement is Im(q)/Im(λ), and its absolute acceleration Im(λ²q)/Im(λ).
"""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.signal import lfilter

from suimon.motions._record import Record, Samples

_POINTS_A_PERIOD = 20
_MOST_SUBSTEPS = 50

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

    def states(self, accelerations: Samples | States, step: float) -> States:
        """q at each sample, from rest."""
        carried, this, following = self.advance(step, step)
        rest = [-following * accelerations[0]]
        return np.asarray(lfilter([following, this], [1, -carried], accelerations, zi=rest)[0])

    def absolute_accelerations(self, states: States) -> Samples:
        return np.asarray((states * (self.pole**2 / self.pole.imag)).imag)

    def peaks(self, accelerations: Samples, states: States, step: float) -> tuple[float, float]:
        """Sd and Sa. Short periods are also looked at between the samples."""
        pole = self.pole
        displacement = _largest(states.imag)
        acceleration = _largest(self.absolute_accelerations(states))
        substeps = min(math.ceil(_POINTS_A_PERIOD * step / self.period - 1e-9), _MOST_SUBSTEPS)
        if substeps > 1:
            # |q| grows by at most ∫|a| in a step, which rules out nearly every step.
            lowest = min(displacement, acceleration * pole.imag / abs(pole) ** 2)
            size = np.abs(accelerations)
            k = np.flatnonzero(
                np.abs(states[:-1]) + step * np.maximum(size[:-1], size[1:]) >= lowest
            )
            factors = np.array([self.advance(step * j / substeps, step) for j in range(substeps)])
            between = factors @ np.array([states[k], accelerations[k], accelerations[k + 1]])
            displacement = max(displacement, _largest(between.imag))
            acceleration = max(acceleration, _largest(self.absolute_accelerations(between)))
        return displacement / pole.imag, acceleration


def response_spectrum(
    record: Record, periods: Iterable[float], damping: float
) -> tuple[Samples, Samples]:
    """Relative displacement Sd and absolute acceleration Sa. Period 0 is the ground itself."""
    samples, peaks = record.accelerations.astype(complex), []
    for period in periods:
        if period == 0:
            peaks.append((0.0, record.peak))
            continue
        oscillator = Oscillator(period, damping)
        states = oscillator.states(samples, record.step)
        peaks.append(oscillator.peaks(record.accelerations, states, record.step))
    table = np.array(peaks).reshape(-1, 2)
    return table[:, 0], table[:, 1]


def _largest(values: Samples) -> float:
    return float(np.abs(values).max(initial=0.0))
