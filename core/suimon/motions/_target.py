"""The spectrum that a motion is matched to."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon._units import GAL
from suimon.codes._clause import Clause, own_rule
from suimon.codes.dam import _spectrum as dam
from suimon.codes.river._coefficients import regional_factor
from suimon.codes.river._spectra import damping_correction, spectrum_clause, standard_spectrum
from suimon.inputs._files import Files
from suimon.inputs._schema import KeyProblem
from suimon.inputs._table import headed_table, read_rows
from suimon.motions._input import MOST_PERIODS, Target
from suimon.site._resolved import ResolvedSite

DEFAULT_RANGE = 0.05, 4.0
_HEADINGS = {
    "period_s": (
        "T (s)",
        "T (sec)",
        "period (sec)",
        "周期 (s)",
        "周期 (秒)",
        "固有周期 (s)",
        "固有周期 (秒)",
    ),
    "sa_gal": (
        "Sa (cm/s2)",
        "S (gal)",
        "加速度 (gal)",
        "応答加速度 (gal)",
        "加速度応答スペクトル (gal)",
    ),
}


@dataclass(frozen=True)
class TargetSpectrum:
    title: Text
    clause: Clause
    at: Callable[[Array], Array]
    periods: tuple[float, float]
    damping: float
    tolerance: float
    corners: tuple[float, ...]
    """The periods of a table, where the match must be judged too."""


def target_spectrum(target: Target, site: ResolvedSite | None, files: Files) -> TargetSpectrum:
    at: Callable[[Array], Array]
    periods: list[float] = []
    if target.spectrum == "dam":
        title, clause, known = say("motion.dam_target"), dam.CLAUSE, dam.PERIOD_RANGE
        at = partial(_scaled, dam.lower_bound_spectrum, 1.0)
    elif target.spectrum is not None:
        if site is None:
            raise KeyProblem("target.spectrum", f"{target.spectrum} needs a [site]")
        level, known = target.spectrum, (0.0, np.inf)
        curve = standard_spectrum(level, site.ground_type, site.edition)
        cz, cd = (
            regional_factor(level, site.region, site.edition),
            damping_correction(target.damping),
        )
        title = say(
            "motion.level_target",
            level=say(f"level.{level}"),
            ground=site.ground_type,
            cz=cz,
            cd=cd,
        )
        clause, at = (
            spectrum_clause(level, site.edition),
            partial(_scaled, curve, cz * cd),
        )
    else:
        periods, gal = target.periods_s or [], target.sa_gal or []
        if target.file is not None:
            periods, gal = files.read(
                "target.file", target.file, lambda d, f: _table(d, f, target.sheet)
            )
        title, clause = say("motion.own_target"), own_rule("own_spectrum")
        known, logs = (periods[0], periods[-1]), np.log([periods, gal])
        at = partial(_interpolated, logs)
    low, high = target.range_s or (max(known[0], DEFAULT_RANGE[0]), min(known[1], DEFAULT_RANGE[1]))
    if not known[0] <= low < high <= known[1]:
        raise KeyProblem("target.range_s", f"the target covers only {known[0]:g} to {known[1]:g} s")
    corners = tuple(period for period in periods if low < period < high)
    return TargetSpectrum(title, clause, at, (low, high), target.damping, target.tolerance, corners)


def _scaled(curve: Callable[[float], float], factor: float, periods: Array) -> Array:
    return np.asarray(factor * np.vectorize(curve)(periods))


def _interpolated(logs: Array, periods: Array) -> Array:
    return np.asarray(np.exp(np.interp(np.log(periods), logs[0], logs[1])) * GAL)


def _table(data: bytes, file: str, sheet: str | None) -> tuple[list[float], list[float]]:
    table = headed_table(read_rows(data, file, sheet), file, _HEADINGS, _HEADINGS)
    # A row at period 0 gives the peak ground acceleration, which is not matched.
    rows = [row for row in table.rows if table.number(row, "period_s") != 0]
    periods, gal = ([table.number(row, name) for row in rows] for name in _HEADINGS)
    for row, (before, period), value in zip(rows, pairwise([0.0, *periods]), gal, strict=True):
        if period <= before:
            raise table.error(row, "period_s", "should be above the one before")
        if value <= 0:
            raise table.error(row, "sa_gal", "should be positive")
    if not 2 <= len(rows) <= MOST_PERIODS:
        message = f"needs two or more periods, and at most {MOST_PERIODS:,}"
        raise table.error(table.heading, "period_s", message)
    return periods, gal
