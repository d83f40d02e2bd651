"""The `[checklist]` table: the engineer's signatures."""

import datetime
import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from suimon.inputs._schema import LOWER, NUMERIC, Input, KeyProblem, Name
from suimon.inputs._text import half_width

ITEM_COUNT = 63
FINGERPRINT_LENGTH = 12


def _as_shown(fingerprint: str) -> str:
    if not re.fullmatch(f"[0-9a-f]{{{FINGERPRINT_LENGTH}}}", fingerprint):
        raise ValueError(f"should be the {FINGERPRINT_LENGTH} characters that the sheet shows")
    return fingerprint


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _not_a_timestamp(value: Any) -> Any:
    value = half_width(value) if isinstance(value, str) else value
    is_written_out = isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value)
    if not (is_written_out or isinstance(value, datetime.date)):
        raise ValueError("should be a date such as 2026-04-01")
    return value


_Item = Annotated[int, Field(ge=1, le=ITEM_COUNT), NUMERIC]
_Fingerprint = Annotated[str, AfterValidator(_as_shown), LOWER]


class Signature(Input):
    """An engineer's confirmation of items that are matters of judgement."""

    item: _Item | None = None
    """Its number on the sheet."""
    items: list[_Item] = Field(default=[], max_length=ITEM_COUNT)
    """In place of `item`, several."""
    name: Name
    """Of the engineer."""
    date: Annotated[datetime.date, BeforeValidator(_not_a_timestamp)]
    """Of the confirmation."""
    comment: Annotated[str, Field(max_length=2000)] = ""
    """What the judgement rests on."""
    fingerprint: Annotated[
        list[_Fingerprint], Field(min_length=1, max_length=1000), BeforeValidator(_listed)
    ]
    """As the sheet shows it; a list where the items' fingerprints differ."""

    @model_validator(mode="after")
    def _names_its_items(self) -> Self:
        if (self.item is None) == (not self.items):
            raise KeyProblem("item", "give either `item` or `items`")
        if len(set(self.items)) < len(self.items):
            raise KeyProblem("items", "names an item twice")
        return self


class Checklist(Input):
    """Asks for the check sheet, which a project with a culvert gets anyway."""

    signature: list[Signature] = Field(default=[], max_length=5000)
