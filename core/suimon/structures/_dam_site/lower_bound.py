"""A motion beside the lower-bound spectrum, for a dam and for whatever stands on one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._units import GAL
from suimon.codes.dam._spectrum import PERIOD_RANGE, lower_bound_spectrum
from suimon.motions._prepared import PreparedMotion
from suimon.motions._spectrum import response_spectrum
from suimon.results._caution import Caution, caution
from suimon.results._results import Series
from suimon.results._series import series

_DAMPING = 0.05
# Around a period, since a modulus is uncertain, and rock and cracks lengthen it.
_BAND = np.geomspace(0.8, 1.25, 9)
# A matched motion wanders about its target, by less than these.
_LEAST_MEAN, _LEAST_AT_THE_PERIOD = 0.95, 0.8
_LEAST_VERTICAL = 0.1


@dataclass(frozen=True)
class Applied:
    """The motions of the case `name`, by their names in `motions`, and the factor on both."""

    name: str
    motions: Mapping[str, PreparedMotion]
    horizontal: str
    vertical: str | None = None
    scale: float = 1.0

    def spectrum(self, motion: str, periods: Array) -> Array:
        record = self.motions[motion].record
        return abs(self.scale) * response_spectrum(record, periods.tolist(), _DAMPING)[1]


def motion_cautions(applied: Applied, periods: Sequence[float]) -> list[Caution]:
    """`periods` are those of the structure's main horizontal modes, if they are known."""
    return [*too_weak(applied, periods), *_without_vertical(applied)]


def beside_lower_bound(applied: Applied) -> Series:
    periods = np.union1d(np.geomspace(*PERIOD_RANGE, 60), [0.1, 0.7])
    columns = {"period_s": periods, "lower_bound_gal": _lower_bound(periods) / GAL}
    for key, motion in (("horizontal_gal", applied.horizontal), ("vertical_gal", applied.vertical)):
        if motion is not None:
            columns[key] = applied.spectrum(motion, periods) / GAL
    return series(columns)


def too_weak(applied: Applied, periods: Sequence[float]) -> Iterator[Caution]:
    for period in periods:
        band, middle = np.clip(period * _BAND, *PERIOD_RANGE), len(_BAND) // 2
        found, bound = applied.spectrum(applied.horizontal, band), _lower_bound(band)
        shares = found / bound
        if shares.mean() < _LEAST_MEAN or shares[middle] < _LEAST_AT_THE_PERIOD:
            yield caution(
                "weak_motion",
                name=applied.name,
                motion=applied.horizontal,
                period=band[middle],
                found=found[middle] / GAL,
                bound=bound[middle] / GAL,
                low=band[0],
                high=band[-1],
                percent=100 * shares.mean(),
            )
            return


def _without_vertical(applied: Applied) -> Iterator[Caution]:
    if applied.vertical is None:
        yield caution("no_vertical_motion", name=applied.name)
        return
    across, up = (applied.motions[k].record.peak for k in (applied.horizontal, applied.vertical))
    if up < _LEAST_VERTICAL * across:
        yield caution("faint_vertical_motion", name=applied.name, percent=100 * up / across)


def _lower_bound(periods: Array) -> Array:
    return np.array([lower_bound_spectrum(period) for period in periods.tolist()])
