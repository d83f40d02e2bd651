"""The child's side of a `PipedProcess`. It imports little, since every child waits for it."""

import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO, NoReturn

SendPart = Callable[[Any], None]


def serve(answer: Callable[[Any, SendPart], object]) -> NoReturn:
    """Answer each request until the parent has gone. Parts may be sent ahead of an answer."""
    # The pipes get descriptors of their own, where no library can print to them or wait on them.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    def send(content: object, is_answer: bool = False) -> None:
        pickle.dump((is_answer, content), replies)
        replies.flush()

    inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
    try:
        while True:
            send(answer(inbox.get(), send), is_answer=True)
    except BaseException as error:
        print(repr(error), file=sys.stderr, flush=True)
        # A normal exit would wait for the thread that reads, and abort.
        os._exit(error.code if isinstance(error, SystemExit) and type(error.code) is int else 1)


def end_family(pid: int) -> None:
    """End a process that leads its own group, together with the solver that it started."""
    with suppress(OSError):
        if sys.platform == "win32":
            import subprocess

            subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True)
        else:
            os.killpg(pid, signal.SIGKILL)


def _listen(requests: BinaryIO, inbox: queue.SimpleQueue[Any]) -> None:
    """A parent that is killed closes the pipe, and nobody is left to want the work in hand."""
    with suppress(Exception):
        while True:
            inbox.put(pickle.load(requests))
    end_family(os.getpid())
    os._exit(1)
