"""The dam as a kind of structure."""

from typing import TYPE_CHECKING

from suimon._messages import Language, say
from suimon.results._results import Case, StructureResult
from suimon.results._unfinished import UNFINISHED, OutsideMethodError, cause_of, unfinished_case
from suimon.structures._kind import Context, Findings
from suimon.structures.dam import _modal, _static
from suimon.structures.dam._cautions import cautions_of
from suimon.structures.dam._fields import field_of
from suimon.structures.dam._history import shake
from suimon.structures.dam._input import Dam, TimeHistory
from suimon.structures.dam._mesh import mesh_of
from suimon.structures.dam._models import Models
from suimon.structures.dam._peaks import Places
from suimon.structures.dam._section import Section, section_of
from suimon.structures.dam._senses import opposite_of
from suimon.structures.dam._summary import assumptions, summary
from suimon.structures.dam._vtu import vtu
from suimon.structures.dam.cracking._cases import cracking_cases
from suimon.structures.dam.scatter._cases import scatter_cases, scatter_figures

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def verify(dam: Dam, context: Context) -> Findings:
    assert isinstance(context.attachments, Section)
    models = Models(mesh_of(context.attachments), context.materials)
    places = Places(models)
    cases, modes, rest = [], None, None
    shaken = [name for _, names in dam._case_names() for name in names]
    shaken += [name for _, table in dam._shakings() for name in dam._runs_of(table)]
    try:
        if context.only_case in (None, _modal.NAME, *shaken):
            context.progress(_modal.NAME)
            modes = _modal.find_modes(models, context)
        cases.append(modes.case if modes else Case(name=_modal.NAME, title=say("dam.modal")))
    except UNFINISHED as error:
        cases.append(unfinished_case(_modal.NAME, say("dam.modal"), cause_of(error)))
    try:
        if context.only_case in (None, _static.NAME, *shaken):
            context.progress(_static.NAME)
            rest = _static.build_and_fill(models, places, context)
        cases.append(rest.case if rest else Case(name=_static.NAME, title=say("dam.static")))
    except UNFINISHED as error:
        cases.append(unfinished_case(_static.NAME, say("dam.static"), cause_of(error)))
    static = cases[-1]
    for history in dam.time_history:
        cases += _history_cases(history, models, places, modes, rest, context)
    cases += cracking_cases(models, places, modes, rest, context)
    cases += scatter_cases(models, places, modes, rest, context)
    cautions = cautions_of(models, modes, static, context.motions)
    return Findings(cases, summary(models), assumptions(models), cautions)


def _history_cases(
    history: TimeHistory,
    models: Models,
    places: Places,
    modes: _modal.Modes | None,
    rest: _static.AtRest | None,
    context: Context,
) -> list[Case]:
    """One analysis gives a sense and its opposite, so the four with a vertical motion take two."""
    names = {reversal: name for name, (_, reversal) in models.dam._runs_of(history).items()}
    titles = {name: say("dam.history", name=name) for name in names.values()}
    done: dict[str, Case] = {}
    for reversal, name in names.items():
        if name in done or context.only_case not in (None, name):
            continue
        pair, opposite = {reversal: name}, opposite_of(reversal, history.vertical is not None)
        if opposite in names and context.only_case is None:
            pair[opposite] = names[opposite]
        try:
            context.progress(name)
            if modes is None or rest is None:
                raise OutsideMethodError(say("dam.no_start"))
            found = shake(history, pair, models, places, modes, rest, context)
        except UNFINISHED as error:
            found = [unfinished_case(each, titles[each], cause_of(error)) for each in pair.values()]
        done |= {case.name: case for case in found}
    return [done.get(name) or Case(name=name, title=title) for name, title in titles.items()]


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.dam import _drawings, _plots
    from suimon.structures.dam.cracking import _figures

    dam = Dam.model_validate(result.input)
    spectra = [_plots.spectra(case, language)] if case and _shows_spectra(dam, case) else []
    if case is not None and case.name in (scatter.name for scatter in dam.scatter):
        return [*spectra, *scatter_figures(section_of(dam), case, language)]
    if case is not None and "dam_by_scale" in case.tables:
        return _figures.side_by_side(section_of(dam), result, case, language)
    if case is not None and "elements" not in case.series:
        return []
    section = section_of(dam)
    if case is None:
        return [_drawings.model(mesh_of(section), language)]
    if case.name == _modal.NAME:
        return [_drawings.mode_shapes(section, case, language)]
    drawn = [_drawings.contours(section, case, language)]
    if "weakest_way" in case.series:
        drawn = [*_figures.of_one_scale(section, case, language), *drawn]
    if "history" in case.series:
        drawn += [_plots.histories(section, case, language), _plots.paths(case, language)]
    return [*spectra, *drawn, _plots.along_base(case, language)]


def _shows_spectra(dam: Dam, case: Case) -> bool:
    """A reversal's are those of the case that it reverses."""
    runs = {name: run for _, table in dam._shakings() for name, run in dam._runs_of(table).items()}
    return "spectra" in case.series and not (case.name in runs and runs[case.name][1])


def files(result: StructureResult) -> dict[str, bytes]:
    """A VTU file for each case that finished, named by its place in `result.cases`."""
    cases = enumerate(result.cases)
    return {f"{k}.vtu": vtu(field_of(case)) for k, case in cases if "elements" in case.series}
