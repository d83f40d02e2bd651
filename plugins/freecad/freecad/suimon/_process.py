"""A child process that is polled, never waited for, and that dies with all of its own children."""

from __future__ import annotations

import atexit
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from freecad.suimon._errors import EngineError

# FreeCAD's bundles set these for their own Python and libraries, which would break another's.
_FREECADS_OWN = (
    "PYTHON",
    "LD_LIBRARY_PATH",
    "LD_PRELOAD",
    "DYLD_",
    "QT_",
    "FONTCONFIG_",
    "SSL_CERT_",
)


class Process:
    def __init__(self, command: list[str]) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="suimon-")
        self.folder = Path(self._scratch.name)
        own = _FREECADS_OWN if "APPDIR" in os.environ else _FREECADS_OWN[:-1]
        environment = {k: v for k, v in os.environ.items() if not k.startswith(own)}
        # Files, since a pipe cannot be read without blocking on Windows.
        with (self.folder / "stdout").open("wb") as out, (self.folder / "stderr").open("wb") as err:
            try:
                self._child = subprocess.Popen(
                    command,
                    stdin=subprocess.DEVNULL,
                    stdout=out,
                    stderr=err,
                    cwd=self.folder,
                    env={**environment, "PYTHONUTF8": "1"},
                    start_new_session=sys.platform != "win32",
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError as error:
                raise EngineError(f"{command[0]}: {error.strerror}") from error
        self.pid = self._child.pid
        atexit.register(self.close)

    def status(self) -> int | None:
        return self._child.poll()

    def wait(self) -> int:
        return self._child.wait()

    def printed(self, stream: str = "stderr") -> str:
        return (self.folder / stream).read_text(encoding="utf-8", errors="replace")

    def close(self) -> None:
        atexit.unregister(self.close)
        if self._child.poll() is None:
            self._kill_family()
            self._child.kill()
            self._child.wait()
        with suppress(OSError):
            self._scratch.cleanup()

    def _kill_family(self) -> None:
        with suppress(OSError):
            if sys.platform == "win32":
                command = ["taskkill", "/T", "/F", "/PID", str(self.pid)]
                subprocess.run(
                    command, capture_output=True, creationflags=subprocess.CREATE_NO_WINDOW
                )
            else:
                os.killpg(self.pid, signal.SIGKILL)
