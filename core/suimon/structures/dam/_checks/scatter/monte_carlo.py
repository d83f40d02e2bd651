"""Running the samples, and repeating some of them by direct integration."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import timedelta

import numpy as np

from suimon._errors import SolverError
from suimon.structures.dam._checks.scatter.sample import Sample, Sampler
from suimon.structures.dam._checks.scatter.statistics import Tally
from suimon.structures.dam._model.variation import Variation

MOST_FAILURES = 5
_PROGRESS_EVERY_S = 5.0
# A stress near zero is measured against this share of the greatest of its kind.
_SMALL_STRESS = 0.05


@dataclass
class MonteCarloRun:
    tally: Tally
    redrawn: int = 0
    reduced: int = 0
    failures: dict[int, str] = field(default_factory=dict)
    spot_errors: dict[int, float] = field(default_factory=dict)


def run_samples(
    sampler: Sampler, variation: Variation, tally: Tally, progress: Callable[[str], None]
) -> MonteCarloRun:
    run, total = MonteCarloRun(tally), variation.scatter.samples
    start, next_line = time.monotonic(), 0.0
    for number in range(1, total + 1):
        draw = variation.draw(number)
        try:
            sample = sampler.analyse(draw)
        except SolverError as error:
            run.failures[number] = str(error)
            progress(f"sample {number} failed: {error}")
            if len(run.failures) == MOST_FAILURES:
                break
            continue
        tally.add(number, sample)
        run.redrawn += draw.redrawn
        run.reduced += sample.reduced
        if (spent := time.monotonic() - start) >= next_line or number == total:
            left = timedelta(seconds=round(spent / number * (total - number)))
            progress(f"sample {number} of {total}, about {left} left")
            next_line = spent + _PROGRESS_EVERY_S
    if run.reduced and not run.failures:
        _repeat_directly(sampler, variation, run, progress)
    return run


def _repeat_directly(
    sampler: Sampler, variation: Variation, run: MonteCarloRun, progress: Callable[[str], None]
) -> None:
    """The worst sample, and others evenly spread. Each is made again from its number."""
    others = np.setdiff1d(np.arange(1, run.tally.count + 1), run.tally.worst)
    wanted = min(variation.scatter.spot_checks - 1, len(others))
    spread = others[np.linspace(0, len(others), wanted, endpoint=False).astype(int)]
    for k, number in enumerate([run.tally.worst, *spread.tolist()], 1):
        progress(f"spot check {k} of {wanted + 1}, by direct integration")
        draw = variation.draw(number)
        try:
            pair = sampler.analyse(draw), sampler.analyse(draw, "direct")
        except SolverError as error:
            run.failures[number] = str(error)
            return
        run.spot_errors[number] = difference(*pair)


def difference(sample: Sample, direct: Sample) -> float:
    """The greatest in any element's σ1 or σ3, as a share of that element's own."""
    sizes = np.abs(direct.stresses)
    sizes = np.maximum(sizes, _SMALL_STRESS * sizes.max(axis=1, keepdims=True))
    return float((np.abs(sample.stresses - direct.stresses) / sizes).max())
