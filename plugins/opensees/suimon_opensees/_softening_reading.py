"""Reading a softening solid in the child process, and passing on what there is every second."""

import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from suimon.model import Gauge, SofteningResponse, SofteningShaking, SofteningSolid
from suimon.solvers import Recorder
from suimon_opensees._softening import plan_softening
from suimon_opensees._softening_driver import NotConvergedError
from suimon_opensees._softening_run import SofteningRun

_REPORT_EVERY_S = 1.0
_WIDTHS = {
    "displacements": 2,
    "velocities": 2,
    "accelerations": 2,
    "stresses": 3,
    "stress_rates": 3,
}


def record_softening(
    ops: Any, *, solid: SofteningSolid, analysis: SofteningShaking
) -> Iterator[SofteningResponse]:
    """Each part has the gauges and snapshots since the one before, and the rest so far."""
    shaking, run = analysis.shaking, SofteningRun(ops, solid, plan_softening(solid, analysis))
    recorder, last = Recorder(solid.elastic, shaking), len(shaking.accelerations) - 1
    snapshot, softened_at = run.snapshot(), np.full(len(solid.curves), -1, dtype=np.intp)
    weights = {
        name: _weights(shaking.gauges, name, getattr(snapshot, name).size) for name in _WIDTHS
    }
    rows, snapshots, due, stopped = [], {}, 0.0, None
    while True:
        if stopped is None:
            # The recorder's gauges start as the ground's part of each absolute acceleration.
            parts = (matrix @ getattr(snapshot, name).ravel() for name, matrix in weights.items())
            rows.append(recorder.gauges[run.state] + sum(parts))
            circles = recorder.circles_of_stresses @ snapshot.stresses.ravel()
            recorder.watch(run.state, circles[:, None])
            softened_at[(softened_at < 0) & (snapshot.crack_widths[:, 1] > 0)] = run.state
            if run.state in recorder.snapshots:
                snapshots[run.state] = snapshot
        over = stopped is not None or run.state == last
        if over or (run.state and time.monotonic() >= due):
            yield SofteningResponse(
                gauges=np.reshape(rows, (len(rows), len(shaking.gauges))),
                envelopes=recorder.envelopes(),
                snapshots=snapshots | {run.state: snapshot},
                softened_at=softened_at,
                stopped=stopped,
                log=run.log(),
            )
            rows, snapshots, due = [], {}, time.monotonic() + _REPORT_EVERY_S
        if over:
            return
        try:
            run.advance()
            snapshot = run.snapshot()
        except (NotConvergedError, FloatingPointError) as error:
            stopped = str(error)


def _weights(gauges: tuple[Gauge, ...], name: str, size: int) -> sparse.csr_array:
    matrix = sparse.dok_array((len(gauges), size))
    for row, gauge in enumerate(gauges):
        for index, part, weight in getattr(gauge, name):
            matrix[row, _WIDTHS[name] * index + part] += weight
    return sparse.csr_array(matrix)
