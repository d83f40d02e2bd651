"""A softening solid as plain arguments for its driver, and its streamed output as a response."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from suimon.model import Job, Softening, SofteningResponse, SofteningShaking, SofteningSolid
from suimon.solvers import Recorder, SolverError, report_progress, unknown_in_solid
from suimon_opensees._dynamic import plan_shaking
from suimon_opensees._dynamic_driver import LOCKING_POISSON
from suimon_opensees._softening_points import GaussPoints

Stream = Callable[[object, Callable[[Any], None]], object]
"""Sends a request to the child process, and hands each part of the answer to a listener."""


def refusal(model: SofteningSolid, analysis: object) -> str | None:
    if type(model) is not SofteningSolid or type(analysis) is not SofteningShaking:
        return f"{type(analysis).__name__} analyses of a {type(model).__name__}"
    if unknown := unknown_in_solid(Job(model=model.elastic, analysis=analysis.shaking)):
        return unknown
    solid = model.elastic.solid
    for curve, material, size in zip(model.curves, solid.materials, model.sizes, strict=True):
        if curve is None:
            continue
        if type(curve) is not Softening:
            return f"{type(curve).__name__} curves"
        if solid.plane == "strain" and material.poisson > LOCKING_POISSON:
            return f"softening in plane strain with a Poisson's ratio above {LOCKING_POISSON}"
        if size >= (largest := curve.largest_element(material.modulus)):
            return f"an element of {size:.3g} m, which snaps back unless under {largest:.3g} m"
    return None


def plan_softening(model: SofteningSolid, analysis: SofteningShaking) -> dict[str, Any]:
    points, damping = GaussPoints(model), model.elastic.damping
    strains = np.linalg.solve(points.elasticity, points.initial[:, :, None])[:, :, 0]
    forces = np.einsum("ep,epcu,ec->eu", points.areas, points.strain_matrices, points.initial)
    softening = {
        element: (
            *(values.tolist() for values in points.law(k)),
            strains[k].tolist(),
            forces[k].reshape(4, 2).tolist(),
            float(damping[element].stiffness) if damping else 0.0,
            float(points.strengths[k] * points.sizes[k]),
        )
        for k, element in enumerate(points.elements.tolist())
    }
    return plan_shaking(model.elastic, analysis.shaking) | {"softening": softening}


def solve(model: SofteningSolid, analysis: SofteningShaking, stream: Stream) -> SofteningResponse:
    """The child reports as it goes, so a crash or the time limit loses only its last second."""
    states, rows, snapshots = len(analysis.shaking.accelerations), [], {}
    latest: list[SofteningResponse] = []

    def listen(part: SofteningResponse) -> None:
        rows.append(part.gauges)
        snapshots.update(part.snapshots)
        reached = sum(map(len, rows))
        if latest and (before := reached - len(part.gauges) - 1) not in kept | {reached - 1}:
            del snapshots[before]
        latest[:] = [part]
        report_progress(reached / states)

    kept = set(Recorder(model.elastic, analysis.shaking).snapshots)
    request: object = (
        [],
        "_softening_reading.record_softening",
        {"solid": model, "analysis": analysis},
    )
    try:
        stream(request, listen)
        stopped = latest[0].stopped
    except SolverError as error:
        if not latest:
            raise
        stopped = str(error)
    if len(gauges := np.vstack(rows)) < 2:
        raise SolverError(f"{stopped}, in the first step")
    stopped = stopped if len(gauges) < states else None
    return replace(latest[0], gauges=gauges, snapshots=snapshots, stopped=stopped)
