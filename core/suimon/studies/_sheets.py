"""The study's table, as CSV and as an Excel workbook."""

import csv
import io
from collections.abc import Iterator

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from suimon._messages import Language, say
from suimon.inputs._text import half_width
from suimon.report.sheet._excel import Style, Tab, saved
from suimon.studies._comparison import Comparison
from suimon.studies._values import as_text, is_number

Cell = float | str | None

_MOST_COLUMNS = 16_384  # Excel's own limit
_WIDTHS, _OTHER_WIDTH = (6, 18, 40, 13, 10, 40), 20
_VERDICT_COLUMN = 3


def render_csv(comparison: Comparison, language: Language) -> bytes:
    def inert(cell: Cell) -> Cell:
        if not isinstance(cell, str):
            return cell
        is_formula = half_width(cell).lstrip().startswith(tuple("=+-@"))
        return f"'{cell}" if is_formula else cell

    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in _table(comparison, language))
    # Without the byte-order mark, Japanese Excel reads it as Shift_JIS.
    return text.getvalue().encode("utf-8-sig")


def render_workbook(comparison: Comparison, language: Language) -> bytes:
    book = Workbook(write_only=True)
    rows = (row[:_MOST_COLUMNS] for row in _table(comparison, language))
    headings = next(rows)
    widths = [*_WIDTHS, *[_OTHER_WIDTH] * (len(headings) - len(_WIDTHS))]
    tab = Tab(book, say("study.title")[language], widths)
    tab.sheet.freeze_panes = "E2"
    tab.append(((text, Style(bold=True, wrap=True, fill="heading")) for text in headings), 48)
    for line, row in zip(comparison.lines, rows, strict=True):
        styles = {_VERDICT_COLUMN: Style(fill=line.outcome.verdict)}
        tab.append((value, styles.get(k)) for k, value in enumerate(row))
    tab.sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{tab.rows}"
    return saved(book)


def _table(comparison: Comparison, language: Language) -> Iterator[list[Cell]]:
    lines = comparison.lines
    keys = list(dict.fromkeys(key for line in lines for key in line.point.parameters))
    names = list(dict.fromkeys([*comparison.compared, *comparison.names]))
    first = "number", "sweep", "case", "verdict", "ratio", "governing", "remarks", "folder"
    headings = [say(f"study_column.{column}")[language] for column in first]
    yield [_cell(heading) for heading in (*headings, *keys, *names)]
    for line in lines:
        point, outcome = line.point, line.outcome
        removed = say("study.removed")[language]
        given = {key: removed if v is None else v for key, v in point.parameters.items()}
        row = (
            line.number,
            point.sweep or None,
            point.name,
            say(f"verdict.{outcome.shown_verdict}")[language],
            outcome.ratio.value if outcome.ratio else None,
            outcome.governing[language] if outcome.governing else None,
            " / ".join(remark[language] for remark in outcome.remarks) or None,
            line.folder or None,
            *(given.get(key, comparison.plan.original(point, key)) for key in keys),
            *(each.value if (each := outcome.quantities.get(name)) else None for name in names),
        )
        yield [_cell(value) for value in row]


def _cell(value: object) -> Cell:
    return value if value is None or is_number(value) else as_text(value)
