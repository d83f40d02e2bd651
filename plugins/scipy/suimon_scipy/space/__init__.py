"""Models in three dimensions."""

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from suimon._arrays import Array
from suimon.model import Job, Response
from suimon.model.space import (
    SpaceAnalysis,
    SpaceModal,
    SpaceModel,
    SpaceModes,
    SpaceShaking,
    SpaceStatic,
)
from suimon.solvers import SolverError
from suimon_scipy._deadline import Deadline
from suimon_scipy.space._history import shake
from suimon_scipy.space._system import SpaceSystem


def refusal(job: Job) -> str | None:
    if isinstance(job.analysis, SpaceAnalysis):
        return None
    return f"{type(job.analysis).__name__} of a {type(job.model).__name__}"


def solve(job: Job, time_limit_s: float) -> Response:
    assert isinstance(job.model, SpaceModel)
    deadline, system = Deadline(time_limit_s), SpaceSystem(job.model)
    deadline.check()
    if isinstance(job.analysis, SpaceStatic):
        return system.shapes(system.solve(system.loads(job.analysis.loads[None])[:, 0])[:, None])
    if isinstance(job.analysis, SpaceModal):
        return _natural_modes(system, job.analysis.modes, deadline)
    assert isinstance(job.analysis, SpaceShaking)
    return shake(system, job.analysis, deadline)


def _natural_modes(system: SpaceSystem, modes: int, deadline: Deadline) -> SpaceModes:
    size, moving = system.stiffness.shape[0], np.count_nonzero(system.own_mass)
    if modes > moving:
        raise SolverError(f"{modes} modes were asked of a model that has {moving}")

    def mass(vector: Array) -> Array:
        deadline.check()
        return system.mass(vector.reshape(size, 1))[:, 0]

    # Rotations have no mass, so the stiffness is the matrix that is positive.
    if moving <= max(2 * modes + 1, 20):
        inverses, vectors = eigh(system.mass(np.eye(size)), system.stiffness.toarray())
    else:
        start = np.random.default_rng(0).standard_normal(size)
        inertia, flexibility = (
            LinearOperator((size, size), each, dtype=float) for each in (mass, system.solve)
        )
        try:
            inverses, vectors = eigsh(
                inertia, modes, system.stiffness, Minv=flexibility, v0=start, tol=1e-9
            )
        except ArpackError as error:
            raise SolverError(f"the modes were not found: {error}") from error
    order = np.argsort(-inverses)[:modes]
    roots = np.sqrt(inverses[order])
    return SpaceModes(periods=2 * np.pi * roots, shapes=system.shapes(vectors[:, order] / roots))
