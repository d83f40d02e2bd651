"""The natural modes of the dam on a fixed base, and the two at which its damping is set."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon.codes.dam import _clauses as clauses
from suimon.model import Job
from suimon.model._dynamic_responses import ModalResponse
from suimon.model._dynamics import Modal
from suimon.results._results import Case, Table
from suimon.solvers._session import Session
from suimon.structures._kind import Context
from suimon.structures.dam._model.fields import field_series
from suimon.structures.dam._model.models import DamModels, accepted_model
from suimon.structures.dam._model.shaken import Periods

NAME = "modal"
_MODES_SEARCHED = 12


@dataclass(frozen=True)
class Modes(Periods):
    case: Case


def modal_job(models: DamModels, solver: Session) -> tuple[Job, str, Text]:
    """With the name of its added mass, and a note on that for the report."""
    analysis = Modal(modes=max(models.dam.modal.modes, _MODES_SEARCHED))
    model, added, note = accepted_model(
        models.on_fixed_base, None, lambda model: Job(model=model, analysis=analysis), solver
    )
    return Job(model=model, analysis=analysis), added, note


def find_modes(models: DamModels, context: Context) -> Modes:
    dam, wanted = models.dam, models.dam.modal.modes
    job, added, note = modal_job(models, context.solver)
    response = context.solver.solve(job, ModalResponse)
    periods = response.periods.tolist()
    percents = 100 * response.effective_masses / response.total_masses
    horizontal, vertical = main_modes(percents)
    roles = {horizontal: say("dam.main_horizontal"), vertical: say("dam.main_vertical")}
    rows: Table = [
        {
            "dam_mode": k + 1,
            "dam_period_s": periods[k],
            "dam_frequency_Hz": 1 / periods[k],
            "dam_mass_x_percent": round(float(percents[k, 0]), 1),
            "dam_mass_y_percent": round(float(percents[k, 1]), 1),
            "dam_role": roles.get(k, ""),
        }
        for k in sorted({*range(wanted), *roles})
    ]
    shapes: dict[str, Array] = {}
    for k, shape in enumerate(response.shapes[:wanted], 1):
        unit = shape / shape.flat[np.abs(shape).argmax()]
        shapes |= {f"mode_{k}_x": unit[:, 0], f"mode_{k}_y": unit[:, 1]}
    case = Case(
        name=NAME,
        title=say("dam.modal"),
        values={
            "periods_s": periods[:wanted],
            "effective_mass_x_percent": percents[:wanted, 0].tolist(),
            "effective_mass_y_percent": percents[:wanted, 1].tolist(),
            "reservoir": added,
        },
        tables={"dam_modes": rows},
        clauses=[clauses.ANALYSIS],
        series=field_series(models.mesh, shapes, {}),
        notes=[note, *([say("dam_note.modes_without_rock")] if models.has_rock else [])],
        solver_log=list(response.log),
    )
    main = periods[horizontal], periods[vertical]
    return Modes(periods[0], dam.damping_periods_s or main, main[0], case)


def main_modes(effective_masses: Array) -> tuple[int, int]:
    """The mode that moves most mass horizontally, and the other that moves most vertically."""
    horizontal = int(effective_masses[:, 0].argmax())
    ranked = np.argsort(-effective_masses[:, 1])
    return horizontal, int(ranked[ranked != horizontal][0])
