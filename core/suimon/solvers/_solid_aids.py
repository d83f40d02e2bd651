"""What every solver of plane solids would otherwise write for itself."""

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import (
    DynamicSolid,
    Elastic,
    FullMass,
    Job,
    Modal,
    ModalResponse,
    NormalMass,
    PlaneSolid,
    Rayleigh,
    Shaking,
    StagedStatic,
    inertia_of,
)

# A period of an hour and more is the rounding error of a mechanism.
_LEAST_EIGENVALUE = 3e-6


def unknown_in_solid(job: Job) -> str | None:
    """What in `job`, by name, is more than a linear analysis of an elastic plane solid."""
    model, analysis = job.model, job.analysis
    if type(model) is PlaneSolid and type(analysis) is StagedStatic:
        solid = model
        if any(load.moment for stage in analysis.stages for load in stage.loads):
            return "moments on a solid's nodes"
        added = [element for stage in analysis.stages for element in stage.added]
        if len(set(added)) < len(added):
            return "an element that is added twice"
    elif type(model) is DynamicSolid and type(analysis) in (Modal, Shaking):
        solid = model.solid
        if type(model.added_mass) not in (type(None), FullMass, NormalMass):
            return f"{type(model.added_mass).__name__} as added mass"
        for kind in set(map(type, model.damping)) - {Rayleigh}:
            return f"{kind.__name__} damping"
    else:
        return f"{type(analysis).__name__} analyses of a {type(model).__name__}"
    for other in set(map(type, solid.materials)) - {Elastic}:
        return f"{other.__name__} materials"
    corners = solid.elements.shape[1]
    return None if corners == 4 else f"elements of {corners} nodes"


def modal_response(model: DynamicSolid, eigenvalues: Array, shapes: Array) -> ModalResponse:
    """From ω² and shapes [mode, node, (x, y)], in any order and to any scale."""
    if not eigenvalues.min() > _LEAST_EIGENVALUE:
        raise SolverError("a mode has no stiffness: some part of the solid is not held")
    mass, order = inertia_of(model).mass, np.argsort(eigenvalues)
    vectors = shapes[order].reshape(len(order), -1)
    momenta = (mass @ vectors.T).T
    largest = vectors[np.arange(len(order)), np.abs(vectors).argmax(axis=1)]
    scales = (np.sign(largest) / np.sqrt(np.sum(vectors * momenta, axis=1)))[:, None]
    rigid = np.tile(np.eye(2), (len(model.solid.nodes), 1))
    return ModalResponse(
        periods=2 * np.pi / np.sqrt(eigenvalues[order]),
        shapes=(scales * vectors).reshape(shapes.shape),
        effective_masses=(scales * momenta @ rigid) ** 2,
        total_masses=np.sum(rigid * (mass @ rigid), axis=0),
    )
