"""A 200-period spectrum of 30,000 points beside eqsig and pyrotd: pip install ".[benchmark]".

Each rival is timed as it comes, and again on the record subdivided until it is as accurate as
ours. The reference is scipy's exact discretisation on a step sixteen times finer.
"""

import time
import warnings
from collections.abc import Callable

import numpy as np
from scipy import signal

from suimon._arrays import Array
from suimon.motions._record import Record
from suimon.motions._spectrum import response_spectrum
from suimon.motions._synthetic import shaped_noise

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import eqsig
    import pyrotd

PERIODS, DAMPING = np.geomspace(0.05, 5, 200), 0.05
Method = Callable[[Record], Array]


def subdivided(record: Record, parts: int) -> Record:
    times = np.arange((len(record.accelerations) - 1) * parts + 1) * record.step / parts
    return Record("", record.step / parts, np.interp(times, record.times, record.accelerations))


def reference(record: Record) -> Array:
    fine, peaks = subdivided(record, 16), []
    for omega in 2 * np.pi / PERIODS:
        system = [1.0], [1.0, 2 * DAMPING * omega, omega**2]
        numerator, denominator, _ = signal.cont2discrete(system, fine.step, method="foh")
        peaks.append(np.abs(signal.lfilter(numerator[0], denominator, fine.accelerations)).max())
    return np.array(peaks)


def by_suimon(record: Record) -> Array:
    return response_spectrum(record, PERIODS, DAMPING)[0]


def by_eqsig(record: Record) -> Array:
    spectra = eqsig.sdof.pseudo_response_spectra(
        record.accelerations, record.step, PERIODS, DAMPING
    )
    return np.asarray(spectra[0])


def by_pyrotd(record: Record) -> Array:
    found = pyrotd.calc_spec_accels(record.step, record.accelerations, 1 / PERIODS, DAMPING)
    return np.asarray(found.spec_accel / (2 * np.pi / PERIODS) ** 2)


def best_time(method: Method, record: Record) -> float:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        method(record)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    noise = shaped_noise(1, 299.99, 0.01)
    # A real record has little above 15 Hz.
    record = noise.with_samples(signal.lfilter(*signal.butter(2, 0.3), noise.accelerations))
    exact = reference(record)

    def error(method: Method, given: Record) -> float:
        return float(np.abs(method(given) / exact - 1).max())

    ours, our_error = best_time(by_suimon, record), error(by_suimon, record)
    print(f"suimon               {ours:6.3f} s  worst error {our_error:6.2%}")
    for name, method in {"eqsig": by_eqsig, "pyrotd": by_pyrotd}.items():
        for parts in (1, 2, 3, 4):
            given = subdivided(record, parts)
            taken, missed = best_time(method, given), error(method, given)
            print(
                f"{name:<6} on step / {parts}   {taken:6.3f} s  worst error {missed:6.2%}"
                f"  {taken / ours:5.1f} × ours"
            )
            if missed <= our_error * 1.001:
                break


if __name__ == "__main__":
    main()
