"""Trying a plugin in a process of its own, which it is free to hang or to end."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from suimon._errors import SolverError
from suimon.solvers._discovery import create_solver
from suimon.solvers._trials import TRIALS
from suimon.solvers._trials._attempt import CLAIMS_NOTHING, attempt, refusal_of, version_of

_STEP_LIMIT_S = 30.0
_START_LIMIT_S = 120.0


@dataclass
class Examination:
    step: str = "while Python started"
    """The last that was begun."""
    version: str = ""
    passed: list[str] = field(default_factory=list)
    """The kinds of analysis, each tried on the first job of that kind that was accepted."""
    fault: str | None = None
    finished: bool = False


def examine_solver(name: str, step_limit_s: float = _STEP_LIMIT_S) -> Examination:
    # A hung plugin's own children may keep the files open, and Windows cannot then remove them.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        notes, printed = Path(folder, "notes"), Path(folder, "printed")
        notes.touch()
        command = [sys.executable, "-P", "-m", __name__, name, str(notes), str(step_limit_s)]
        with printed.open("wb") as sink:
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink)
        try:
            ended = _wait_while_it_advances(child, notes, step_limit_s)
        finally:
            child.kill()
            child.wait()
        lines = notes.read_text(encoding="ascii").split("\n")[:-1]
        finding = Examination(**json.loads(lines[-1])) if lines else Examination()
        if not ended:
            finding.fault = finding.fault or f"it hung for {step_limit_s:g} s {finding.step}"
        elif child.returncode or not finding.finished:
            said = " ".join(printed.read_bytes()[-200:].decode(errors="replace").split())
            finding.fault = finding.fault or (
                f"it ended its process with exit status {child.returncode} {finding.step}"
                + (f"; it printed: {said}" if said else "")
            )
    return finding


def _wait_while_it_advances(child: subprocess.Popen[bytes], notes: Path, limit_s: float) -> bool:
    size, deadline = 0, time.monotonic() + _START_LIMIT_S
    while time.monotonic() < deadline:
        with suppress(subprocess.TimeoutExpired):
            child.wait(0.1)
            return True
        if (now := notes.stat().st_size) > size:
            size, deadline = now, time.monotonic() + limit_s
    return False


def _try_out(name: str, finding: Examination, begin: Callable[[str], None], limit_s: float) -> None:
    begin("while loading")
    with closing(create_solver(name)) as solver:
        begin("while starting")
        finding.version = version_of(solver)
        for case, make in TRIALS.items():
            trial = make()
            if (kind := type(trial.job.analysis).__name__) not in finding.passed:
                begin(f"in the trial {case}")
                if refusal_of(solver, trial.job) is None:
                    attempt(solver, trial, limit_s)
                    finding.passed.append(kind)
        begin("while closing")
    if not finding.passed:
        finding.fault = CLAIMS_NOTHING


def _main(name: str, notes: str, limit_s: str) -> None:
    finding = Examination()

    def begin(step: str) -> None:
        finding.step = step
        with Path(notes).open("a", encoding="ascii") as file:
            file.write(json.dumps(asdict(finding)) + "\n")

    try:
        _try_out(name, finding, begin, float(limit_s))
    except (Exception, SystemExit) as error:
        cause = str(error) if isinstance(error, SolverError) else f"{type(error).__name__}: {error}"
        finding.fault = cause if finding.step == "while loading" else f"{finding.step}, {cause}"
    finding.finished = True
    begin("while its process was ending")


if __name__ == "__main__":
    _main(*sys.argv[1:])
