"""The verdict of a Monte Carlo run: whether it is whole, accurate and shows what was asked."""

import math

from scipy.special import betaincinv

from suimon._messages import say
from suimon.codes._clause import own_rule
from suimon.codes.dam._clauses import technical_note
from suimon.results._check import Check, compare, incomplete
from suimon.results._outcome import Outcome
from suimon.structures.dam._checks.scatter.monte_carlo import MonteCarloRun
from suimon.structures.dam._input.scatter import MOST_SAMPLES, Scatter

CONFIDENCE = 0.95
LARGEST_SPOT_ERROR = 0.01

METHOD = technical_note("付録(2)", "scatter_method")
STRENGTH = technical_note("付録(4) 式(1)", "scatter_strength")
FACTORS = technical_note("付録(5)2)", "scatter_factors")
VARIATION = own_rule("scatter_variation")
_PROBABILITY = own_rule("scatter_probability")
_ACCURACY = own_rule("scatter_accuracy")


def upper_bound(count: float, samples: int) -> float:
    """Clopper and Pearson's, on a probability that was seen `count` times."""
    return 1.0 if count >= samples else float(betaincinv(count + 1, samples - count, CONFIDENCE))


def check_probability(scatter: Scatter, run: MonteCarloRun) -> Outcome:
    """Of exceeding a strength anywhere, since some element of thousands is always unlucky."""
    tally, allowed = run.tally, scatter.allowed_probability
    count, samples = int(tally.anywhere[-1]), tally.count
    share, bound = count / samples, upper_bound(count, samples)
    outcome = Outcome(values={"exceedance_probability": share, "exceedance_upper_bound": bound})
    if run.failures:
        # The samples that failed may be the very ones that exceed.
        return outcome
    if share <= allowed < bound:
        needed = _samples_needed(share, allowed)
        advice = say("scatter.try", needed=needed) if needed else say("scatter.too_close")
        seen = {"count": count, "samples": samples, "bound": bound, "allowed": allowed}
        cause = say("scatter.undecided", advice=advice, **seen)
        outcome.checks.append(incomplete("scatter_probability", cause, _PROBABILITY))
        return outcome
    where, numbers = (
        say("scatter.seen", count=count, samples=samples),
        {"P95": bound, "Pa": allowed},
    )
    outcome.checks.append(
        compare(
            "scatter_probability", bound, allowed, "", _PROBABILITY, "{P95} ≤ {Pa}", numbers, where
        )
    )
    passes = bound <= allowed
    if tally.closest and (
        upper_bound(tally.possibly, samples) > allowed
        if passes
        else tally.surely / samples <= allowed
    ):
        counts = {"surely": tally.surely, "possibly": tally.possibly, "samples": samples}
        nearest = tally.closest.doubt(100, "%", tally.body)
        outcome.doubts["scatter_probability"] = say(
            "scatter.within_mesh", nearest=nearest, **counts
        )
    return outcome


def _samples_needed(share: float, allowed: float) -> int | None:
    """If the share stays as it is."""
    if share == 0:
        return math.ceil(math.log(1 - CONFIDENCE) / math.log(1 - allowed))
    counts = range(10, MOST_SAMPLES + 1, 10)
    return next((n for n in counts if upper_bound(share * n, n) <= allowed), None)


def failure_of(scatter: Scatter, run: MonteCarloRun) -> Check:
    cause = say(
        "scatter.failed",
        numbers=", ".join(map(str, run.failures)),
        error=next(iter(run.failures.values())),
        count=run.tally.count,
        samples=scatter.samples,
    )
    return incomplete("analysis", cause, own_rule("finished"))


def check_accuracy(run: MonteCarloRun) -> Outcome:
    """An accurate run adds no check, as its accuracy says nothing of the dam."""
    outcome = Outcome(values={"samples_reduced": run.reduced})
    if not run.reduced:
        outcome.notes.append(say("dam_method.direct"))
    if not run.spot_errors:
        return outcome
    number, error = max(run.spot_errors.items(), key=lambda item: item[1])
    outcome.values["spot_error_percent"] = 100 * error
    outcome.clauses.append(_ACCURACY)
    outcome.tables["scatter_spots"] = [
        {"scatter_sample": k, "scatter_spot_percent": float(f"{100 * each:.2g}")}
        for k, each in run.spot_errors.items()
    ]
    most = 100 * LARGEST_SPOT_ERROR
    outcome.notes.append(say("scatter_note.reduced", count=run.reduced, most=most))
    if error > LARGEST_SPOT_ERROR:
        cause = say("scatter.inaccurate", number=number, percent=100 * error, most=most)
        outcome.checks.append(incomplete("scatter_accuracy", cause, _ACCURACY))
    return outcome
