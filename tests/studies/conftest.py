"""A small study of a pier, and a solver that can be stopped in a known case."""

import csv
import os
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from support import case_data, write_project

# In the second case of a process, and while the file `hold` exists, it starts OpenSeesPy, says
# who it is, and waits. Otherwise it is scipy.
PLUGIN = """
import os, pathlib, time
from suimon.solvers import hookimpl
from suimon_opensees._plugin import OpenSees
from suimon_scipy._plugin import Scipy

HERE = pathlib.Path(__file__).parent
made = []

@hookimpl
def suimon_solver():
    made.append(os.environ.get("OPENBLAS_NUM_THREADS"))
    assert made[0] == "1"
    if len(made) == 2 and (HERE / "hold").exists():
        (HERE / "hold").unlink()
        made.append(OpenSees())
        made[-1].version()
        (HERE / "pid").write_text(str(os.getpid()))
        (HERE / "pid").rename(HERE / "held")
        time.sleep(600)
    return Scipy()
"""


class Bench:
    """A folder with a project, a study of it and the study's output."""

    def __init__(self, folder):
        self.folder, self.file, self.out = folder, folder / "study.json", folder / "out"
        self.plugin = folder / "plugin"
        self.started = []
        self.project(self.pier())

    @staticmethod
    def pier(changes=None, top=None):
        """The reference column, under a load that it can carry."""
        return case_data("column", {"load.0.weight_kN": 300, **(changes or {})}, top)

    def project(self, data):
        return write_project(self.folder, data)

    def study(self, **keys):
        return write_project(
            self.folder, {"format": 1, "project": "project.json", **keys}, "study.json"
        )

    def table(self, out=None):
        with ((out or self.out) / "study.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def install_holding_solver(self):
        info = self.plugin / "holding-1.dist-info"
        info.mkdir(parents=True)
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: holding\nVersion: 1\n")
        (info / "entry_points.txt").write_text("[suimon]\nholding = holding_solver\n")
        (self.plugin / "holding_solver.py").write_text(PLUGIN)
        (self.plugin / "hold").touch()
        return {"PYTHONPATH": str(self.plugin)}

    def held(self):
        """The worker that waits in its second case, and its OpenSeesPy."""
        self.until((self.plugin / "held").exists)
        worker = psutil.Process(int((self.plugin / "held").read_text()))
        return [worker, *worker.children(recursive=True)]

    def start(self, *arguments, env=None, cwd=None):
        # A pipe that nobody empties would stop a talkative process, on Windows after 4 kB.
        with (self.folder / f"{len(self.started)}.log").open("wb") as log:
            process = psutil.Popen(
                [sys.executable, *map(str, arguments)],
                env={**os.environ, "PYTHONIOENCODING": "utf-8", **(env or {})},
                cwd=cwd,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        self.started.append(process)
        return process

    def said(self, process):
        return (self.folder / f"{self.started.index(process)}.log").read_text("utf-8", "replace")

    def line_of(self, process, text):
        """Wait for a whole line that has `text`."""

        def found():
            return [line for line in self.said(process).split("\n")[:-1] if text in line]

        self.until(lambda: found() or process.poll() is not None)
        assert found(), self.said(process)
        return found()[0]

    def command(self, *options, env=None):
        # A test run in the background inherits an ignored Ctrl-C.
        code = (
            "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
            "from suimon.cli._app import main; main()"
        )
        return self.start("-c", code, "study", self.file, "--out", self.out, *options, env=env)

    @staticmethod
    def until(condition):
        deadline = time.monotonic() + 300
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def until_gone(self, processes):
        def is_gone(process):
            with suppress(psutil.NoSuchProcess):
                return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
            return True

        self.until(lambda: all(map(is_gone, processes)))


@pytest.fixture
def bench(tmp_path):
    bench = Bench(tmp_path)
    yield bench
    for process in bench.started:
        with suppress(psutil.NoSuchProcess):
            for member in (*process.children(recursive=True), process):
                with suppress(psutil.NoSuchProcess):
                    member.kill()
        process.wait()


@pytest.fixture
def in_process(monkeypatch):
    """Run the workers' code in this process, for tests that are not about the processes."""
    from suimon.studies._pool import StudyWorkers
    from suimon.studies._worker import _answer

    performed = []

    def perform(workers, version, task):
        performed.append(task)
        return _answer(version, task)

    monkeypatch.setattr(StudyWorkers, "perform", perform)
    monkeypatch.setattr("suimon.studies._pool.usable_cores", lambda: 1)
    return performed


@pytest.fixture
def no_plots(monkeypatch):
    """They take most of a small study's time."""
    monkeypatch.setattr("suimon.studies._page.plots", lambda *arguments: [])
