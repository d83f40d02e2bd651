"""Reading a shaking solid in the child process, so that no history of its fields is kept."""

import copy
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from suimon.model import ShakingResponse, Snapshot
from suimon.solvers import Recorder
from suimon_opensees._dynamic_driver import shake

_BLOCK = 16


def record_shaking(
    ops: Any, *, recorder: Recorder, stresses: sparse.csr_array, **arguments: Any
) -> ShakingResponse:
    """Mean stresses follow from the displacements, which are several times quicker to read."""
    channels = recorder.channels_of_displacements + recorder.channels_of_stresses @ stresses
    circles = recorder.circles_of_stresses @ stresses
    needed = np.unique(np.concatenate([channels.indices, circles.indices]) // 2)
    tags, every_node = needed.tolist(), range(stresses.shape[1] // 2)
    moved, snapshots = np.zeros((_BLOCK, len(every_node), 2)), {}
    watch = recorder._analysis.watch
    opposite = copy.deepcopy(recorder) if watch and watch.reversed_too else None
    for state in shake(ops, **arguments):
        row = state % _BLOCK
        moved[row, needed] = _read(ops.nodeDisp, tags)
        if state in recorder.snapshots:
            displacements = _read(ops.nodeDisp, every_node)
            snapshots[state] = Snapshot(
                displacements=displacements,
                velocities=_read(ops.nodeVel, every_node),
                accelerations=_read(ops.nodeAccel, every_node),
                stresses=(stresses @ displacements.ravel()).reshape(-1, 3),
            )
        if row == _BLOCK - 1 or state == arguments["states"] - 1:
            columns = moved[: row + 1].reshape(row + 1, -1).T
            recorder.read(state - row, (channels @ columns).T)
            dynamic = circles @ columns
            if opposite:
                opposite.watch(state - row, -dynamic)
            recorder.watch(state - row, dynamic)
    return ShakingResponse(
        gauges=recorder.gauges,
        envelopes=recorder.envelopes(),
        snapshots=snapshots,
        reversed_envelopes=opposite.envelopes() if opposite else None,
    )


def _read(ask: Any, tags: Sequence[int]) -> Any:
    return np.array([value for tag in tags for value in ask(tag)]).reshape(-1, 2)
