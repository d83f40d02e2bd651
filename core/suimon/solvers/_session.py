"""The core's side of a solver: every failure becomes a SolverError that names it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from suimon._errors import SolverError
from suimon.model import HistoryResponse, Job, Response, StaticResponse
from suimon.solvers._audit import audit
from suimon.solvers._discovery import create_solver
from suimon.solvers._hooks import Solver


class Session:
    """One solver for one structure, started by the first job."""

    def __init__(self, name: str, time_limit_s: float) -> None:
        self.name = name
        self.version: str | None = None
        self._time_limit_s = time_limit_s
        self._solver: Solver | None = None

    def static(self, job: Job) -> StaticResponse:
        response = self._solve(job)
        assert isinstance(response, StaticResponse)
        return response

    def history(self, job: Job) -> HistoryResponse:
        response = self._solve(job)
        assert isinstance(response, HistoryResponse)
        return response

    def script(self, job: Job, title: str) -> str:
        with self._guarded() as solver:
            return solver.script(job, title)

    def close(self) -> None:
        if self._solver is not None:
            # The answers are already in and audited; an untidy exit does not undo them.
            with suppress(Exception):
                self._solver.close()

    def _solve(self, job: Job) -> Response:
        with self._guarded() as solver:
            if refusal := solver.refusal(job):
                raise SolverError(f"it does not support {refusal}")
            response = solver.solve(job, self._time_limit_s)
            audit(job, response)
            self.version = self.version or str(solver.version())
            return response

    @contextmanager
    def _guarded(self) -> Iterator[Solver]:
        try:
            self._solver = self._solver or create_solver(self.name)
            yield self._solver
        except SolverError as error:
            raise SolverError(f"{self.name}: {error}") from error
        except (Exception, SystemExit) as error:
            raise SolverError(f"{self.name}: {type(error).__name__}: {error}") from error
