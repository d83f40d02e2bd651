"""The inventory that `suimon new inventory` gives, with one row as an example."""

import csv
import io

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from suimon._messages import Language, Text, say
from suimon.inputs._sheets import column_letters
from suimon.report.sheet._excel import saved
from suimon.screening._columns import COLUMNS, WORDS, InventoryColumn
from suimon.screening._inventory import MAX_ROWS
from suimon.screening._tab import ListTab

_COLUMNS = [column for column in COLUMNS.values() if column.in_template]
_KINDS = [
    Text("service reservoir", "配水池"),
    Text("clear well", "浄水池"),
    Text("regulating reservoir", "調整池"),
    Text("receiving well", "着水井"),
    Text("sedimentation basin", "沈澱池"),
    Text("filter", "ろ過池"),
    Text("drainage basin", "排水池"),
]
_EXAMPLE: dict[str, str | float] = {
    "type": "service reservoir",
    "material": "RC",
    "ground_type": "II",
    "liquefaction": "none",
    "terrain": "cut",
    "position": "semi-buried",
    "completed": 1985,
    "wall_area_ratio": 0.08,
    "capacity_m3": 600,
    "wall_thickness_m": 0.4,
    "wall_height_m": 3.5,
    "deterioration": "medium",
    "flexible_pipes": "no",
    "plain_expansion_joints": "no",
    "intensity": "6 upper",
    **{f"impact.{factor}": 2 for factor in ("connections", "capacity", "social", "other")},
}


def template_workbook(language: Language) -> bytes:
    book = Workbook(write_only=True)
    widths = [{"id": 7, "name": 26}.get(column.key, 16) for column in _COLUMNS]
    tab = ListTab(book, say("screen.inventory")[language], widths, language)
    banners = [say(f"screen.{key}")[language] for key in ("template_title", "template_help")]
    tab.start(banners, _headings(language), 2)
    for index, column in enumerate(_COLUMNS):
        letters = column_letters(index)
        rule = DataValidation(sqref=f"{letters}{tab.rows + 1}:{letters}{tab.rows + MAX_ROWS}")
        if offered := _offered(column):
            rule.type, rule.allow_blank = "list", True
            rule.formula1 = '"' + ",".join(choice[language] for choice in offered) + '"'
            # These may hold more than the list does.
            rule.showErrorMessage = column.kind not in ("list", "text")
        if column.hint:
            rule.prompt, rule.showInputMessage = Text(*column.hint)[language], True
        if offered or column.hint:
            tab.sheet.data_validations.append(rule)
    tab.add(_example(language))
    return saved(book)


def template_csv(language: Language) -> bytes:
    """With the mark that makes Excel read it as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([_headings(language), _example(language)])
    return text.getvalue().encode("utf-8-sig")


def _headings(language: Language) -> list[str]:
    return [Text(*column.title)[language] for column in _COLUMNS]


def _example(language: Language) -> list[object]:
    values = {**_EXAMPLE, "name": say("screen.template_example")[language]}
    cells: list[object] = []
    for column in _COLUMNS:
        value = values.get(column.key)
        cells.append(next((t[language] for t in _offered(column) if t.en == value), value))
    return cells


def _offered(column: InventoryColumn) -> list[Text]:
    if column.key == "type":
        return _KINDS
    unknown = Text(*WORDS["unknown"][:2])
    may_be_unknown = column.kind in ("choice", "flag") and unknown not in column.offered
    return [*column.offered, *([unknown] if may_be_unknown else [])]
