"""One line of an item's evidence, and what it means for the item."""

from dataclasses import dataclass
from enum import IntEnum

from suimon._messages import Text
from suimon.results._results import Place


class State(IntEnum):
    """An item takes the highest state among its findings."""

    NOT_APPLICABLE = 0
    OK = 1
    ABSENT = 2
    """The project has no such part. Only the engineer knows whether the real sluice has."""
    JUDGEMENT = 3
    MISSING = 4
    """An analysis or an input is, and no signature can stand in for it."""
    NG = 5


@dataclass(frozen=True)
class Finding:
    state: State
    text: Text
    place: Place | None = None
    owner: str = ""
    """The name of the structure that it is about."""
    case: Text | None = None
