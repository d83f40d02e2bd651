"""The one writer of Excel workbooks."""

import io
import math
import re
import zipfile
import zlib
from collections.abc import Iterable, Sequence
from copy import copy
from pathlib import Path
from typing import Any, Literal, NamedTuple

from suimon.inputs._text import display_width

_AUTHOR = "Suimon"
# Any program that saves the workbook again drops the archive's comment.
_UNTOUCHED = b"As Suimon wrote it"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_FILLS = {"NG": "F4B6B2", "heading": "D9DEE6", "group": "EEF1F5"}
_FILLS |= dict.fromkeys(("ENGINEER", "INCOMPLETE"), "FFE9A8")
FONTS = {"en": "Calibri", "ja": "Yu Gothic"}


class Style(NamedTuple):
    """`fill` is a verdict or a kind of row. Text in a `font` of ours stays text when edited."""

    font: str | None = None
    size: int | None = None
    bold: bool = False
    align: str | None = None
    wrap: bool = False
    fill: str = ""
    boxed: bool = False
    number_format: str = "General"


class Tab:
    """Written row by row, so that the memory of a write-only workbook does not grow with it."""

    def __init__(self, book: Any, title: str, widths: Sequence[int]) -> None:
        from openpyxl.utils import get_column_letter

        self.sheet, self.rows = book.create_sheet(title), 0
        self._styles: dict[tuple[Style, type], Any] = {}
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width

    def append(self, cells: Iterable[tuple[object, Style | None]], points: float = 0) -> None:
        """`points` is the height, since Excel does not fit a row to its text on opening a file."""
        self.rows += 1
        if points:
            self.sheet.row_dimensions[self.rows].height = min(points, 409)
        self.sheet.append([self._cell(value, style) for value, style in cells])

    def fit_to_a4(self, orientation: Literal["portrait", "landscape"]) -> None:
        sheet = self.sheet
        sheet.page_setup.paperSize, sheet.page_setup.orientation = "9", orientation
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_margins.left = sheet.page_margins.right = 0.5
        sheet.page_margins.top = sheet.page_margins.bottom = 0.7
        sheet.page_margins.footer = 0.3
        sheet.oddFooter.center.text = "&P / &N"

    def _cell(self, value: object, style: Style | None) -> Any:
        if style is None and not isinstance(value, str):
            return value
        from openpyxl.cell import WriteOnlyCell

        if isinstance(value, str):
            cell = WriteOnlyCell(self.sheet, _NOT_IN_XML.sub(" ", value))
            cell.data_type = "s"  # A leading = would make a user's text a formula.
        else:
            cell = WriteOnlyCell(self.sheet, value)
        if style is not None:
            # Looking a style up takes openpyxl longer than writing the cell.
            if (key := (style, type(value))) not in self._styles:
                self._styles[key] = _styled(cell, style)._style
            cell._style = copy(self._styles[key])
        return cell


def _styled(cell: Any, style: Style) -> Any:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    cell.number_format = style.number_format
    cell.quotePrefix = bool(style.font) and cell.data_type == "s"
    if style.font or style.bold:
        cell.font = Font(name=style.font, size=style.size, bold=style.bold)
        cell.alignment = Alignment(style.align, "top", wrap_text=style.wrap)
    if style.boxed:
        cell.border = Border(*[Side("thin", color="8A9099")] * 4)
    if style.fill in _FILLS:
        cell.fill = PatternFill("solid", fgColor=_FILLS[style.fill])
    return cell


def saved(book: Any) -> bytes:
    book.properties.creator = _AUTHOR
    buffer = io.BytesIO()
    book.save(buffer)
    with zipfile.ZipFile(buffer, "a") as archive:
        archive.comment = _UNTOUCHED
    return buffer.getvalue()


def origin_of(path: Path) -> Literal["ours", "edited", "foreign"]:
    """Whether a run wrote the file, and whether somebody has saved it since."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.comment == _UNTOUCHED:
                return "ours"
            is_edited = f">{_AUTHOR}</dc:creator>".encode() in archive.read("docProps/core.xml")
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError):
        return "foreign"
    return "edited" if is_edited else "foreign"


def line_count(text: str, width: int) -> int:
    """Widths count 11-point digits, so 9-point text leaves room for wrapping at words."""
    return sum(max(math.ceil(display_width(line) / width), 1) for line in text.split("\n"))
