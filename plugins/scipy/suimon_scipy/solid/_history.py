"""A linear time history, on a reduced model where that is accurate and directly otherwise."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from suimon._arrays import Array
from suimon.model import DynamicSolid, Shaking, ShakingResponse, Snapshot
from suimon.solvers import Rate, Recorder
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._reduction import NotReducibleError, reduce
from suimon_scipy.solid._stepping import Blocks, Loading, step_directly
from suimon_scipy.solid._system import SolidSystem

# So many points and states at a time stay in the processor's cache.
_TILE = 65_536

Watcher = Callable[[int, Array], None]
"""Takes the first state of a block, and its displacements [unknown or vector, state]."""


def shake(model: DynamicSolid, analysis: Shaking, deadline: Deadline) -> ShakingResponse:
    system, recorder = SolidSystem(model), Recorder(model, analysis)
    opposite = None
    if analysis.watch is not None and analysis.watch.reversed_too:
        opposite = Recorder(model, replace(analysis, gauges=()))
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
            response = _record(system, recorder, opposite, blocks, analysis.step, reduced.basis)
            return replace(
                response,
                method="reduced",
                basis_size=len(reduced.basis),
                error_estimate=reduced.error_estimate,
            )
    blocks = step_directly(system, loading, deadline)
    return replace(_record(system, recorder, opposite, blocks, analysis.step, None), log=log)


def _loading(system: SolidSystem, analysis: Shaking) -> Loading:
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
    system: SolidSystem,
    recorder: Recorder,
    opposite: Recorder | None,
    blocks: Blocks,
    step: float,
    basis: Array | None,
) -> ShakingResponse:
    channels = recorder.channels_of_displacements[:, system.free]
    channels = channels + recorder.channels_of_stresses @ system.stresses
    if basis is None:
        watch = _direct_watcher(system, recorder, opposite)
    else:
        channels, watch = channels @ basis.T, _reduced_watcher(system, recorder, opposite, basis)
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
        gauges=recorder.gauges,
        envelopes=recorder.envelopes(),
        snapshots=snapshots,
        reversed_envelopes=opposite.envelopes() if opposite else None,
    )


def _direct_watcher(system: SolidSystem, recorder: Recorder, opposite: Recorder | None) -> Watcher:
    """Single precision doubles the speed, and is good to a millionth of the stress."""
    circles, rows = recorder.circles_of_stresses @ system.stresses, 3 * (_TILE // 32)
    tiles = [(start, circles[start : start + rows]) for start in range(0, circles.shape[0], rows)]

    def watch(first: int, columns: Array) -> None:
        for start, tile in tiles:
            # The sparse product stays double: a stress is a small difference of displacements.
            dynamic = (tile @ columns).astype(np.float32)
            if opposite:
                opposite.watch(first, -dynamic, start // 3)
            recorder.watch(first, dynamic, start // 3)

    return watch


def _reduced_watcher(
    system: SolidSystem, recorder: Recorder, opposite: Recorder | None, basis: Array
) -> Watcher:
    """The static stress is one more vector, whose factor is always 1."""
    circles, size, count = recorder.circles_of_stresses @ system.stresses, len(basis), _TILE // 512
    modes = np.empty((circles.shape[0], size + 1), dtype=np.float32)
    for start in range(0, size, 32):
        modes[:, start : min(start + 32, size)] = circles @ basis[start : start + 32].T
    modes[:, size] = recorder._static_circles.ravel()
    by_point = modes.reshape(-1, 3, size + 1)

    def watch(first: int, columns: Array) -> None:
        factors = np.ones((size + 1, columns.shape[1]), dtype=np.float32)
        factors[:size] = columns
        for start in range(0, len(by_point), count):
            tile = by_point[start : start + count].swapaxes(0, 1).reshape(-1, size + 1)
            totals = (tile @ factors).reshape(3, -1, columns.shape[1])
            if opposite:
                opposite._watch_totals(first, 2 * tile[:, size].reshape(3, -1, 1) - totals, start)
            recorder._watch_totals(first, totals, start)

    return watch


def _snapshot(system: SolidSystem, motions: Array) -> Snapshot:
    displacements, velocities, accelerations = map(system.at_nodes, motions)
    return Snapshot(
        displacements=displacements,
        velocities=velocities,
        accelerations=accelerations,
        stresses=(system.stresses @ motions[0]).reshape(-1, 3),
    )
