"""Matching a record to a target spectrum by changing its Fourier amplitudes and nothing else.

An oscillator's response at one instant is linear in the amplitudes, so the peaks can be steered by
Gauss-Newton steps on the logarithm of a gain. The gain starts smooth, and gains detail only while
the match needs it, since detail smears the record in time.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from suimon._arrays import Array, Indices
from suimon._cache import remembered
from suimon.motions._processing import baseline_corrected
from suimon.motions._record import Record
from suimon.motions._spectrum import Bank, Oscillator, States, response_spectrum
from suimon.motions._threads import one_thread

if TYPE_CHECKING:
    from scipy import sparse

Target = Callable[[Array], Array]

_PERIODS_A_DECADE = 130
_RATIO_ROUNDS = 4
_STAGES = ((50, 6, 0.1), (200, 8, 0.1), (1000, 10, 0.05), (10_000, 30, 0.01), (10_000, 70, 0.003))
"""(knots of the gain a decade, most steps, damping of each step)."""
_RIVAL_PEAKS = 12
_RIVAL_PEAKS_OF_SHORTEST = 200
"""The shortest period follows the ground, whose peaks are many and nearly equal."""
_SHORTEST_IN_PERIODS = 8
_LARGEST_STEP = 0.5
_HARMONICS_AT_ONCE = 40


@dataclass(frozen=True)
class _Peaks:
    """Those that are steered: whose and where each is, and the wanted change of its logarithm."""

    oscillators: Indices
    samples: Indices
    responses: Array
    changes: Array


@dataclass(frozen=True)
class _Trial:
    log_gain: Array
    errors: Array
    peaks: _Peaks
    unrest: Array

    @property
    def worst(self) -> float:
        return float(max(np.abs(self.errors).max(), np.abs(self.unrest).max()))


def matched(
    record: Record, target: Target, periods: tuple[float, float], damping: float, tolerance: float
) -> Record:
    """The best match found. A record too short to hold the longest period is padded with zeros."""
    count = max(math.ceil(_PERIODS_A_DECADE * math.log10(periods[1] / periods[0])), 2)
    count = round(count * min(max(0.05 / damping, 1), 2.5))
    steered, dense = (np.geomspace(*periods, each) for each in (count, 4 * count))
    wanted, judged = np.array([steered, target(steered)]), np.array([dense, target(dense)])
    # The search sees only what the cache's key is made of.
    numbers = np.array([record.step, damping, tolerance])
    samples = remembered(
        [each.tobytes() for each in (record.accelerations, wanted, judged, numbers)],
        lambda: _search(record, wanted, judged, damping, tolerance).accelerations.tobytes(),
    )
    return record.with_samples(np.frombuffer(samples).copy())


@one_thread()
def _search(
    record: Record, wanted: Array, judged: Array, damping: float, tolerance: float
) -> Record:
    """`wanted` and `judged` each hold a row of periods and a row of the target there."""
    missing = round(_SHORTEST_IN_PERIODS * wanted[0, -1] / record.step) - len(record.accelerations)
    samples = np.pad(record.accelerations - record.accelerations.mean(), (0, max(missing, 0)))
    problem = _Problem(record.with_samples(samples), wanted[0], wanted[1], damping)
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
    ratios = response_spectrum(result, judged[0], damping)[1] / judged[1]
    if np.abs(ratios - 1).max() < 0.95 * tolerance:
        return result
    # A near miss on one side is shared between the two.
    return result.with_samples(result.accelerations * 2 / (ratios.min() + ratios.max()))


class _Problem:
    def __init__(self, record: Record, periods: Array, wanted: Array, damping: float) -> None:
        self.record, self.periods, self.wanted, self.damping = record, periods, wanted, damping
        oscillators = [Oscillator(period, damping) for period in periods.tolist()]
        self.bank = Bank(oscillators, record.step)
        self.size = len(record.accelerations)
        self.frequencies = np.fft.rfftfreq(self.size, record.step)[1:]
        # Nothing steers what is far slower than the longest period, and it would drift.
        slow = 1 / (1 + (0.4 / (periods[-1] * self.frequencies)) ** 6)
        self.amplitudes = np.fft.rfft(record.accelerations)[1:] * slow
        self.turns = np.exp(2j * np.pi * np.arange(self.size) / self.size)
        delay = np.exp(-2j * np.pi * self.frequencies * record.step)
        self.transfers = np.empty((len(delay), len(oscillators)), np.complex64)
        for k, each in enumerate(oscillators):
            self.transfers[:, k] = _transfer(each, record.step, delay)
        # The record is one period of a periodic motion. If that passes through rest at time 0,
        # the ground that starts from rest does not drift.
        omega, longest = 2 * np.pi * self.frequencies, 2 * np.pi / periods[-1]
        moved = self.wanted[-1] / longest**2
        scales = self.wanted[0], moved * longest / 10, moved
        self.rest = np.array([(1j * omega) ** -k / scale for k, scale in enumerate(scales)])

    def record_with(self, log_gain: Array) -> Record:
        spectrum = np.append(0, self.amplitudes * np.exp(log_gain))
        return self.record.with_samples(np.fft.irfft(spectrum, self.size))

    def gain_by_ratios(self) -> Array:
        log_gain, few = np.zeros(len(self.frequencies)), slice(None, None, -3)
        oscillators = [Oscillator(period, self.damping) for period in self.periods[few].tolist()]
        bank = Bank(oscillators, self.record.step)
        for _ in range(_RATIO_ROUNDS):
            found = bank.peaks(self.record_with(log_gain).accelerations, bank.acceleration)
            shortfall = np.log(self.wanted[few] / found)
            log_gain += np.interp(np.log(self.frequencies), -np.log(self.periods[few]), shortfall)
        return log_gain

    def trial(self, log_gain: Array) -> _Trial:
        ground, parts = self.record_with(log_gain).accelerations, []
        errors, levels = np.empty((2, len(self.periods)))
        for which, histories, peaks in self.bank.histories(ground, self.bank.acceleration):
            size = np.abs(histories)
            each, top = np.arange(len(size)), size.argmax(axis=1)
            errors[which] = np.log(peaks / self.wanted[which])
            levels[which] = size[each, top] * np.exp(-errors[which])
            # Lowering the highest peak is no use while others stand above the target too.
            k, at = np.divmod(np.flatnonzero(size > levels[which, None]), self.size)
            inner = (at > 0) & (at < self.size - 1) & (at != top[k])
            k, at = k[inner], at[inner]
            rival = (size[k, at] >= size[k, at - 1]) & (size[k, at] > size[k, at + 1])
            k, at = np.concatenate([each, k[rival]]), np.concatenate([top, at[rival]])
            parts.append((k + which.start, at, histories[k, at]))
        k, at, responses = map(np.concatenate, zip(*parts, strict=True))
        order = np.lexsort((-np.abs(responses), k))
        rank = np.arange(len(k)) - np.searchsorted(k[order], k[order])
        kept = order[rank <= np.where(k[order], _RIVAL_PEAKS, _RIVAL_PEAKS_OF_SHORTEST)]
        k, at, responses = k[kept], at[kept], responses[kept]
        steered = _Peaks(k, at, responses, np.log(levels[k] / np.abs(responses)))
        unrest = (self.rest @ (self.amplitudes * np.exp(log_gain))).real * 2 / self.size
        return _Trial(log_gain, errors, steered, unrest)

    def basis(self, knots_a_decade: int) -> "sparse.csr_array":
        """[frequency, knot]: linear interpolation on a logarithmic axis."""
        from scipy import sparse

        place = np.log10(self.frequencies / self.frequencies[0]) * knots_a_decade
        lower, rows = place.astype(int), np.arange(len(place))
        # Two knots that serve one frequency alone act as one, which halves the work of a step.
        alone = (np.diff(lower, prepend=-2) > 1) & (np.diff(lower, append=lower[-1] + 2) > 1)
        below, above = 1 - (place - lower), place - lower
        weights = np.append(np.where(alone, np.hypot(below, above), below), above[~alone])
        columns = np.unique(np.append(lower, lower[~alone] + 1), return_inverse=True)[1]
        return sparse.csr_array((weights, (np.append(rows, rows[~alone]), columns)))

    def step(self, trial: _Trial, basis: "sparse.csr_array", caution: float) -> Array:
        """The smallest change of gain that would, if all stayed linear, put the peaks on target."""
        wanted = np.append(trial.peaks.changes, -trial.unrest)
        # It is the worst period that decides, so larger errors weigh more.
        weights = np.maximum(np.abs(wanted) / np.abs(wanted).max(), 0.2)
        slopes = basis.T @ self._slopes(trial, weights)
        gram = slopes.T @ slopes
        gram[np.diag_indices(len(gram))] += caution * np.mean(np.diag(gram)[:-3])
        change = basis @ (slopes @ np.linalg.solve(gram, wanted * weights))
        return np.asarray(np.clip(change, -_LARGEST_STEP, _LARGEST_STEP))

    def _slopes(self, trial: _Trial, weights: Array) -> Array:
        """[frequency, condition]: how the log gain moves each peak's logarithm, and the unrest."""
        spectrum = (self.amplitudes * np.exp(trial.log_gain) * 2 / self.size).astype(np.complex64)
        peaks, slopes = trial.peaks, np.empty((len(spectrum), len(weights)))
        slopes[:, -3:] = (self.rest * spectrum).real.T * weights[-3:]
        # A harmonic's phase at a peak is that of a round harmonic times that of a low one.
        low = self.turns[np.outer(np.arange(1, _HARMONICS_AT_ONCE + 1), peaks.samples) % self.size]
        low *= weights[:-3] / peaks.responses
        for first in range(0, len(spectrum), _HARMONICS_AT_ONCE):
            some = slice(first, first + _HARMONICS_AT_ONCE)
            passed = (self.transfers[some] * spectrum[some, None]).take(peaks.oscillators, axis=1)
            terms = low[: len(passed)] * self.turns[first * peaks.samples % self.size]
            terms *= passed
            slopes[some, :-3] = terms.real
        return slopes


def _transfer(oscillator: Oscillator, step: float, delay: States) -> States:
    """From sampled harmonics, which a step turns by `delay`, to the absolute acceleration."""
    carried, this, following = oscillator.advance(step, step)
    forward, backward = (
        (following + this * d) / (1 - carried * d) * oscillator.pole**2
        for d in (delay, delay.conj())
    )
    return np.asarray((forward - backward.conj()) / (2j * oscillator.pole.imag))
