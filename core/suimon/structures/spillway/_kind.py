"""The spillway gate as a kind of structure."""

from functools import partial
from typing import TYPE_CHECKING

from suimon._messages import Language, say
from suimon.motions._prepared import require_few_steps
from suimon.results._results import Case, StructureResult
from suimon.structures._kind import Context, Sources
from suimon.structures._plan import Findings, Plan, PlannedCase
from suimon.structures.spillway._checks.cautions import cautions
from suimon.structures.spillway._checks.history import history_case
from suimon.structures.spillway._checks.static import STATIC, static_case
from suimon.structures.spillway._checks.summary import assumptions, summary
from suimon.structures.spillway._checks.unit_cases import (
    MODAL,
    RESERVOIR,
    modal_case,
    modes_by_variant,
    reservoir_case,
)
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._input.spillway import Spillway
from suimon.structures.spillway._model.drive import MOST_STEPS
from suimon.structures.spillway._model.models import GateModels

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def read(spillway: Spillway, sources: Sources) -> None:
    for k, history in enumerate(spillway.time_history):
        names = history.motion, history.dam_motion, history.base_motion
        used = [sources.motions[name] for name in names if name]
        require_few_steps(f"time_history[{k}]", used, history.substeps, MOST_STEPS)


def plan(spillway: Spillway, context: Context) -> Plan:
    models = GateModels(Outline(spillway), context.solver)
    tables = summary(models.frame)
    cases = [
        PlannedCase(RESERVOIR, say("spillway.reservoir"), partial(reservoir_case, models)),
        PlannedCase(
            MODAL,
            say("spillway.modal"),
            partial(modal_case, models),
            lambda: ((name, modes.job) for name, modes in modes_by_variant(models).items()),
            main_part=lambda: models.governing,
        ),
        PlannedCase(
            STATIC,
            say("spillway.static"),
            partial(static_case, models),
            lambda: [("", models.static_job)],
        ),
        *(history_case(history, models, context) for history in spillway.time_history),
    ]

    def conclude(cases: list[Case]) -> Findings:
        raised = list(cautions(spillway, cases, context))
        return Findings(cases, tables, assumptions(models.frame), raised)

    return Plan(cases, conclude)


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.spillway._figures import drawing, plots

    if case is None:
        outline = Outline(Spillway.model_validate(result.input))
        return [drawing.gate_drawing(outline, language)]
    if "pressure" in case.series:
        return [plots.pressures(case, language)]
    if "history" in case.series:
        return [plots.histories(case, language), plots.spectra(case, language)]
    return []
