"""Results as one offline HTML page. Nothing here knows any kind of structure."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from suimon._messages import Language, Text
from suimon.codes._clause import Clause
from suimon.report import _outline as outline
from suimon.report._templates import environment_for
from suimon.report.front_page._findings import notices, proviso, sheet_summary
from suimon.report.sheet import _cells
from suimon.results._caution import shown
from suimon.results._overview import checked_groups, overall
from suimon.results._results import Case, Cell, Results, StructureResult, leaves
from suimon.results._shown import check_numbers, cite
from suimon.results._working import figures

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def render_report(
    results: Results,
    language: Language,
    figures_of: Callable[[StructureResult | Case], list["Figure"]],
) -> str:
    def cell(value: Cell) -> str:
        if isinstance(value, Text):
            return value[language]
        if value is None:
            return "–"
        return figures(value) if isinstance(value, float) else str(value)

    environment = environment_for(language)
    environment.filters.update(cell=cell, cite=cite)
    environment.globals.update(
        clauses=list(dict.fromkeys(_clauses_used(results))),
        check_numbers=check_numbers,
        figures_of=figures_of,
        groups=checked_groups(results),
        overall=overall(results),
        leaves=leaves,
        outline=outline,
        cautions=[shown(each) for each in results.cautions],
        notices=list(notices(results)),
        proviso=proviso(results),
        checklist_place=outline.checklist_place(results),
        sheet=_cells,
        sheet_summary=sheet_summary,
    )
    return environment.get_template("report.html").render(results=results)


def _clauses_used(results: Results) -> Iterator[Clause]:
    cases = [
        *results.conditions,
        *(c for s in results.structures for c in s.cases),
        *results.actions,
    ]
    for part in (part for case in cases for part in leaves(case)):
        yield from (step.clause for step in part.working)
        yield from (check.clause for check in part.checks)
        yield from part.clauses
