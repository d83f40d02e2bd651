"""The time limit, checked between the steps of an analysis."""

import time

from suimon.solvers import SolverError


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._seconds, self._end = seconds, time.monotonic() + seconds

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise SolverError(f"stopped at the time limit of {self._seconds:g} s")
