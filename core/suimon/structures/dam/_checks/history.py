"""A linear time history, from the static state."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon._units import GAL, MM
from suimon.codes.dam import _clauses as clauses
from suimon.codes.dam._spectrum import CLAUSE as LOWER_BOUND
from suimon.model import Job
from suimon.model._dynamics import Rayleigh
from suimon.model._pull_back import LARGEST_MISFIT
from suimon.results._check import incomplete
from suimon.results._outcome import Outcome, case_of
from suimon.results._results import Case
from suimon.results._series import series
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._dam_site.lower_bound import beside_lower_bound
from suimon.structures._plan import PlannedCase, once
from suimon.structures.dam._checks.cautions import applied
from suimon.structures.dam._checks.paths import path_elements, stress_paths
from suimon.structures.dam._checks.readings import Readings, readings_of
from suimon.structures.dam._checks.stability import check_overturning, check_sliding
from suimon.structures.dam._checks.start import Groundwork, Start
from suimon.structures.dam._checks.stresses import check_stresses, stress_columns
from suimon.structures.dam._checks.thin_parts import incomplete_if_mesh_too_coarse
from suimon.structures.dam._input.dam import Dam, TimeHistory
from suimon.structures.dam._model.fields import field_series
from suimon.structures.dam._model.gauges import face_gauges, gauges_for
from suimon.structures.dam._model.motion import highest_frequency_in_rock
from suimon.structures.dam._model.senses import opposite_of, solve_senses
from suimon.structures.dam._model.shaken import bypass_notes, shaken_dam

_MOST_OVERDAMPING = 1.5


def history_cases(dam: Dam, history: TimeHistory, groundwork: Groundwork) -> Iterator[PlannedCase]:
    """One analysis gives a sense and its opposite, so the four with a vertical motion take two."""
    names = {reversal: name for name, (_, reversal) in dam._runs_of(history).items()}

    @once
    def run(reversal: str) -> _Run:
        return _Run(history, reversal, groundwork.start)

    @once
    def cases(*reversals: str) -> dict[str, Case]:
        return dict(
            zip(reversals, run(reversals[0]).cases([names[r] for r in reversals]), strict=True)
        )

    def planned(reversal: str) -> PlannedCase:
        opposite = opposite_of(reversal, history.vertical is not None)
        pair = [each for each in names if each in (reversal, opposite)]
        return PlannedCase(
            names[reversal],
            say("dam.history", name=names[reversal]),
            lambda: cases(*pair)[reversal],
            lambda: [("", run(reversal).job)],
            runs_with=names[pair[0]],
            effort=1,
        )

    return map(planned, names)


class _Run:
    def __init__(self, history: TimeHistory, reversal: str, start: Start) -> None:
        self._history, self._start, mesh = history, start, start.models.mesh
        self._shaken = shaken = shaken_dam(
            history, reversal, start.models, start.modes, start.context
        )
        self._paths, self._face = path_elements(mesh), face_gauges(mesh)
        self._gauges = gauges_for(mesh, shaken.model, self._paths)
        every = *self._gauges, *self._face.values(), *start.places.faces.gauges
        watch = start.places.watch(start.rest.stresses)
        analysis = replace(shaken.shaking, gauges=every, watch=watch)
        self.job = Job(model=shaken.model, analysis=analysis)

    def cases(self, names: list[str]) -> Iterator[Case]:
        """Of its own sense and then, with a second name, of the opposite one."""
        start, shaken, paths, face = self._start, self._shaken, self._paths, self._face
        models, places, rest, times = start.models, start.places, start.rest, shaken.times
        mesh, stability = models.mesh, models.dam.stability
        setting = setting_of(self._history, start, shaken.shaking.step)
        response, envelopes = solve_senses(self.job, len(names) > 1, start.context.solver)
        if models.has_rock:
            setting.values["base_bypassed_percent"] = shaken.bypassed_percent
        setting.values["reservoir"] = shaken.added_mass
        setting.notes += [
            *shaken.polarity_notes,
            *bypass_notes(shaken.bypassed_percent),
            shaken.mass_note,
            say(f"dam_method.{response.method}", size=response.basis_size),
            *(say("dam_method.log", line=line) for line in response.log),
        ]
        ends = np.cumsum([len(self._gauges), len(face)])
        own, on_face, stresses = np.split(response.gauges, ends, axis=1)
        for name, sign, found in zip(names, (1, -1), envelopes, strict=False):
            readings = readings_of(sign * own, times, rest, paths)
            peaks = places.peaks_of(found, rest.stresses, stresses, sign)
            fields = field_series(mesh, {}, stress_columns(peaks))
            fields["face"] = series(dict(zip(face, sign * on_face.T / GAL, strict=True)))
            outcomes = [
                setting,
                Outcome(series=fields),
                movement_of(readings, times, sign * shaken.target),
                incomplete_if_mesh_too_coarse(mesh.section, check_stresses(places, peaks, times)),
                stress_paths(models, paths, times, readings.path_stresses),
                check_overturning(readings.base, stability.base_tension_m),
                check_sliding(readings.base, stability.sliding_factor),
            ]
            yield case_of(name, say("dam.history", name=name), outcomes)


def setting_of(history: TimeHistory, start: Start, step: float) -> Outcome:
    models, modes, context = start.models, start.modes, start.context
    ratio, (first, second) = models.dam.damping or 0.0, modes.damping_periods
    damping = Rayleigh.at_periods(ratio, first, second)
    outcome = Outcome(values={"damping_periods_s": [first, second], "step_s": step})
    outcome.tables["dam_shaking"] = [
        {
            "dam_horizontal": history.horizontal,
            "dam_vertical": history.vertical,
            "dam_scale": history.scale,
            "dam_step_s": step,
            "dam_damping": ratio,
            "dam_damped_at_s": f"{first:.4f}, {second:.4f}",
            "dam_alpha_per_s": damping.mass,
            "dam_beta_s": damping.stiffness,
        }
    ]
    outcome.values["main_period_s"] = modes.main_period
    outcome.series["spectra"] = beside_lower_bound(applied(history, history.scale, context.motions))
    outcome.clauses += [clauses.ANALYSIS, LOWER_BOUND]
    omega = 2 * np.pi / modes.main_period
    effective = (damping.mass / omega + damping.stiffness * omega) / 2
    if effective > _MOST_OVERDAMPING * ratio:
        raise OutsideMethodError(say("dam.overdamped", period=modes.main_period, ratio=effective))
    if history.both_ways is False:
        outcome.unchecked.append(say("dam.reversed_motion"))
    if models.has_rock:
        outcome.notes.append(say("dam_note.pulled_back", hertz=highest_frequency_in_rock(models)))
    return outcome


def movement_of(readings: Readings, times: Array, target: Array) -> Outcome:
    wanted, reached = np.abs(target).max(axis=0), readings.base_accelerations
    # A direction that should stay still is measured against the other's peak.
    errors = np.abs(reached - target).max(axis=0) / np.where(wanted > 0, wanted, wanted.max())
    misfit, peaks = float(errors.max()), np.abs(reached).max(axis=0) / GAL
    values = {
        "base_pga_gal": float(peaks[0]),
        "base_vertical_pga_gal": float(peaks[1]),
        "base_misfit_percent": round(100 * misfit, 2),
        "crest_acc_max_gal": float(np.abs(readings.crest_accelerations).max() / GAL),
        "crest_disp_max_mm": float(np.abs(readings.crest_displacements).max() / MM),
    }
    columns = {
        "time_s": times,
        "base_x_gal": reached[:, 0] / GAL,
        "base_y_gal": reached[:, 1] / GAL,
        "crest_x_gal": readings.crest_accelerations / GAL,
        "crest_disp_mm": readings.crest_displacements / MM,
    }
    outcome = Outcome(
        values={**values},
        tables={"dam_response": [{f"dam_{key}": round(value, 2) for key, value in values.items()}]},
        series={"history": series(columns)},
    )
    if misfit > LARGEST_MISFIT:
        cause = say("dam.misfit", percent=100 * misfit, most=100 * LARGEST_MISFIT)
        outcome.checks.append(incomplete("dam_base_motion", cause, clauses.BASE_MOTION))
    return outcome
