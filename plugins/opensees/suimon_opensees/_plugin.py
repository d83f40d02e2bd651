"""The entry point that registers OpenSeesPy as a solver."""

from typing import Any

from suimon.model import (
    Frame,
    Job,
    LinearStatic,
    PlaneSolid,
    PushOver,
    Response,
    StagedStatic,
    SupportMovement,
    TimeHistory,
)
from suimon.solvers import Solver, SolverError, hookimpl
from suimon_opensees._child import Child
from suimon_opensees._plan import control_is_free, plan, to_response
from suimon_opensees._script import write_script, write_solid_script
from suimon_opensees._solid import plan_solid, solid_refusal, to_solid_response
from suimon_opensees._translate import translate

_START_LIMIT_S = 60.0


class OpenSees(Solver):
    def __init__(self) -> None:
        self._child: Child | None = None

    def version(self) -> str:
        return str(self._ask(([], "version", {}), _START_LIMIT_S))

    def refusal(self, job: Job) -> str | None:
        if isinstance(job.model, PlaneSolid) and isinstance(job.analysis, StagedStatic):
            return solid_refusal(job.model, job.analysis)
        if isinstance(job.model, PlaneSolid):
            return f"{type(job.analysis).__name__} analyses of a PlaneSolid"
        if not isinstance(job.model, Frame):
            return f"{type(job.model).__name__} models"
        if not isinstance(job.analysis, LinearStatic | PushOver | SupportMovement | TimeHistory):
            return f"{type(job.analysis).__name__} analyses"
        if not control_is_free(job):
            return "a control node that is not the first node of its rigid body"
        return None

    def solve(self, job: Job, time_limit_s: float) -> Response:
        if isinstance(job.model, PlaneSolid) and isinstance(job.analysis, StagedStatic):
            arguments = plan_solid(job.model, job.analysis)
            output = self._ask(([], "staged_static", arguments), time_limit_s)
            return to_solid_response(job.model, job.analysis, output)
        commands, tags = translate(job)
        request = [(command.name, command.arguments) for command in commands], *plan(job, tags)
        return to_response(job, self._ask(request, time_limit_s))

    def script(self, job: Job, title: str) -> str:
        if isinstance(job.model, PlaneSolid) and isinstance(job.analysis, StagedStatic):
            return write_solid_script(job.model, job.analysis, title)
        return write_script(job, title)

    def close(self) -> None:
        if self._child is not None:
            self._child.close()
            self._child = None

    def _ask(self, request: object, time_limit_s: float) -> Any:
        self._child = self._child or Child()
        try:
            return self._child.ask(request, time_limit_s)
        except SolverError:
            self.close()
            raise


@hookimpl
def suimon_solver() -> Solver:
    return OpenSees()
