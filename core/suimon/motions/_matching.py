"""Matching a record to a target spectrum by changing its Fourier amplitudes and nothing else.

An oscillator's response at one instant is linear in the amplitudes, so the peaks can be steered by
Gauss-Newton steps on the logarithm of a gain. The gain starts smooth, and gains detail only while
the match needs it, since detail smears the record in time.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from suimon.motions._processing import baseline_corrected
from suimon.motions._record import Record, Samples
from suimon.motions._spectrum import Oscillator, response_spectrum

Target = Callable[[Samples], Samples]

_PERIODS_A_DECADE = 130
_RATIO_ROUNDS = 4
_STAGES = ((50, 6, 0.1), (200, 8, 0.1), (1000, 10, 0.05), (10_000, 30, 0.01), (10_000, 70, 0.003))
"""(knots of the gain a decade, most steps, damping of each step)."""
_RIVAL_PEAKS = 12
_RIVAL_PEAKS_OF_SHORTEST = 200
"""The shortest period follows the ground, whose peaks are many and nearly equal."""
_SHORTEST_IN_PERIODS = 8
_LARGEST_STEP = 0.5


@dataclass(frozen=True)
class _Trial:
    """`peaks` holds (oscillator, sample, response there, wanted change of its logarithm)."""

    log_gain: Samples
    errors: Samples
    peaks: list[tuple[int, int, float, float]]
    unrest: Samples

    @property
    def worst(self) -> float:
        return float(max(np.abs(self.errors).max(), np.abs(self.unrest).max()))


def matched(
    record: Record, target: Target, periods: tuple[float, float], damping: float, tolerance: float
) -> Record:
    """The best match found. A record too short to hold the longest period is padded with zeros."""
    missing = round(_SHORTEST_IN_PERIODS * periods[1] / record.step) - len(record.accelerations)
    samples = np.pad(record.accelerations - record.accelerations.mean(), (0, max(missing, 0)))
    problem = _Problem(record.with_samples(samples), target, periods, damping)
    best = current = problem.trial(problem.gain_by_ratios())
    # Between the periods that are steered the error is a little larger.
    goal = 0.6 * tolerance
    for knots, steps, caution in _STAGES:
        basis = problem.basis(knots)
        for _ in range(steps):
            if best.worst < goal:
                break
            # A step may make things worse, as another peak takes over; the next one sees that peak.
            current = problem.trial(current.log_gain + problem.step(current, basis, caution))
            best = min(best, current, key=lambda trial: trial.worst)
    result = baseline_corrected(problem.record_with(best.log_gain))
    dense = np.geomspace(*periods, 4 * len(problem.periods))
    ratios = response_spectrum(result, dense, damping)[1] / target(dense)
    if np.abs(ratios - 1).max() < 0.95 * tolerance:
        return result
    # A near miss on one side is shared between the two.
    return result.with_samples(result.accelerations * 2 / (ratios.min() + ratios.max()))


class _Problem:
    def __init__(
        self, record: Record, target: Target, limits: tuple[float, float], damping: float
    ) -> None:
        count = max(math.ceil(_PERIODS_A_DECADE * math.log10(limits[1] / limits[0])), 2)
        count = round(count * min(max(0.05 / damping, 1), 2.5))
        self.record, self.damping = record, damping
        self.periods = np.geomspace(*limits, count)
        self.wanted = target(self.periods)
        self.oscillators = [Oscillator(float(period), damping) for period in self.periods]
        self.size = len(record.accelerations)
        self.frequencies = np.fft.rfftfreq(self.size, record.step)[1:]
        # Nothing steers what is far slower than the longest period, and it would drift.
        slow = 1 / (1 + (0.4 / (limits[1] * self.frequencies)) ** 6)
        self.amplitudes = np.fft.rfft(record.accelerations)[1:] * slow
        self.turns = np.exp(2j * np.pi * np.arange(self.size) / self.size)
        self.transfers = np.array([self._transfer(each) for each in self.oscillators], np.complex64)
        # The record is one period of a periodic motion. If that passes through rest at time 0,
        # the ground that starts from rest does not drift.
        omega, longest = 2 * np.pi * self.frequencies, 2 * np.pi / limits[1]
        moved = self.wanted[-1] / longest**2
        scales = self.wanted[0], moved * longest / 10, moved
        self.rest = np.array([(1j * omega) ** -k / scale for k, scale in enumerate(scales)])

    def record_with(self, log_gain: Samples) -> Record:
        spectrum = np.append(0, self.amplitudes * np.exp(log_gain))
        return self.record.with_samples(np.fft.irfft(spectrum, self.size))

    def gain_by_ratios(self) -> Samples:
        log_gain, few = np.zeros(len(self.frequencies)), slice(None, None, -3)
        for _ in range(_RATIO_ROUNDS):
            found = response_spectrum(self.record_with(log_gain), self.periods[few], self.damping)[
                1
            ]
            shortfall = np.log(self.wanted[few] / found)
            log_gain += np.interp(np.log(self.frequencies), -np.log(self.periods[few]), shortfall)
        return log_gain

    def trial(self, log_gain: Samples) -> _Trial:
        record = self.record_with(log_gain)
        samples, errors, peaks = record.accelerations.astype(complex), [], []
        for k, (oscillator, wanted) in enumerate(zip(self.oscillators, self.wanted, strict=True)):
            states = oscillator.states(samples, record.step)
            error = math.log(
                oscillator.peaks(record.accelerations, states, record.step)[1] / wanted
            )
            errors.append(error)
            response = oscillator.absolute_accelerations(states)
            size = np.abs(response)
            top = int(size.argmax())
            peaks.append((k, top, response[top], -error))
            # Lowering the highest peak is no use while others stand above the target too.
            level = size[top] * math.exp(-error)
            high = np.flatnonzero(size[1:-1] > level) + 1
            high = high[
                (size[high] >= size[high - 1]) & (size[high] > size[high + 1]) & (high != top)
            ]
            for at in high[
                np.argsort(-size[high])[: _RIVAL_PEAKS if k else _RIVAL_PEAKS_OF_SHORTEST]
            ]:
                peaks.append((k, int(at), response[at], math.log(level / size[at])))
        unrest = (self.rest @ (self.amplitudes * np.exp(log_gain))).real * 2 / self.size
        return _Trial(log_gain, np.array(errors), peaks, unrest)

    def basis(self, knots_a_decade: int) -> sparse.csr_array:
        """[frequency, knot]: linear interpolation on a logarithmic axis."""
        place = np.log10(self.frequencies / self.frequencies[0]) * knots_a_decade
        lower, rows = place.astype(int), np.arange(len(place))
        columns = np.unique(np.append(lower, lower + 1), return_inverse=True)[1]
        weights = np.append(1 - (place - lower), place - lower)
        return sparse.csr_array((weights, (np.tile(rows, 2), columns)))

    def step(self, trial: _Trial, basis: sparse.csr_array, caution: float) -> Samples:
        """The smallest change of gain that would, if all stayed linear, put the peaks on target."""
        spectrum = (self.amplitudes * np.exp(trial.log_gain) * 2 / self.size).astype(np.complex64)
        harmonics = np.arange(1, len(spectrum) + 1)
        rows = [
            (self.transfers[k] * spectrum * self.turns[harmonics * at % self.size]).real / response
            for k, at, response, _ in trial.peaks
        ]
        slopes = np.vstack([*rows, (self.rest * spectrum).real]) @ basis
        wanted = np.array([*(peak[3] for peak in trial.peaks), *-trial.unrest])
        # It is the worst period that decides, so larger errors weigh more.
        weights = np.maximum(np.abs(wanted) / np.abs(wanted).max(), 0.2)
        slopes *= weights[:, np.newaxis]
        gram = slopes @ slopes.T
        gram += caution * np.mean(np.diag(gram)[:-3]) * np.eye(len(gram))
        change = basis @ (slopes.T @ np.linalg.solve(gram, wanted * weights))
        return np.asarray(np.clip(change, -_LARGEST_STEP, _LARGEST_STEP))

    def _transfer(self, oscillator: Oscillator) -> Samples:
        """From a sampled harmonic to the oscillator's sampled absolute acceleration."""
        carried, this, following = oscillator.advance(self.record.step, self.record.step)
        delay = np.exp(-2j * np.pi * self.frequencies * self.record.step)
        forward, backward = (
            (following + this * d) / (1 - carried * d) * oscillator.pole**2
            for d in (delay, delay.conj())
        )
        return np.asarray((forward - backward.conj()) / (2j * oscillator.pole.imag))
