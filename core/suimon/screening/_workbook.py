"""The ranking as an Excel workbook."""

from typing import Any

from openpyxl import Workbook

from suimon._messages import Language, Text, say
from suimon.codes.waterworks._scores import two_places
from suimon.inputs._sheets import column_letters
from suimon.report.sheet._excel import saved
from suimon.screening._ranking import Ranking
from suimon.screening._summary import SCORES, WordedEntry, headlines, record, tables_used
from suimon.screening._tab import ListTab
from suimon.structures.basin._input.score_table import ScoreTable, titled

_FILLS = {"bad": "NG", "excluded": "ENGINEER"}


def render_workbook(ranking: Ranking, lines: list[WordedEntry], language: Language) -> bytes:
    book = Workbook(write_only=True)
    _add_ranking(book, ranking, lines, language)
    if bad := [line for line in lines if line.entry.problems]:
        _add_problems(book, bad, language)
    for number, table in enumerate(tables_used(ranking), 1):
        _add_scores(book, number, table, lines, language)
    tab = ListTab(book, say("screen.record")[language], [90], language)
    for text in record(ranking):
        tab.add([text[language]], wrap=True)
    return saved(book)


def _words(language: Language, *keys: str) -> list[str]:
    return [say(f"column.{k}" if k.startswith("basin") else f"screen.{k}")[language] for k in keys]


def _add_ranking(book: Any, ranking: Ranking, lines: list[WordedEntry], language: Language) -> None:
    widths = [6, 22, 22, 9, 10, 9, 10, 19, 16, 7, 14, 52]
    tab = ListTab(book, say("screen.ranking")[language], widths, language)
    keys = "rank", "name", "basin_finding", *SCORES, "basin_weakest"
    banners = [text[language] for text, _ in headlines(ranking)]
    tab.start(banners, _words(language, *keys, "facility", "id", "place", "remarks"), 2)
    for line in lines:
        entry = line.entry
        findings = entry.rank, entry.name, line.finding, *line.scores, line.weakest
        origin = entry.facility, entry.id, line.place, " / ".join(line.remarks)
        tab.add([*findings, *origin], _FILLS.get(line.finding_key, ""), wrap=True)
    tab.sheet.auto_filter.ref = f"A{len(banners) + 1}:{column_letters(len(widths) - 1)}{tab.rows}"


def _add_problems(book: Any, lines: list[WordedEntry], language: Language) -> None:
    tab = ListTab(book, say("screen.problems")[language], [14, 7, 8, 24, 22, 70], language)
    keys = "sheet", "row_number", "column", "name", "heading", "problem"
    tab.start([], _words(language, *keys), 0)
    for entry in (line.entry for line in lines):
        for problem in entry.problems:
            texts = problem.heading[language], problem.message[language]
            tab.add([entry.sheet, entry.row, problem.column, entry.name, *texts], wrap=True)


def _add_scores(
    book: Any, number: int, table: ScoreTable, lines: list[WordedEntry], language: Language
) -> None:
    """The tab is numbered, since Excel would refuse many a table's title as its name."""
    titles = [*map(titled, table.factor), *(Text(*title) for title in table.groups.values())]
    name = say("screen.scores", number=number)[language]
    tab = ListTab(book, name, [7, 28, 16, *[14] * len(titles)], language)
    headings = [*_words(language, "rank", "name", "place"), *(title[language] for title in titles)]
    tab.start([say("screen.scores_of", title=titled(table))[language]], headings, 2)
    for line in lines:
        found = line.entry._assessment
        if found and found.overall and found.table._sha256 == table._sha256:
            groups = [two_places(group.ten_point) for group in found.groups.values()]
            tab.add([line.entry.rank, line.label, line.place, *found.overall.scores, *groups])
