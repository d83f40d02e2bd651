"""A study's worker processes, each of which can die without harming the rest."""

import threading

from suimon._messages import Text, say
from suimon._processes._cores import ONE_THREAD
from suimon._processes._pipe import PipedProcess, ProcessDiedError

Answer = dict[str, bytes] | Text
"""The content of each file by its relative path, or why there are none."""


class StudyWorkers:
    """Starts a process whenever a thread brings a task and none is idle."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[PipedProcess] = []
        self._busy: set[PipedProcess] = set()
        self._is_dismissed = False

    def perform(self, version: str, pickled_task: bytes) -> Answer:
        with self._lock:
            if self._is_dismissed:
                return say("study_cause.not_run")
            while self._idle and not self._idle[-1].is_alive():
                self._idle.pop().close()
            process = self._idle.pop() if self._idle else _start()
            self._busy.add(process)
        try:
            answer: Answer = process.ask((version, pickled_task))
        except ProcessDiedError as error:
            answer = say("study_cause.died", status=error.status)
        with self._lock:
            self._busy.remove(process)
            if self._is_dismissed or not process.is_alive():
                process.close()
            else:
                self._idle.append(process)
        return answer

    def release_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()

    def dismiss(self) -> None:
        with self._lock:
            self._is_dismissed = True
            for process in self._busy:
                process.kill()
        self.release_idle()


def _start() -> PipedProcess:
    return PipedProcess("suimon.studies._worker", environment=ONE_THREAD, own_group=True)
