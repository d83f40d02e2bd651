"""A linear time history, on a reduced model where that is accurate and directly otherwise."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from suimon.model import DynamicSolid, Shaking, ShakingResponse, Snapshot
from suimon.solvers import Rate, Recorder
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._elements import Array
from suimon_scipy.solid._reduction import NotReducibleError, reduce
from suimon_scipy.solid._stepping import Blocks, Loading, step_directly
from suimon_scipy.solid._system import System

# So many points and states at a time stay in the processor's cache.
_TILE = 65_536


def shake(model: DynamicSolid, analysis: Shaking, deadline: Deadline) -> ShakingResponse:
    system, recorder = System(model), Recorder(model, analysis)
    loading = _loading(system, analysis)
    log: tuple[str, ...] = ()
    if analysis.method != "direct":
        terms = [term for gauge in analysis.gauges for term in gauge.accelerations]
        gauged = np.isin(system.free, [2 * node + direction for node, direction, _ in terms])
        try:
            reduced = reduce(system, loading, gauged, analysis.tolerance, deadline)
        except NotReducibleError as reason:
            log = (f"integrated directly: {reason}",)
        else:
            blocks = reduced.blocks(deadline)
            response = _record(system, recorder, blocks, analysis.step, reduced.basis)
            return replace(
                response,
                method="reduced",
                basis_size=len(reduced.basis),
                error_estimate=reduced.error_estimate,
            )
    blocks = step_directly(system, loading, deadline)
    return replace(_record(system, recorder, blocks, analysis.step, None), log=log)


def _loading(system: System, analysis: Shaking) -> Loading:
    patterns = np.zeros((len(system.inertia.ground) // 2, 2, 2 + len(analysis.loads)))
    patterns[:, :, :2] = -system.inertia.ground.reshape(-1, 2, 2)
    for k, load in enumerate(analysis.loads, 2):
        np.add.at(patterns[:, :, k], load.nodes, load.forces)
    factors = np.column_stack([analysis.accelerations, *(load.factors for load in analysis.loads)])
    factors[0] = 0.0
    acting = factors.any(axis=0)
    on_free = patterns.reshape(-1, factors.shape[1])[system.free]
    return Loading(on_free[:, acting], factors[:, acting], analysis.step)


def _record(
    system: System, recorder: Recorder, blocks: Blocks, step: float, basis: Array | None
) -> ShakingResponse:
    channels = recorder.channels_of_displacements[:, system.free]
    channels = channels + recorder.channels_of_stresses @ system.stresses
    if basis is not None:
        channels = channels @ basis.T
    watch = _watcher(system, recorder, basis)
    velocity, acceleration, snapshots = Rate(step), Rate(step), {}
    for first, block in blocks:
        columns = np.ascontiguousarray(block.T)
        recorder.read(first, (channels @ columns).T)
        watch(first, columns)
        if first > recorder.snapshots[-1]:
            continue
        speeds = velocity(block)
        motions = block, speeds, acceleration(speeds)
        for state in recorder.snapshots:
            if first <= state < first + len(block):
                kept = np.array([motion[state - first] for motion in motions])
                snapshots[state] = _snapshot(system, kept if basis is None else kept @ basis)
    return ShakingResponse(
        gauges=recorder.gauges, envelopes=recorder.envelopes(), snapshots=snapshots
    )


def _watcher(
    system: System, recorder: Recorder, basis: Array | None
) -> Callable[[int, Array], None]:
    """Single precision doubles the speed, and is good to a millionth of the stress."""
    circles = recorder.circles_of_stresses @ system.stresses
    if basis is None:
        # The sparse product stays double: a stress is a small difference of displacements.
        rows = 3 * (_TILE // 32)
        tiles = [
            (start, circles[start : start + rows]) for start in range(0, circles.shape[0], rows)
        ]
    else:
        modes = np.empty((circles.shape[0], len(basis)), dtype=np.float32)
        for start in range(0, len(basis), 32):
            modes[:, start : start + 32] = circles @ basis[start : start + 32].T
        rows = 3 * (_TILE // 512)
        tiles = [(start, modes[start : start + rows]) for start in range(0, len(modes), rows)]

    def watch(first: int, columns: Array) -> None:
        factors = columns if basis is None else columns.astype(np.float32)
        for start, tile in tiles:
            recorder.watch(first, (tile @ factors).astype(np.float32, copy=False), start // 3)

    return watch


def _snapshot(system: System, motions: Array) -> Snapshot:
    displacements, velocities, accelerations = map(system.at_nodes, motions)
    return Snapshot(
        displacements=displacements,
        velocities=velocities,
        accelerations=accelerations,
        stresses=(system.stresses @ motions[0]).reshape(-1, 3),
    )
