"""A tab of the screening's workbooks: landscape, with its headings held in view."""

from collections.abc import Sequence
from typing import Any

from suimon._messages import Language
from suimon.inputs._sheets import column_letters
from suimon.report.sheet._excel import FONTS, Style, Tab, line_count

_LINE_POINTS = 13.5


class ListTab(Tab):
    def __init__(self, book: Any, title: str, widths: Sequence[int], language: Language) -> None:
        super().__init__(book, title, widths)
        self._font, self._widths = FONTS[language], widths
        self.fit_to_a4("landscape")

    def start(self, banners: Sequence[str], headings: Sequence[str], fixed_columns: int) -> None:
        """Must come first: the panes are written ahead of the rows."""
        row = len(banners) + 1
        self.sheet.freeze_panes = f"{column_letters(fixed_columns)}{row + 1}"
        self.sheet.print_title_rows = f"{row}:{row}"
        for banner in banners:
            self.add([banner])
        self.add(headings, "heading", wrap=True)

    def add(self, values: Sequence[object], fill: str = "", wrap: bool = False) -> None:
        def styled(value: object) -> tuple[object, Style | None]:
            if value in (None, "") and not fill:
                return None, None
            align = "left" if isinstance(value, str) else "center"
            shown = "0.00" if isinstance(value, float) else "General"
            return value, Style(self._font, 9, fill == "heading", align, wrap, fill, False, shown)

        cells = zip(values, self._widths, strict=True)
        lines = (line_count(text, width - 1) for text, width in cells if isinstance(text, str))
        self.append(map(styled, values), max(lines) * _LINE_POINTS + 4 if wrap else 0)
