"""Workers on other machines, through dask.distributed.

A dask worker only relays a task to `StudyWorkers`, so a case runs there exactly as it does here.
"""

import logging
import pkgutil
import threading
import time
import uuid
import warnings
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

from suimon._errors import InputError, SolverError
from suimon._version import __version__
from suimon.studies._pool import Answer, Pending, StudyWorkers

_RECOUNT_S = 1.0
_LONGEST_IDLE_S = 60.0

# These live in the dask workers, which may serve several studies at once.
_by_study: defaultdict[str, StudyWorkers] = defaultdict(StudyWorkers)
_timers: dict[str, threading.Timer] = {}
_lock = threading.Lock()


class ClusterPool:
    def __init__(self, address: str, tell: Callable[[str], None]) -> None:
        self._address, self._tell, self._study = address, tell, uuid.uuid4().hex
        self._client = _connect(address)
        self._slots, self._counted_at = -1, -_RECOUNT_S
        try:
            self._refuse_other_versions()
        except BaseException:
            self._client.close()
            raise

    def slots(self) -> int:
        if self._client.status != "running":
            raise self._lost()
        if time.monotonic() - self._counted_at >= _RECOUNT_S:
            try:
                slots = sum(self._client.nthreads().values())
            except Exception as error:
                raise self._lost() from error
            if slots != self._slots:
                news = f"Workers' threads: {slots}" if slots else "Waiting for workers"
                self._tell(f"{news} at {self._address}")
            self._slots, self._counted_at = slots, time.monotonic()
        return self._slots

    def submit(self, version: str, pickled_task: bytes) -> Pending:
        with warnings.catch_warnings():
            # Records sent ahead, as dask advises, would be lost with the worker that held them.
            warnings.filterwarnings("ignore", "Sending large graph")
            try:
                pending: Pending = self._client.submit(
                    relay, self._study, version, pickled_task, key=f"suimon-{uuid.uuid4().hex}"
                )
            except Exception as error:
                raise self._lost() from error
        return pending

    def close(self) -> None:
        # The answers are saved, and a scheduler that has gone cannot pass the word on.
        with suppress(Exception):
            if self._client.status == "running":
                self._client.run(dismiss, self._study, on_error="ignore", callback_timeout=10)
        # A client that is closed while it reconnects logs a traceback that says nothing new.
        log = logging.getLogger("distributed.client")
        was_disabled, log.disabled = log.disabled, True
        with suppress(Exception):
            self._client.close(timeout=10)
        log.disabled = was_disabled

    def _refuse_other_versions(self) -> None:
        """A worker that joins later refuses each task itself."""
        # A function of the standard library can be called where Suimon is old or missing.
        versions = self._client.run(
            pkgutil.resolve_name, "suimon._version:__version__", on_error="return"
        )
        problems = []
        for worker, found in versions.items():
            # One that cannot be reached has just died, and will get no task.
            if found != __version__ and not isinstance(found, OSError):
                has = f"Suimon {found}" if isinstance(found, str) else f"no Suimon ({found})"
                problems.append((f"worker {worker}", f"has {has}; install {__version__} there"))
        if problems:
            raise InputError(self._address, problems)

    def _lost(self) -> SolverError:
        return SolverError(
            f"the scheduler at {self._address} was lost. The finished cases are saved, and the "
            "same command resumes"
        )


def relay(study: str, version: str, pickled_task: bytes) -> Answer:
    with _lock:
        workers = _by_study[study]
    try:
        return workers.perform(version, pickled_task)
    finally:
        # A command that was killed never dismisses its workers.
        with _lock:
            if study in _timers:
                _timers[study].cancel()
            _timers[study] = threading.Timer(_LONGEST_IDLE_S, workers.release_idle)
            _timers[study].daemon = True
            _timers[study].start()


def dismiss(study: str) -> None:
    """They stay on record, so that a task that is still queued does not start another."""
    with _lock:
        workers = _by_study[study]
    workers.dismiss()


def _connect(address: str) -> Any:
    if not address.strip():
        raise InputError("", [("scheduler", "should be an address such as tcp://HOST:8786")])
    try:
        distributed = import_module("distributed")
    except ImportError:
        message = "needs dask: pip install distributed"
        raise InputError("", [("scheduler", message)]) from None
    try:
        return distributed.Client(address, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError("", [("scheduler", f"cannot connect to {address}: {error}")]) from None
