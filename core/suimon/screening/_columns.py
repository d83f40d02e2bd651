"""The columns that an inventory may have, and the words that their cells may hold."""

import re
import tomllib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

from suimon._messages import Text
from suimon.inputs._table import value_key

_DATA = tomllib.loads((Path(__file__).parent / "columns.toml").read_text(encoding="utf-8"))
WORDS: dict[str, list[str]] = _DATA["words"]
OTHER_KINDS: dict[str, list[str]] = _DATA["kinds"]
MATERIAL_SIGNS: dict[str, str] = _DATA["material_signs"]
SCALES = {
    "m": {"m": 1.0, "cm": 0.01, "mm": 0.001},
    "m2": {"m2": 1.0},
    "m3": {"m3": 1.0, "kl": 1.0, "千m3": 1000.0, "万m3": 10_000.0},
    "ratio": {"%": 0.01},
    "%": {"%": 1.0},
    "": {},
}
"""For each of our units, those that a heading or a cell may state in its place."""


def word_key(text: str) -> str:
    """`地山、切土` and `地山・切土` are alike."""
    return re.sub(r"[、,・/]", "", value_key(re.sub("[‐‑–―](?=$|[、,])", "-", text)))


@dataclass(frozen=True, eq=False)
class InventoryColumn:
    key: str
    """The key of a `[[basin]]` that it fills, where there is one."""
    title: list[str]
    kind: Literal["text", "number", "points", "year", "edition", "choice", "flag", "list", "own"]
    also: list[str] = field(default_factory=list)
    weak: list[str] = field(default_factory=list)
    unit: str = ""
    percent: str = ""
    """The column that this one's heading means when it is followed by (%)."""
    choices: dict[str, list[str]] = field(default_factory=dict)
    hint: list[str] = field(default_factory=list)
    in_template: bool = True

    @cached_property
    def meanings(self) -> dict[str, str]:
        spellings = [*self.choices.items()]
        if self.kind in ("flag", "edition"):
            spellings += [(answer, WORDS[answer]) for answer in ("yes", "no")]
        if "unknown" in self.choices:
            spellings.append(("unknown", WORDS["unknown"]))
        return {word_key(word): choice for choice, words in spellings for word in (choice, *words)}

    @cached_property
    def offered(self) -> list[Text]:
        """What the template's drop-down list holds, and a message suggests."""
        if self.kind == "points":
            return [Text(point, point) for point in "1234"]
        if self.kind in ("flag", "edition"):
            return [Text(*WORDS[answer][:2]) for answer in ("yes", "no")]
        nothing = [Text("none", WORDS["no"][1])] if self.kind == "list" else []
        return [*nothing, *(Text(*words[:2]) for words in self.choices.values())]


COLUMNS = {key: InventoryColumn(key, **fields) for key, fields in _DATA["column"].items()}
