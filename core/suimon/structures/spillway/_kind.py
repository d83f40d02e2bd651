"""The spillway gate as a kind of structure."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from suimon._messages import Language, Text, say
from suimon.results._results import Case, StructureResult
from suimon.results._unfinished import UNFINISHED, cause_of, unfinished_case
from suimon.structures._kind import Context, Findings
from suimon.structures.spillway import _static, _unit_cases
from suimon.structures.spillway._cautions import cautions
from suimon.structures.spillway._history import history_case
from suimon.structures.spillway._input import Spillway
from suimon.structures.spillway._models import Models
from suimon.structures.spillway._outline import Outline
from suimon.structures.spillway._summary import assumptions, summary

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def verify(spillway: Spillway, context: Context) -> Findings:
    try:
        models = Models(Outline(spillway), context.solver)
        tables = summary(models.frame)
    except UNFINISHED as error:
        return Findings([unfinished_case("all", say("case.all"), cause_of(error))])
    plan: list[tuple[str, Text, Callable[[Models, Context], Case]]] = [
        (_unit_cases.RESERVOIR, say("spillway.reservoir"), _unit_cases.reservoir_case),
        (_unit_cases.MODAL, say("spillway.modal"), _unit_cases.modal_case),
        (_static.NAME, say("spillway.static"), _static.static_case),
    ]
    for history in spillway.time_history:
        title = say("spillway.history", name=history.name)
        plan.append((history.name, title, partial(history_case, history)))
    cases = []
    for name, title, analyse in plan:
        if context.only_case not in (None, name):
            cases.append(Case(name=name, title=title))
            continue
        try:
            context.progress(name)
            cases.append(analyse(models, context))
        except UNFINISHED as error:
            cases.append(unfinished_case(name, title, cause_of(error)))
    return Findings(
        cases, tables, assumptions(models.frame), list(cautions(spillway, cases, context))
    )


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.spillway import _drawing, _plots

    if case is None:
        outline = Outline(Spillway.model_validate(result.input))
        return [_drawing.gate_drawing(outline, language)]
    if "pressure" in case.series:
        return [_plots.pressures(case, language)]
    if "history" in case.series:
        return [_plots.histories(case, language), _plots.spectra(case, language)]
    return []
