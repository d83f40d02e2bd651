"""Time histories of dams in each solver, beside plain OpenSeesPy on the same mesh.

Times are CPU seconds, assembly and audit included. OpenSeesPy runs a part of the steps, and its
time is scaled up to all of them. Name `fixed`, `rock` or `memory` to run only that part.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import pickle
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from dam_models import dam_job
from measure import measure

from suimon.model import DynamicSolid, Job, Shaking, ShakingResponse
from suimon.solvers._session import Session

STATES, SLOW_STEPS = 3001, 100


def cpu() -> float:
    children = psutil.Process().children()
    return time.process_time() + sum(sum(child.cpu_times()[:2]) for child in children)


def timed(session: Session, job: Job, **changes: Any) -> tuple[float, ShakingResponse]:
    assert isinstance(job.analysis, Shaking)
    job = replace(job, analysis=replace(job.analysis, **changes))
    start = cpu()
    response = session.solve(job, ShakingResponse)
    return cpu() - start, response


def baseline(job: Job, steps: int = SLOW_STEPS) -> tuple[float, float]:
    """For the whole record, and for a step."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "job.pickle")
        path.write_bytes(pickle.dumps(job))
        command = [
            sys.executable,
            str(Path(__file__).with_name("dam_baseline.py")),
            str(path),
            str(steps),
        ]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert isinstance(job.analysis, Shaking)
    first, each = map(float, printed.split()[:2])
    return first + each * (len(job.analysis.accelerations) - 2), each


def plugin_time(on_rock: bool) -> float:
    session = Session("opensees", 3600)
    jobs = [dam_job(100, 50, states, on_rock) for states in (5, 5, 5 + SLOW_STEPS)]
    _, short, long = (timed(session, job)[0] for job in jobs)
    session.close()
    return short + (long - short) / SLOW_STEPS * (STATES - 5)


def speed(on_rock: bool) -> None:
    job, scipy = dam_job(100, 50, STATES, on_rock), Session("scipy", 3600)
    assert isinstance(job.model, DynamicSolid)
    unknowns = np.count_nonzero(~job.model.solid.fixed)
    print(f"{'Rock and reservoir' if on_rock else 'Fixed base'}: {unknowns} unknowns")
    plain, each = baseline(job)

    def show(name: str, seconds: float, note: str = "") -> None:
        print(f"  {name:<32} {seconds:8.2f} s {plain / seconds:7.1f} x  {note}", flush=True)

    show("plain OpenSeesPy", plain, f"{1000 * each:.1f} ms a step")
    show("OpenSeesPy plugin", plugin_time(on_rock))
    timed(scipy, dam_job(10, 6, 50, on_rock))
    jobs = (
        {"": job, ", full matrix": dam_job(100, 50, STATES, True, True)} if on_rock else {"": job}
    )
    for suffix, job in jobs.items():
        seconds, direct = timed(scipy, job, method="direct")
        show(f"scipy direct{suffix}", seconds)
        seconds, reduced = timed(scipy, job)
        assert direct.envelopes is not None
        assert reduced.envelopes is not None
        exact = direct.envelopes.major.values
        error = np.abs(reduced.envelopes.major.values - exact).max() / np.abs(exact).max()
        gauges = np.abs(reduced.gauges - direct.gauges).max(0) / np.abs(direct.gauges).max(0)
        note = f"{reduced.basis_size} vectors, estimate {reduced.error_estimate or 0:.0e}"
        note += f", σ1 off by {error:.0e}, gauges by {gauges.max():.0e}"
        show(f"scipy {reduced.method}{suffix}", seconds, note)


def memory() -> None:
    for name, *arguments in [
        ("10,100 unknowns, 3,000 steps, reduced", 100, 50, 3001, 0, "auto"),
        ("10,100 unknowns, 30,000 steps, reduced", 100, 50, 30001, 0, "auto"),
        ("10,100 unknowns, 300 steps, direct", 100, 50, 301, 0, "direct"),
        ("10,100 unknowns, 3,000 steps, direct", 100, 50, 3001, 0, "direct"),
        ("104,000 on rock, 3,000 steps, reduced", 244, 122, 3001, 1, "auto"),
        ("104,000 on rock, 100 steps, direct", 244, 122, 101, 1, "direct"),
    ]:
        cost = measure([sys.executable, __file__, "--one", *map(str, arguments)])
        print(f"{name:<44} {cost.seconds:7.1f} s {cost.megabytes:6.0f} MB", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        columns, rows, states, rock = map(int, sys.argv[2:6])
        one = dam_job(columns, rows, states, bool(rock), full_mass=True)
        used = timed(Session("scipy", 3600), one, method=sys.argv[6])[1].method
        sys.exit((used == "direct") != (sys.argv[6] == "direct"))
    for part in sys.argv[1:] or ("fixed", "rock", "memory"):
        memory() if part == "memory" else speed(on_rock=part == "rock")
