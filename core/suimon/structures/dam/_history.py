"""A linear time history, from the static state."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from suimon._messages import say
from suimon._units import GAL, MM
from suimon.codes.dam import _clauses as clauses
from suimon.codes.dam._spectrum import CLAUSE as LOWER_BOUND
from suimon.model import Job
from suimon.model._dynamic_responses import ShakingResponse
from suimon.model._dynamics import DynamicSolid, Rayleigh, Shaking
from suimon.model._pull_back import LARGEST_MISFIT, PulledBack, pull_back
from suimon.model._responses import Array
from suimon.model._viscous_boundary import ViscousBoundary
from suimon.results._check import incomplete
from suimon.results._results import Case
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._kind import Context
from suimon.structures.dam._added_mass import accepted_model
from suimon.structures.dam._base_checks import check_overturning, check_sliding
from suimon.structures.dam._cautions import applied
from suimon.structures.dam._fields import field_series, series
from suimon.structures.dam._gauges import Readings, face_gauges, gauges_for, readings_of
from suimon.structures.dam._input import TimeHistory
from suimon.structures.dam._modal import Modes
from suimon.structures.dam._models import Models
from suimon.structures.dam._motion import base_motion, highest_frequency_in_rock, points_down
from suimon.structures.dam._motion_cautions import beside_lower_bound
from suimon.structures.dam._outcome import Outcome, case_of
from suimon.structures.dam._paths import path_elements, stress_paths
from suimon.structures.dam._peaks import Places
from suimon.structures.dam._senses import solve_senses, turned_round
from suimon.structures.dam._static import AtRest
from suimon.structures.dam._stress_checks import check_stresses, stress_columns
from suimon.structures.dam._thin_parts import doubting_thin_parts

_MOST_OVERDAMPING = 1.5


def shake(
    history: TimeHistory,
    names: Mapping[str, str],
    models: Models,
    places: Places,
    modes: Modes,
    rest: AtRest,
    context: Context,
) -> list[Case]:
    """`names` are those of the cases by their reversals: one, or one and then its opposite."""
    mesh, stability, reversal = models.mesh, models.dam.stability, next(iter(names))
    target, step = base_motion(history, reversal, context.motions, modes.first_period)
    shaking, lead = Shaking(accelerations=target, step=step), 0
    model, added, note = accepted_model(models, modes.damping_periods, shaking, context.solver)
    setting = setting_of(history, models, modes, step, context)
    if points_down(history, context.motions):
        setting.notes.append(say("dam_note.turned_up"))
    if models.has_rock:
        model, pulled = through_rock(models, model, shaking, modes, context)
        shaking = Shaking(accelerations=pulled.accelerations, step=step, loads=pulled.loads)
        lead, bypassed = pulled.lead, 100 * float(pulled.bypassed.max())
        setting.values["base_bypassed_percent"] = bypassed
        if bypassed:
            setting.notes.append(say("dam_note.bypassed", percent=bypassed))
    paths = path_elements(mesh)
    gauges, watch = gauges_for(mesh, model, paths), places.watch(rest.stresses)
    face = face_gauges(mesh)
    every = *gauges, *face.values(), *places.faces.gauges
    job = Job(model=model, analysis=replace(shaking, gauges=every, watch=watch))
    for name, each in zip(names.values(), (job, turned_round(job)), strict=False):
        context.jobs[name, ""] = each
    response, envelopes = solve_senses(job, len(names) > 1, context.solver)

    times = (np.arange(len(response.gauges), dtype=np.float64) - lead) * step
    target = np.vstack([np.zeros((lead, 2)), target])
    setting.values["reservoir"] = added
    setting.notes += [note, say(f"dam_method.{response.method}", size=response.basis_size)]
    setting.notes += [say("dam_method.log", line=line) for line in response.log]
    own, on_face, stresses = np.split(response.gauges, np.cumsum([len(gauges), len(face)]), axis=1)
    cases = []
    for name, sign, found in zip(names.values(), (1, -1), envelopes, strict=False):
        readings = readings_of(sign * own, times, rest, paths)
        peaks = places.peaks_of(found, rest.stresses, stresses, sign)
        fields = field_series(mesh, {}, stress_columns(peaks))
        fields["face"] = series(dict(zip(face, sign * on_face.T / GAL, strict=True)))
        outcomes = [
            setting,
            Outcome(series=fields),
            movement_of(readings, times, sign * target),
            doubting_thin_parts(mesh.section, check_stresses(places, peaks, times)),
            stress_paths(models, paths, times, readings.path_stresses),
            check_overturning(readings.base, stability.base_tension_m),
            check_sliding(readings.base, stability.sliding_factor),
        ]
        cases.append(case_of(name, say("dam.history", name=name), outcomes))
    return cases


def through_rock(
    models: Models, model: DynamicSolid, at_base: Shaking, modes: Modes, context: Context
) -> tuple[DynamicSolid, PulledBack]:
    """The model with its boundary, and the motion of its bottom."""
    carried, needed = highest_frequency_in_rock(models), 1 / min(modes.damping_periods)
    if carried < needed:
        raise OutsideMethodError(say("dam.coarse_rock", carried=carried, needed=needed))
    boundary, step = ViscousBoundary(model), at_base.step
    pulled = pull_back(
        boundary,
        models.mesh.base_centre,
        at_base.accelerations,
        step,
        lambda job: context.solver.solve(job, ShakingResponse),
    )
    return boundary.model, pulled


def setting_of(
    history: TimeHistory, models: Models, modes: Modes, step: float, context: Context
) -> Outcome:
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
