"""Linear algebra on one thread."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

_SETTING = threading.RLock()


@contextmanager
def one_thread() -> Iterator[None]:
    """Threads change the order of a sum, and matching magnifies a difference in the last digit."""
    with _SETTING, _libraries().limit(limits=1, user_api="blas"):
        yield


@cache
def _libraries() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
