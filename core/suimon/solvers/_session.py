"""The core's side of the solvers: choosing one for each job, and naming every failure."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from suimon._errors import SolverError
from suimon.model import HistoryResponse, Job, Response, StaticResponse
from suimon.solvers._audit import audit
from suimon.solvers._discovery import built_in_order, create_solver
from suimon.solvers._hooks import Solver

_Response = TypeVar("_Response")


class Session:
    """The solvers of one structure, each started by its first job.

    With no `name`, a job goes to the first built-in solver that runs here and accepts it. A
    `second_opinion` gives each job to the built-in solver that would not have been chosen.
    """

    def __init__(self, name: str | None, time_limit_s: float, second_opinion: bool = False) -> None:
        self._name, self._time_limit_s, self._second_opinion = name, time_limit_s, second_opinion
        self.versions: dict[str, str] = {}
        """Of each solver that has answered."""
        self.has_refused = False
        """Whether a structure was turned away by `refusal`, and so may have changed its model."""
        self.refuses_as: Session | None = None
        """Another session whose refusals count too, so that both get the same model."""
        self._solvers: dict[str, Solver] = {}
        self._unavailable: dict[str, SolverError | None] = {}

    def solve(self, job: Job, expected: type[_Response]) -> _Response:
        response = self._solve(job)
        if not isinstance(response, expected):
            raise SolverError(f"{type(response).__name__} came in place of {expected.__name__}")
        return response

    def static(self, job: Job) -> StaticResponse:
        return self.solve(job, StaticResponse)

    def history(self, job: Job) -> HistoryResponse:
        return self.solve(job, HistoryResponse)

    def refusal(self, job: Job) -> str | None:
        """Why no solver of this session takes `job`, or None if one does."""
        try:
            self._choose(job)
        except SolverError as error:
            self.has_refused = True
            return str(error)
        return self.refuses_as.refusal(job) if self.refuses_as else None

    def script(self, job: Job, title: str) -> str:
        with self._guarded(self._name or "opensees") as solver:
            if refusal := solver.refusal(job):
                raise SolverError(f"it does not support {refusal}")
            return solver.script(job, title)

    def close(self) -> None:
        for solver in self._solvers.values():
            # The answers are already in and audited; an untidy exit does not undo them.
            with suppress(Exception):
                solver.close()

    def _solve(self, job: Job) -> Response:
        name = self._choose(job)
        with self._guarded(name) as solver:
            response = solver.solve(job, self._time_limit_s)
            audit(job, response)
            if name not in self.versions:
                self.versions[name] = str(solver.version())
            return response

    def _choose(self, job: Job) -> str:
        if not self._second_opinion:
            return self._first_to_accept([self._name] if self._name else built_in_order(job), job)
        first = self._name or built_in_order(job)[0]
        with suppress(SolverError):
            first = self._name or self._first_to_accept(built_in_order(job), job)
        return self._first_to_accept([name for name in built_in_order(job) if name != first], job)

    def _first_to_accept(self, names: list[str], job: Job) -> str:
        reasons = []
        for name in names:
            try:
                with self._guarded(name) as solver:
                    if refusal := solver.refusal(job):
                        raise SolverError(f"it does not support {refusal}")
                if len(names) > 1:
                    self._require_available(name)
            except SolverError as error:
                reasons.append(str(error))
            else:
                return name
        raise SolverError("; ".join(reasons))

    def _require_available(self, name: str) -> None:
        """Only a solver that cannot start is passed over. One that fails in a job is reported."""
        if name not in self._unavailable:
            try:
                with self._guarded(name) as solver:
                    solver.version()
                self._unavailable[name] = None
            except SolverError as error:
                self._unavailable[name] = error
        if failure := self._unavailable[name]:
            raise failure

    @contextmanager
    def _guarded(self, name: str) -> Iterator[Solver]:
        try:
            if name not in self._solvers:
                self._solvers[name] = create_solver(name)
            yield self._solvers[name]
        except SolverError as error:
            raise SolverError(f"{name}: {error}") from error
        except (Exception, SystemExit) as error:
            raise SolverError(f"{name}: {type(error).__name__}: {error}") from error
