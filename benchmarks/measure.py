"""Wall time and peak memory of whole commands, measured side by side."""

import os
import platform
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import psutil

IMPORTS = """
import jinja2, matplotlib.figure, numpy, pluggy, pydantic, rich.table, scipy.optimize, typer
from suimon_opensees._loader import import_opensees
import_opensees()
"""
Command = Sequence[str] | Callable[[], Sequence[str]]
"""A function is called before each run."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command: Command, environment: Mapping[str, str] | None = None) -> Cost:
    """Memory is the largest sum over the process and its children, sampled every 20 ms."""
    command = command() if callable(command) else command
    variables = {**os.environ, **(environment or {})}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)  # A user's modules are compiled once.
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        command, env=variables, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        time.sleep(0.02)
    if process.returncode != 0:
        raise RuntimeError(f"{command} ended with {process.returncode}")
    return Cost(time.perf_counter() - start, peak / 1e6)


def side_by_side(
    commands: Mapping[str, Command],
    rounds: int = 5,
    environments: Mapping[str, Mapping[str, str]] | None = None,
) -> dict[str, Cost]:
    """Medians over interleaved rounds, after one round to warm the caches."""
    costs = [
        {name: measure(c, (environments or {}).get(name)) for name, c in commands.items()}
        for _ in range(rounds + 1)
    ][1:]
    print(f"Python {platform.python_version()}, {platform.machine()}, {psutil.cpu_count()} cores")
    medians = {}
    for name in commands:
        seconds = statistics.median(each[name].seconds for each in costs)
        megabytes = statistics.median(each[name].megabytes for each in costs)
        medians[name] = Cost(seconds, megabytes)
        print(f"{name:<44} {seconds:7.2f} s {megabytes:6.0f} MB")
    return medians
