"""OpenSeesPy in a child process, since it can end or hang the process that it runs in."""

import tempfile
from collections.abc import Callable
from typing import Any

from suimon._processes._pipe import PipedProcess, ProcessDiedError
from suimon.solvers import SolverError

_QUOTED_LINES = 4


class Child(PipedProcess):
    def __init__(self) -> None:
        self._printed = tempfile.TemporaryFile()  # noqa: SIM115 - closed in `close`
        super().__init__("suimon_opensees._worker", printed=self._printed)

    def result_of(
        self, request: object, time_limit_s: float, listen: Callable[[Any], None] | None = None
    ) -> Any:
        """The child's answer, after any parts for `listen`. After a SolverError it is gone."""
        try:
            succeeded, answer = self.ask(request, time_limit_s, listen or (lambda part: None))
        except TimeoutError:
            raise SolverError(f"stopped at the time limit of {time_limit_s:g} s") from None
        except ProcessDiedError as error:
            succeeded, answer = False, f"OpenSeesPy crashed with {error}"
        if not succeeded:
            raise SolverError(answer + self._last_words())
        return answer

    def close(self) -> None:
        super().close()
        self._printed.close()

    def _last_words(self) -> str:
        """The end of what OpenSees printed; its exceptions only say to look there."""
        self._printed.seek(max(self._printed.seek(0, 2) - 4000, 0))
        lines = (line.strip() for line in self._printed.read().decode(errors="replace").split("\n"))
        said = [line for line in lines if line and not line.endswith(" Terminating")]
        return "; it printed: " + " | ".join(said[-_QUOTED_LINES:]) if said else ""
