"""In the child process: running the driver, and reading shapes and their forces from OpenSees."""

from itertools import islice
from typing import Any

import numpy as np

from suimon._arrays import Array
from suimon.model.space import SpaceHistory, SpaceShapes
from suimon_opensees.space import _driver

_BLOCK = 200
# Of the greatest displacement and acceleration. Forces magnify what a displacement loses.
_NEGLIGIBLE = np.array([1e-9, 1e-6])


def static(ops: Any, **arguments: Any) -> SpaceShapes:
    return _with_forces(ops, arguments["model"], np.array([_driver.settle(ops, **arguments)]))


def modes(ops: Any, **arguments: Any) -> tuple[Array, SpaceShapes]:
    squares, shapes = _driver.natural_modes(ops, **arguments)
    return np.array(squares), _with_forces(ops, arguments["model"], np.array(shapes))


def history(ops: Any, **arguments: Any) -> SpaceHistory:
    """Every step is integrated directly, and then stored on the shapes that the states span."""
    nodes = range(len(arguments["model"]["nodes"]))
    states = (
        [[read(node) for node in nodes] for read in (ops.nodeDisp, ops.nodeAccel)]
        for _ in _driver.shake(ops, **arguments)
    )
    free = np.ones((len(nodes), 6), bool)
    for node, *held in arguments["model"]["supports"]:
        free[node] = np.logical_not(held)
    basis, blocks, largest = np.zeros((0, free.sum())), [], np.full(2, 1e-100)
    while block := [np.array(state)[:, free] for state in islice(states, _BLOCK)]:
        fields = np.array(block)
        largest = np.maximum(largest, np.linalg.norm(fields, axis=2).max(axis=0))
        left = (fields / (_NEGLIGIBLE * largest)[:, None]).reshape(-1, basis.shape[1])
        for _ in range(2):
            left -= left @ basis.T @ basis
        _, sizes, directions = np.linalg.svd(left, full_matrices=False)
        new = directions[sizes > 1]
        basis = np.vstack([basis, np.linalg.qr((new - new @ basis.T @ basis).T)[0].T])
        blocks.append(fields @ basis.T)
    weights = np.concatenate(
        [np.pad(each, ((0, 0), (0, 0), (0, len(basis) - each.shape[2]))) for each in blocks]
    )
    whole = np.zeros((len(basis), *free.shape))
    whole[:, free] = basis
    shapes = _with_forces(ops, arguments["model"], whole)
    return SpaceHistory(shapes=shapes, displacements=weights[:, 0], accelerations=weights[:, 1])


def _with_forces(ops: Any, model: dict[str, Any], shapes: Array) -> SpaceShapes:
    """Bend the model into each shape in turn, and ask its elements."""
    elements = [*(ends for ends, _, _ in model["beams"]), *model["shells"]]
    beams, at = range(len(model["beams"])), [node for nodes in elements for node in nodes]
    resistance, beam_forces = np.zeros_like(shapes), np.zeros((len(shapes), len(beams), 2, 6))
    for k, shape in enumerate(shapes.tolist()):
        for node, values in enumerate(shape):
            for direction, value in enumerate(values, 1):
                ops.setNodeDisp(node, direction, value, "-commit")
        ops.updateElementDomain()
        forces = [force for tag in range(len(elements)) for force in ops.eleForce(tag)]
        np.add.at(resistance[k], at, np.reshape(forces, (-1, 6)))
        beam_forces[k].flat = [ops.eleResponse(tag, "localForce") for tag in beams]
    return SpaceShapes(displacements=shapes, resistance=resistance, beam_forces=beam_forces)
