"""The check sheet as an Excel workbook that prints on A4."""

import datetime
from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest
from typing import Any

from suimon._messages import Language, say
from suimon.report.front_page._findings import notices
from suimon.report.sheet import _cells as cells
from suimon.report.sheet._excel import FONTS, Style, Tab, line_count, saved
from suimon.report.sheet._excel import origin_of as origin_of
from suimon.results._caution import shown
from suimon.results._overview import overall
from suimon.results._results import ChecklistEntry, Results

_WIDTHS = (5, 30, 13, 11, 66)
_LINE_POINTS = 12.5
# Excel cuts a row off at 409 points, so longer evidence goes on in the next row.
_MOST_LINES = 30


def render_workbook(results: Results, language: Language) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    sheet = _Sheet(book, language)
    sheet.banner(say("sheet.title")[language], size=14)
    if results.title:
        sheet.banner(results.title, size=11)
    made = say("report.made", version=results.version, created=results.created[:10])
    verdict = say("sheet.verdict", verdict=say(f"verdict.{overall(results)}"))
    digest = f"{say('report.input_hash')[language]} {results.input_sha256[:16]}"
    sheet.banner(f"{verdict[language]} {made[language]} {digest}")
    if results.cautions:
        sheet.banner(say("cautions.heading", count=len(results.cautions))[language], fill="group")
    for caution in results.cautions:
        sheet.banner(shown(caution)[language])
    for notice in notices(results):
        sheet.banner(notice.text[language])
    sheet.banner(say("sheet.source")[language])
    sheet.headings([say(f"sheet.{column}")[language] for column in cells.COLUMNS])
    for group, entries in groupby(results.checklist, lambda entry: entry.group):
        sheet.banner(group[language], fill="group")
        for entry in entries:
            sheet.entry(entry, cells.date_of(entry, results))
    sheet.set_up_page()
    return saved(book)


class _Sheet(Tab):
    def __init__(self, book: Any, language: Language) -> None:
        super().__init__(book, say("sheet.tab")[language], _WIDTHS)
        self._language, self._body = language, Style(FONTS[language], 9, wrap=True, boxed=True)

    def banner(self, text: str, size: int = 9, fill: str = "") -> None:
        style = self._body._replace(size=size, bold=size > 9 or bool(fill), boxed=bool(fill))
        self._add([text], line_count(text, sum(_WIDTHS) * 9 // size) * size / 9, style, [fill])
        self.sheet.merge_cells(f"A{self.rows}:E{self.rows}")

    def headings(self, texts: list[str]) -> None:
        self._add(texts, 1, self._body._replace(bold=True), ["heading"] * len(texts))
        self.sheet.print_title_rows = f"{self.rows}:{self.rows}"

    def entry(self, entry: ChecklistEntry, date: str) -> None:
        language = self._language
        status = f"{cells.status_of(entry)[language]}\n{cells.basis_of(entry)[language]}"
        title, day = entry.title[language], datetime.date.fromisoformat(date) if date else None
        first, *others = _row_sized(_evidence(entry, language))
        texts = (title, _WIDTHS[1]), (status, _WIDTHS[2]), (first, _WIDTHS[4])
        row, fills = [entry.item, title, status, day, first], ["", "", entry.status]
        self._add(row, max(line_count(*each) for each in texts), self._body, fills)
        for text in others:
            self._add([None, None, None, None, text], line_count(text, _WIDTHS[4]), self._body, [])

    def set_up_page(self) -> None:
        self.fit_to_a4("portrait")
        self.sheet.print_area = f"A1:E{self.rows}"
        self.sheet.sheet_view.showGridLines = False

    def _add(self, row: Sequence[object], lines: float, style: Style, fills: list[str]) -> None:
        styled = []
        for column, (value, fill) in enumerate(zip_longest(row, fills, fillvalue=""), 1):
            align = "center" if column in (3, 4) or isinstance(value, int) else "left"
            shown = "yyyy-mm-dd" if isinstance(value, datetime.date) else "General"
            styled.append((value, style._replace(align=align, fill=fill, number_format=shown)))
        self.append(styled, lines * _LINE_POINTS + 5)


def _evidence(entry: ChecklistEntry, language: Language) -> Iterator[str]:
    yield from (line[language] for line in entry.evidence)
    if entry.places:
        sections = ", ".join(f"§{place.section}" for place in entry.places)
        yield f"{say('sheet.see')[language]} {sections}"
    for signature in entry.signatures:
        yield from cells.signature_line(signature)[language].splitlines()
    if entry.fingerprint:
        yield cells.line_to_paste(entry)


def _row_sized(lines: Iterator[str]) -> list[str]:
    longest = _MOST_LINES * _WIDTHS[4] // 3
    rows: list[str] = []
    for line in lines:
        for piece in (line[k : k + longest] for k in range(0, len(line), longest)):
            if rows and line_count(f"{rows[-1]}\n{piece}", _WIDTHS[4]) <= _MOST_LINES:
                rows[-1] += f"\n{piece}"
            else:
                rows.append(piece)
    return rows
