"""Linear plane solids: staged static, modal and time-history analysis."""

from suimon.model import DynamicSolid, Job, Modal, PlaneSolid, Response, Shaking, StagedStatic
from suimon.solvers import SolverError, unknown_in_solid
from suimon_scipy._deadline import Deadline


def solve(job: Job, time_limit_s: float) -> Response:
    # Imported here, so that a frame needs no sparse solver.
    from suimon_scipy.solid._history import shake
    from suimon_scipy.solid._modal import natural_modes
    from suimon_scipy.solid._static import staged_static

    deadline = Deadline(time_limit_s)
    match job.model, job.analysis:
        case PlaneSolid() as solid, StagedStatic() as staging:
            return staged_static(solid, staging, deadline)
        case DynamicSolid() as model, Modal() as modal:
            return natural_modes(model, modal, deadline)
        case DynamicSolid() as model, Shaking() as shaking:
            return shake(model, shaking, deadline)
    raise SolverError(f"it does not support {unknown_in_solid(job)}")
