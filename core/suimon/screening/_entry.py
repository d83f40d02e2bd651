"""One structure of an inventory."""

from dataclasses import dataclass, field
from typing import Any

from suimon._messages import Text, say
from suimon.structures.basin._model.assessment import Assessment


@dataclass(frozen=True)
class Problem:
    """Why a row could not be used."""

    column: str
    """Its letters; empty when the inventory has no such column."""
    heading: Text
    message: Text


@dataclass(frozen=True)
class Entry:
    name: str
    sheet: str = ""
    row: int | None = None
    """As the spreadsheet numbers it; None for a `[[basin]]`."""
    id: str = ""
    facility: str = ""
    rank: int | None = None
    problems: tuple[Problem, ...] = ()
    _assessment: Assessment | None = field(default=None, repr=False)

    @property
    def values(self) -> dict[str, Any]:
        """Those of a `[[basin]]`'s `screening` case. A bad row has only its `outcome`."""
        return self._assessment.values() if self._assessment else {"outcome": "bad-row"}


def place_of(entry: Entry) -> Text:
    if entry.row is None:
        return Text("", "")
    key = "screen.sheet_row" if entry.sheet else "screen.row"
    return say(key, sheet=entry.sheet, row=entry.row)


def described(problem: Problem) -> Text:
    key = "screen.in_column" if problem.column else "screen.without_column"
    return say(key, column=problem.column, heading=problem.heading, message=problem.message)
