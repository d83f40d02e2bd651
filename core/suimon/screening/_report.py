"""The ranking and each structure's sheet, as offline HTML."""

from collections.abc import Iterator
from pathlib import Path

import jinja2

from suimon._messages import Language, Text
from suimon.report._templates import environment_for
from suimon.results._results import Cell
from suimon.screening._ranking import Ranking
from suimon.screening._summary import SCORES, WordedEntry, headlines, record
from suimon.structures.basin._checks.sheet import sheet_tables, shown

REPORT = "report.html"
# A browser labours over more, so a longer list has its sheets in files beside the report.
SHEETS_PER_PAGE = 200
GENERATOR = '<meta name="generator" content="Suimon screening">'


def pages(
    ranking: Ranking, lines: list[WordedEntry], language: Language
) -> Iterator[tuple[str, str]]:
    """The name and the text of each file, the report last."""
    with_sheet = [line for line in lines if line.entry._assessment]
    starts = range(0, len(with_sheet), SHEETS_PER_PAGE)
    files = [f"sheets-{k:03}.html" for k, _ in enumerate(starts, 1)] if len(starts) > 1 else []
    links = [f"{files[k // SHEETS_PER_PAGE] if files else ''}#s{k}" for k in range(len(with_sheet))]
    environment = _environment(language)
    environment.globals.update(title=next(iter(ranking.files)).name, report=REPORT)
    for file, start in zip(files, starts, strict=False):
        some = with_sheet[start : start + SHEETS_PER_PAGE]
        yield file, environment.get_template("sheets.html").render(sheets=some, first=start)
    assessments = (line.entry._assessment for line in lines)
    clauses = dict.fromkeys(clause for each in assessments if each for clause in each.clauses)
    yield (
        REPORT,
        environment.get_template("ranking.html").render(
            lines=lines,
            links=links,
            files=files,
            sheets=[] if files else with_sheet,
            first=0,
            headlines=list(headlines(ranking)),
            record=list(record(ranking)),
            clauses=sorted(clauses, key=lambda clause: (clause.status, clause.number)),
        ),
    )


def _environment(language: Language) -> jinja2.Environment:
    def cell(value: Cell) -> str:
        if isinstance(value, Text):
            return value[language]
        return "–" if value is None else str(value)

    environment = environment_for(language, Path(__file__).parent / "templates")
    environment.filters.update(cell=cell, shown=shown)
    environment.globals.update(
        generator=GENERATOR,
        score_columns=SCORES,
        tables_of=lambda line: sheet_tables(line.entry._assessment),
    )
    return environment
