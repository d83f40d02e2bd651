"""The variants side by side, and against the coupled model where there is one."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon._units import GAL
from suimon.motions._record import Record
from suimon.results._outcome import Outcome
from suimon.results._results import Table
from suimon.results._series import series
from suimon.structures.spillway._checks.survey import Survey
from suimon.structures.spillway._model.drive import Drive

COUPLED = "coupled"
SPECTRUM_DAMPING = 0.05
_PERIODS = np.geomspace(0.02, 1.0, 80)


@dataclass(frozen=True, eq=False)
class VariantRun:
    period: float
    centre: Array
    survey: Survey
    seconds: float
    coarser: Survey | None = None
    """Of a coupled model: the same with bricks of twice the size."""

    @property
    def worst_ratio(self) -> float:
        return max(check.ratio or 0.0 for check in self.survey.checks)


def compared(runs: dict[str, VariantRun], drive: Drive) -> Outcome:
    from suimon.motions._spectrum import response_spectrum

    spectra = {
        name: response_spectrum(Record(name, drive.step, run.centre), _PERIODS, SPECTRUM_DAMPING)[1]
        for name, run in runs.items()
    }
    outcome, results, errors = Outcome(), Table(), Table()
    for name, run in runs.items():
        title = {"spillway_variant": say(f"spillway_variant.{name}")}
        numbers = {
            "frequency_Hz": 1 / run.period,
            "centre_acc_max_gal": _peak(run.centre) / GAL,
            "sa_max_gal": _peak(spectra[name]) / GAL,
            "support_max_kN": float(run.survey.greatest[:-2, 3].max()),
            "worst_ratio": run.worst_ratio,
        }
        # Run times differ from run to run, so they are shown and are not among the values.
        shown = numbers | {"seconds": round(run.seconds, 2)}
        results.append({**title, **{f"spillway_{key}": value for key, value in shown.items()}})
        if name != COUPLED and COUPLED in runs:
            misses = _misses(run, runs[COUPLED], spectra[name] / spectra[COUPLED])
            errors.append({**title, **{f"spillway_{k}": round(v, 1) for k, v in misses.items()}})
            numbers |= misses
        outcome.values |= {f"{name}_{key}": value for key, value in numbers.items()}
    outcome.tables = {"spillway_variants": results} | (
        {"spillway_errors": errors} if errors else {}
    )
    histories = {"support": drive.support, "dam_point": drive.point}
    histories |= {name: run.centre for name, run in runs.items()}
    times = np.arange(len(drive.support), dtype=np.float64) * drive.step
    outcome.series = {
        "history": series({"time_s": times, **_in_gal(histories)}),
        "spectrum": series({"period_s": _PERIODS, **_in_gal(spectra)}),
    }
    return outcome


def _misses(run: VariantRun, coupled: VariantRun, spectral_ratios: Array) -> dict[str, float]:
    misses = {
        "frequency": coupled.period / run.period - 1,
        "peak": _peak(run.centre) / _peak(coupled.centre) - 1,
        "waveform": np.linalg.norm(run.centre - coupled.centre) / np.linalg.norm(coupled.centre),
        "spectrum": np.sqrt(np.mean((spectral_ratios - 1) ** 2)),
        "ratio": run.worst_ratio / (coupled.worst_ratio or 1.0) - 1,
    }
    return {f"{key}_error_percent": 100 * float(miss) for key, miss in misses.items()}


def _peak(values: Array) -> float:
    return float(np.abs(values).max())


def _in_gal(columns: dict[str, Array]) -> dict[str, Array]:
    return {f"{name}_gal": np.round(column / GAL, 2) for name, column in columns.items()}
