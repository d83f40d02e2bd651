"""Whole Monte Carlo samples, beside plain OpenSeesPy on the same mesh.

A sample's CPU time covers drawing it, its staged static analysis, its time history, both audits
and the statistics. The baseline runs only the time history, for a part of the steps, and its time
is scaled up to all of them. Name `uniform`, `zoned` or `memory` to run only that part.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import statistics
import sys
import time
import tomllib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from dam_models import STEP, dam_job, record
from dam_solvers import STATES, baseline
from measure import measure

import suimon
from suimon.model import DynamicSolid, Shaking
from suimon.results._outcome import Outcome
from suimon.solvers._session import Session
from suimon.structures.dam._checks.scatter.monte_carlo import difference
from suimon.structures.dam._checks.scatter.sample import Sampler
from suimon.structures.dam._checks.scatter.shaking import Earthquake
from suimon.structures.dam._checks.scatter.statistics import Tally
from suimon.structures.dam._input.section import section_of
from suimon.structures.dam._model.mesh import DamMesh, mesh_of
from suimon.structures.dam._model.models import DamModels
from suimon.structures.dam._model.variation import Variation

EXAMPLE = Path(__file__).parent.parent / "examples" / "dam-scatter.toml"
PARTS = "seepage_concrete", "structural_concrete", "protective_concrete", "rich_csg"
ROUNDS, SAMPLES_IN_A_ROUND = 3, 8


def example() -> dict[str, Any]:
    return tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))


def uniform() -> DamModels:
    """Empty, on the regular mesh of dam_solvers.py, which suits the baseline's band best."""
    data = example()
    data["dam"][0] |= dict.fromkeys((*PARTS, "bond")) | {"water_depth_m": 0, "stability": {}}
    project, model = suimon.Project.model_validate(data), dam_job(100, 50, STATES, False).model
    assert isinstance(model, DynamicSolid)
    nodes, elements = model.solid.nodes + np.array([44.0, 0.0]), model.solid.elements
    zones, levels = np.zeros(len(elements), np.intp), np.linspace(5.0, 45.0, 9)
    mesh = DamMesh(section_of(project.dam[0]), nodes, elements, zones, levels)
    return DamModels(mesh, project.material)


def zoned() -> DamModels:
    """The example with its reservoir, on the finer mesh of validation/scatter.py."""
    data = example()
    data["dam"][0]["mesh_size_m"] = 1.0
    for part in PARTS:
        data["dam"][0][part]["mesh_size_m"] = 0.5
    project = suimon.Project.model_validate(data)
    return DamModels(mesh_of(section_of(project.dam[0])), project.material)


def speed(name: str, models: DamModels, periods: tuple[float, float]) -> None:
    model, shaking = (
        models.vibrating("full", periods),
        Shaking(accelerations=record(STATES), step=STEP),
    )
    sampler = Sampler(models, Earthquake(model, [shaking], Outcome()), Session("scipy", 3600))
    variation, tally = Variation(models.dam.scatter[0], models), Tally(models.mesh, np.arange(3))
    job = sampler.jobs(variation.draw(1))[0]
    assert isinstance(job.model, DynamicSolid)
    lumped = replace(job.model, added_mass=models.vibrating("lumped", periods).added_mass)
    # The solver keeps the mesh's own work from the second sample on.
    sampler.analyse(variation.uniform())
    first = sampler.analyse(variation.draw(1))
    rounds = []
    for _ in range(ROUNDS):
        plain, start = baseline(replace(job, model=lumped))[0], time.process_time()
        for number in range(tally.count + 1, tally.count + 1 + SAMPLES_IN_A_ROUND):
            tally.add(number, sampler.analyse(variation.draw(number)))
        rounds.append((plain, (time.process_time() - start) / SAMPLES_IN_A_ROUND))
    start = time.process_time()
    error = difference(first, sampler.analyse(variation.draw(1), "direct"))
    direct = time.process_time() - start
    plain, each = map(statistics.median, zip(*rounds, strict=True))
    print(f"{name}: {np.count_nonzero(~model.solid.fixed)} unknowns, {STATES - 1} steps")
    print(f"  plain OpenSeesPy, time history alone {plain:8.1f} s")
    print(f"  a whole sample, direct               {direct:8.2f} s {plain / direct:6.0f} x")
    print(f"  a whole sample                       {each:8.3f} s {plain / each:6.0f} x")
    print(f"  by round: {', '.join(f'{a / b:.0f} x' for a, b in rounds)}")
    print(f"  off direct integration by {100 * error:.2g} %", flush=True)


def memory() -> None:
    for samples in (20, 200):
        cost = measure([sys.executable, __file__, "--one", str(samples)])
        print(f"{samples:5} samples of a coarse dam {cost.megabytes:6.1f} MB", flush=True)


def coarse_run(samples: int) -> None:
    data = example()
    dam = data["dam"][0]
    dam |= dict.fromkeys((*PARTS, "bond")) | {"mesh_size_m": 2.0, "lifts": 2, "stability": {}}
    dam["scatter"][0]["samples"] = samples
    data["motion"] = {"horizontal": {"synthetic": {"seed": 1, "duration_s": 8.0, "dt_s": 0.02}}}
    data["motion"]["horizontal"]["target"] = {"spectrum": "dam", "range_s": [0.1, 1.0]}
    dam["time_history"][0] |= {"vertical": None, "substeps": 1}
    case = suimon.run(suimon.Project.model_validate(data)).structures[0].cases[-1]
    assert case.values["samples"] == samples


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        coarse_run(int(sys.argv[2]))
        sys.exit()
    parts = sys.argv[1:] or ["uniform", "zoned", "memory"]
    if "uniform" in parts:
        speed("Uniform and empty", uniform(), (0.28, 0.166))
    if "zoned" in parts:
        speed("Zoned, with the reservoir's full matrix", zoned(), (0.212, 0.141))
    if "memory" in parts:
        memory()
