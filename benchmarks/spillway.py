"""The example's gate alone against its coupled model, and the memory of a large reservoir.

Both are timed from the input to the audited time history, in CPU seconds of the scipy plugin.
The modes that set the damping are included, and the checks, which are alike in both, are not.
"""

import statistics
import sys
import time
from pathlib import Path

from measure import measure

import suimon
from suimon._loading import resolve
from suimon.solvers._session import Session
from suimon.structures.spillway import Spillway
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._input.parts import VariantName
from suimon.structures.spillway._model.coupled import (
    CoupledBlock,
    drive_from,
    reference_of,
    shake_whole,
)
from suimon.structures.spillway._model.drive import Drive, records
from suimon.structures.spillway._model.models import GateModels
from suimon.structures.spillway._model.reservoir import BayReservoir
from suimon.structures.spillway._model.variants import shake

PROJECT = suimon.load(Path(__file__).parent.parent / "examples" / "spillway-gate.toml")
GATE = PROJECT.spillway[0]
ROUNDS = 3


def fresh(gate: Spillway = GATE) -> GateModels:
    return GateModels(Outline(gate), Session("scipy", 3600))


def speed(brick_size: float) -> None:
    assert GATE.coupled is not None
    table = GATE.coupled.model_copy(update={"mesh_size_m": brick_size})
    gate, motions = GATE.model_copy(update={"coupled": table}), resolve(PROJECT).motions
    period = fresh().modes("full").main_period
    step, ground = records(gate.time_history[-1], ["rock"], motions, period)
    times: dict[str, list[tuple[float, float]]] = {}

    def coupled() -> Drive:
        start, models = time.process_time(), fresh(gate)
        block = CoupledBlock(models.water, PROJECT.material[table.material])
        reference = reference_of(block, models.modes("full"), models.solver)
        ready = time.process_time()
        whole = shake_whole(reference, ground[:, 0], step, models.solver)
        note(f"coupled, {len(block.bricks)} bricks", start, ready)
        return drive_from(block, whole)

    def alone(variant: VariantName, drive: Drive) -> None:
        start, models = time.process_time(), fresh()
        damping, ready = models.damping(variant), time.process_time()
        shake(models.water, variant, damping, drive, models.solver)
        note(variant, start, ready)

    def note(name: str, start: float, ready: float) -> None:
        end = time.process_time()
        times.setdefault(name, []).append((end - start, end - ready))

    for _ in range(ROUNDS):
        drive = coupled()
        for variant in ("diagonal", "full", "distributed"):
            alone(variant, drive)
    medians = {n: [statistics.median(t) for t in zip(*ts, strict=True)] for n, ts in times.items()}
    whole, history = next(iter(medians.values()))
    print(f"{len(ground)} states; everything, then the time history alone")
    for name, (first, second) in medians.items():
        shown = f"{first:6.2f} s {whole / first:5.1f} x {second:6.2f} s {history / second:5.1f} x"
        print(f"{name:<24} {shown}")


def ten_times_the_water() -> Spillway:
    outline = Outline(GATE)
    wanted = 10 * BayReservoir(outline).nodes
    outline.fluid_size /= 2
    while BayReservoir(outline).nodes < wanted:
        outline.fluid_size *= 0.96
    print(f"{BayReservoir(outline).nodes} nodes of water, against {wanted // 10}")
    return GATE.model_copy(update={"fluid_mesh_size_m": outline.fluid_size})


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        large = GATE.model_copy(update={"fluid_mesh_size_m": float(sys.argv[2])})
        sys.exit(suimon.run(PROJECT.model_copy(update={"spillway": [large]})).verdict != "OK")
    if "memory" not in sys.argv:
        speed(1.5)
        speed(1.0)
    if "speed" not in sys.argv:
        size = ten_times_the_water().fluid_mesh_size_m
        cost = measure([sys.executable, __file__, "--run", str(size)])
        print(f"the whole example on it: {cost.megabytes:.0f} MB")
