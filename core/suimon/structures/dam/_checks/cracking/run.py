"""One scale of a cracking analysis, beside the linear analysis of the same job."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from suimon._arrays import Array, Indices, Mask
from suimon._errors import SolverError
from suimon._messages import say
from suimon._units import MM, MPA
from suimon.codes._clause import own_rule
from suimon.codes.dam import _clauses as clauses
from suimon.model import Envelopes, ShakingResponse, SofteningResponse
from suimon.results._check import incomplete
from suimon.results._outcome import Outcome, case_of
from suimon.results._results import Case
from suimon.results._unfinished import UNFINISHED, cause_of
from suimon.solvers._progress import listening
from suimon.structures._kind import Context
from suimon.structures.dam._checks.cracking.comparison import beside_linear
from suimon.structures.dam._checks.cracking.cracks import (
    UNDECIDED,
    check_through_crack,
    softened_zones,
)
from suimon.structures.dam._checks.cracking.setup import Setup
from suimon.structures.dam._checks.cracking.sizes import check_sizes, described
from suimon.structures.dam._checks.history import movement_of
from suimon.structures.dam._checks.paths import stress_paths
from suimon.structures.dam._checks.peaks import Peaks
from suimon.structures.dam._checks.readings import readings_of
from suimon.structures.dam._checks.stability import check_overturning, check_sliding
from suimon.structures.dam._checks.stresses import check_stresses
from suimon.structures.dam._checks.thin_parts import incomplete_if_mesh_too_coarse
from suimon.structures.dam._model.fields import field_series

# Tension is what the model follows past its strength. In compression and shear it stays elastic.
_STRESS_CHECKS = "dam_compression", "dam_shear"
_EVERY_S = 3.0


def crack(name: str, scale: float, setup: Setup) -> Case:
    context = setup.start.context
    setting, curves = setup.setting(scale), setup.curves
    with listening(Countdown(name, context.progress)):
        response = context.solver.solve(setup.softening(scale), SofteningResponse)
    body, times = curves.models.mesh.body, setup.shaken.times[: len(response.gauges)]
    own = slice(len(body.elements))
    widths, since = response.crack_widths[own], response.softened_at[own]
    softened, opened = widths > 0, widths >= curves.open_widths
    peaks, movement, *checked = _checked(
        setup, scale, response.gauges, response.envelopes, (softened, since)
    )
    # Cracks change the motion of a base on rock. The linear run shows whether it was pulled back.
    movement.checks.clear()
    columns = {
        "crack_width_mm": widths / MM,
        "crack_state": 1.0 * softened + opened,
        "softened_at_s": np.where(softened, np.maximum(times[since], 0.0), -1.0),
        "sigma1_MPa": peaks.major.values / MPA,
        "sigma3_MPa": peaks.minor.values / MPA,
    }
    setting.series = field_series(body, {}, columns)
    setting.values["time_reached_s"] = float(times[-1])
    setting.clauses.append(clauses.CRACKING)
    setting.notes += [say("dam_cracking.method"), say("dam_cracking.verdict")]
    sizes = check_sizes(curves, softened)
    through = check_through_crack(body, softened, setup.cracking.intact_length_m)
    outcomes = [
        setting,
        described(curves),
        sizes,
        softened_zones(body, widths, opened, times[since]),
        through,
        movement,
        *checked,
    ]
    outcomes.append(_linear(setup, scale, outcomes, bool(response.stopped), context))
    if response.stopped:
        span = {"reached": times[-1], "end": setup.shaken.times[-1]}
        cause = say("dam_cracking.stopped", why=response.stopped, **span)
        setting.checks.append(incomplete("analysis", cause, own_rule("finished")))
    if response.stopped or sizes.checks:
        # What has failed has failed, but what passed may fail later, or with less tough elements.
        for outcome in outcomes:
            outcome.checks = [check for check in outcome.checks if check.verdict != "OK"]
        if through.values["through_crack"] == "no":
            through.values["through_crack"] = UNDECIDED
    return case_of(name, say("dam_cracking.case", name=name), outcomes, response.log)


def _checked(
    setup: Setup,
    scale: float,
    gauges: Array,
    envelopes: Envelopes | None,
    cracks: tuple[Mask, Indices] | None,
) -> tuple[Peaks, Outcome, Outcome, Outcome, Outcome, Outcome]:
    """`cracks` are the elements that softened and their states, or None in the linear analysis."""
    if envelopes is None:
        raise SolverError("no stress envelopes came back")
    start, times = setup.start, setup.shaken.times[: len(gauges)]
    models, (own, on_faces) = start.models, np.split(gauges, [setup.own_gauges], axis=1)
    readings, softened, lost = readings_of(own, times, start.rest, setup.paths), None, None
    if cracks is not None:
        (softened, since), on_base = cracks, models.mesh.base_elements
        lost = softened[on_base] & (np.arange(len(times))[:, None] >= since[on_base])
    peaks = start.places.peaks_of(envelopes, start.rest.stresses, on_faces, softened=softened)
    base = replace(readings.base, softened=lost)
    if lost is None:
        stresses = check_stresses(start.places, peaks, times)
    else:
        stresses = check_stresses(start.places, peaks, times, _STRESS_CHECKS)
    target = scale * setup.shaken.target[: len(times)]
    with np.errstate(divide="ignore", invalid="ignore"):
        movement = movement_of(readings, times, target)
    if not target.any():
        # It stopped before the motion reached the base, so there is no peak to measure against.
        del movement.values["base_misfit_percent"], movement.tables["dam_response"]
    return (
        peaks,
        movement,
        incomplete_if_mesh_too_coarse(models.mesh.section, stresses),
        stress_paths(models, setup.paths, times, readings.path_stresses),
        check_overturning(base, models.dam.stability.base_tension_m),
        check_sliding(base, models.dam.stability.sliding_factor),
    )


def _linear(
    setup: Setup, scale: float, cracked: list[Outcome], stopped: bool, context: Context
) -> Outcome:
    try:
        response = context.solver.solve(setup.linear(scale), ShakingResponse)
        _, *outcomes = _checked(setup, scale, response.gauges, response.envelopes, None)
    except UNFINISHED as error:
        return Outcome(checks=[incomplete("dam_linear_run", cause_of(error), clauses.UNCRACKED)])
    title = say("dam_cracking.linear")
    return beside_linear(case_of("", title, cracked), case_of("", title, outcomes), stopped)


class Countdown:
    def __init__(
        self, name: str, tell: Callable[[str], None], clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._name, self._tell, self._clock = name, tell, clock
        self._marks: list[tuple[float, float]] = []
        self._due = 0.0

    def __call__(self, share: float) -> None:
        now = self._clock()
        self._marks.append((now, share))
        # A cracked step costs many elastic ones, so the pace is that of the later half of the time.
        then, done = self._marks[(len(self._marks) - 1) // 2]
        if done < share < 1 and now >= self._due:
            left = (1 - share) * (now - then) / (share - done)
            self._tell(f"{self._name}: {100 * share:.0f} %, about {_spoken(left)} left")
            self._due = now + max(_EVERY_S, (now - self._marks[0][0]) / 20)


def _spoken(seconds: float) -> str:
    if seconds < 100:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"
