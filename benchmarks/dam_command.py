"""`suimon run` on a dam of about 10,000 unknowns and 4,000 steps, report included.

Its rival is plain OpenSeesPy on the same mesh, for the time history alone. Times are CPU seconds.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import numpy as np
import psutil
from dam_models import STEP, record
from dam_solvers import baseline

import suimon
from suimon.solvers._session import Session

PROJECT = """\
format = 1
title = "Benchmark"
material.csg = { E_MPa = 2000.0, poisson = 0.25, density_kg_m3 = 2300.0, csg_strength_MPa = 3.59 }
motion.x = { file = "x.txt", unit = "m/s2", dt_s = 0.01 }
motion.y = { file = "y.txt", unit = "m/s2", dt_s = 0.01 }

[[dam]]
name = "CSG-50"
height_m = 50.0
crest_width_m = 8.0
upstream_slope = 0.8
downstream_slope = 0.8
water_depth_m = 0.0
material = "csg"
mesh_size_m = 0.72
base_friction = 1.2
damping = 0.10
time_history = [{ name = "noise", horizontal = "x", vertical = "y" }]
"""


def command_seconds(project: Path) -> float:
    def spent() -> float:
        times = psutil.Process().cpu_times()
        return float(times.children_user + times.children_system)

    start = spent()
    command = [
        sys.executable,
        "-m",
        "suimon",
        "run",
        str(project),
        "--out",
        str(project.with_name("out")),
    ]
    if subprocess.run(command, capture_output=True).returncode not in (0, 1):
        raise RuntimeError("the run gave no verdict")
    return spent() - start


with tempfile.TemporaryDirectory() as folder:
    project = Path(folder, "dam.toml")
    project.write_text(PROJECT)
    for name, values in zip("xy", record(round(40 / STEP) + 1).T, strict=True):
        np.savetxt(Path(folder, f"{name}.txt"), values)
    with patch.object(Session, "solve", autospec=True, side_effect=Session.solve) as solve:
        suimon.run(suimon.load(project))
    job = solve.call_args.args[1]
    plain, each = baseline(job)
    whole = statistics.median(command_seconds(project) for _ in range(3))

unknowns, steps = np.count_nonzero(~job.model.solid.fixed), len(job.analysis.accelerations) - 1
print(f"{unknowns} unknowns, {steps} steps")
print(f"plain OpenSeesPy {plain:8.1f} s ({1000 * each:.1f} ms a step)")
print(f"suimon run       {whole:8.1f} s {plain / whole:6.1f} x")
