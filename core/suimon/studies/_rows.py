"""What a study gives a script."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from suimon.results._check import Verdict, worst


@dataclass(frozen=True)
class Row:
    """One case."""

    sweep: str
    """Empty in a study without `[[sweep]]`."""
    name: str
    parameters: dict[str, Any]
    """The value of each key that the case sets, and None for each that it removes."""
    verdict: Verdict
    """Its project's, which is OK too if nothing was checked. INCOMPLETE if it has no results."""
    values: dict[str, float | str]
    """By the column names of study.csv."""
    remarks: list[str]
    """Why it is INCOMPLETE or unchecked, and its report's cautions and warnings."""
    folder: Path | None
    """For `suimon.read_results`. None if it has no results."""


@dataclass(frozen=True)
class StudyResults:
    rows: list[Row]

    @property
    def verdict(self) -> Verdict:
        return worst(row.verdict for row in self.rows)
