"""Natural periods and shapes."""

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from suimon._arrays import Array
from suimon.model import DynamicSolid, Modal, ModalResponse
from suimon.solvers import SolverError, modal_response
from suimon_scipy._deadline import Deadline
from suimon_scipy.solid._factor import factorise
from suimon_scipy.solid._system import SolidSystem


def natural_modes(model: DynamicSolid, analysis: Modal, deadline: Deadline) -> ModalResponse:
    system, modes = SolidSystem(model), analysis.modes
    size, moving = len(system.free), np.count_nonzero(system.mass.diagonal())
    if modes > moving:
        raise SolverError(f"{modes} modes were asked of a solid that has {moving}")
    solve = factorise(system.stiffness, "in the modal analysis", system.memory)

    def flexibility(forces: Array) -> Array:
        deadline.check()
        return solve(forces)

    if moving <= max(2 * modes + 1, 20):
        inverses, vectors = eigh(system.mass.toarray(), system.stiffness.toarray())
        squares, vectors = 1 / inverses[-modes:], vectors[:, -modes:]
    else:
        # A random start reaches every mode of a symmetric solid, and its seed keeps runs the same.
        start = np.random.default_rng(0).standard_normal(size)
        inverse = LinearOperator((size, size), flexibility, dtype=float)
        try:
            squares, vectors = eigsh(
                system.stiffness, modes, system.mass, sigma=0.0, OPinv=inverse, v0=start
            )
        except ArpackError as error:
            raise SolverError(f"the modes were not found: {error}") from error
    return modal_response(model, squares, np.array([system.at_nodes(v) for v in vectors.T]))
