"""The check sheet as an Excel workbook that prints on A4."""

import datetime
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from suimon._messages import Language, say
from suimon.report.front_page._findings import notices
from suimon.report.sheet import _cells as cells
from suimon.report.sheet._excel import FILLS, fit_to_a4, font_name, line_count, put_text, saved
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
    sheet = _Sheet(book.active, language)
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


class _Sheet:
    def __init__(self, sheet: Any, language: Language) -> None:
        self._sheet, self._language, self._row = sheet, language, 0
        sheet.title = say("sheet.tab")[language]
        for letter, width in zip("ABCDE", _WIDTHS, strict=True):
            sheet.column_dimensions[letter].width = width

    def banner(self, text: str, size: int = 9, fill: str = "") -> None:
        self._next_row(line_count(text, sum(_WIDTHS) * 9 // size) * size / 9)
        self._put(1, text, size=size, bold=size > 9 or bool(fill), fill=fill, boxed=bool(fill))
        self._sheet.merge_cells(f"A{self._row}:E{self._row}")

    def headings(self, texts: list[str]) -> None:
        self._next_row(1)
        for column, text in enumerate(texts, 1):
            self._put(column, text, bold=True, fill="heading")
        self._sheet.print_title_rows = f"{self._row}:{self._row}"

    def entry(self, entry: ChecklistEntry, date: str) -> None:
        language = self._language
        status = f"{cells.status_of(entry)[language]}\n{cells.basis_of(entry)[language]}"
        title, day = entry.title[language], datetime.date.fromisoformat(date) if date else None
        first, *others = _row_sized(_evidence(entry, language))
        texts = (title, _WIDTHS[1]), (status, _WIDTHS[2]), (first, _WIDTHS[4])
        self._next_row(max(line_count(*each) for each in texts))
        for column, value in enumerate((entry.item, title, status, day, first), 1):
            self._put(column, value, fill=entry.status if column == 3 else "")
        for text in others:
            self._next_row(line_count(text, _WIDTHS[4]))
            for column, rest in enumerate((None, None, None, None, text), 1):
                self._put(column, rest)

    def set_up_page(self) -> None:
        sheet = self._sheet
        fit_to_a4(sheet, "portrait")
        sheet.print_area = f"A1:E{self._row}"
        sheet.sheet_view.showGridLines = False

    def _next_row(self, lines: float) -> None:
        """Excel does not fit a row to its text when it opens a file."""
        self._row += 1
        self._sheet.row_dimensions[self._row].height = min(lines * _LINE_POINTS + 5, 409)

    def _put(
        self,
        column: int,
        value: object,
        *,
        size: int = 9,
        bold: bool = False,
        fill: str = "",
        boxed: bool = True,
    ) -> None:
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

        cell = self._sheet.cell(self._row, column)
        if isinstance(value, str):
            put_text(cell, value)
            cell.quotePrefix = True
        else:
            cell.value = value
        if isinstance(value, datetime.date):
            cell.number_format = "yyyy-mm-dd"
        cell.font = Font(name=font_name(self._language), size=size, bold=bold)
        is_centred = column in (3, 4) or isinstance(value, int)
        cell.alignment = Alignment("center" if is_centred else "left", "top", wrap_text=True)
        if boxed:
            cell.border = Border(*[Side("thin", color="8A9099")] * 4)
        if fill in FILLS:
            cell.fill = PatternFill("solid", fgColor=FILLS[fill])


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
