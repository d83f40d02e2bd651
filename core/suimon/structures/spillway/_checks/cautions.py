"""What may well be wrong in a spillway gate's motions and method, and what it leaves out."""

from collections.abc import Iterator

from suimon._messages import say
from suimon.results._caution import Caution, caution
from suimon.results._results import Case
from suimon.structures._dam_site.lower_bound import Applied, too_weak
from suimon.structures._kind import Context
from suimon.structures.spillway._checks.unit_cases import MODAL
from suimon.structures.spillway._input.parts import TimeHistory
from suimon.structures.spillway._input.spillway import Spillway


def cautions(spillway: Spillway, cases: list[Case], context: Context) -> Iterator[Caution]:
    if not spillway.time_history:
        yield caution("spillway_no_earthquake")
    values = {case.name: case.values for case in cases}
    for history in spillway.time_history:
        if variant := values[history.name].get("variant"):
            own = values[MODAL].get(f"{variant}_frequency_Hz")
            hertz = values[history.name].get("block_frequency_Hz", own)
            yield from _of_motion(spillway, history, [1 / hertz] if hertz else [], context)
            if "distributed_frequency_Hz" not in values[MODAL]:
                yield caution("spillway_simpler_water", variant=say(f"spillway_variant.{variant}"))


def _of_motion(
    spillway: Spillway, history: TimeHistory, periods: list[float], context: Context
) -> Iterator[Caution]:
    """A dam amplifies the rock's motion, so one at the gate should exceed the bound too."""
    if motion := history.motion or history.base_motion:
        applied = Applied(history.name, context.motions, motion, scale=history.scale)
        yield from too_weak(applied, periods)
        return
    dam = context.finished[spillway.dam or ""]
    if abs(history.scale) < 1:
        yield caution("spillway_scaled_down", name=history.name, scale=history.scale)
    if any(case.name == history.dam_case and case.verdict == "NG" for case in dam.cases):
        yield caution("spillway_dam_fails", name=history.name, dam=dam.name)
