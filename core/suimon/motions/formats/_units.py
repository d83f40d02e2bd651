"""Units of acceleration, as files write them."""

import re
from typing import Literal

from suimon._units import GAL, GRAVITY

Unit = Literal["gal", "g", "m/s2", "mm/s2", "in/s2"]
UNITS: dict[Unit, float] = {"gal": GAL, "g": GRAVITY, "m/s2": 1.0, "mm/s2": 1e-3, "in/s2": 0.0254}

_PER_SECOND_SQUARED = r"[/_ ]s(?:ec)?(?:\^?2|\*\*2|/s(?:ec)?)"
_SPELLINGS: dict[Unit, str] = {
    "gal": rf"gal|ガル|cm{_PER_SECOND_SQUARED}",
    # A bare g is too common in titles, so it needs a bracket, a separator or a word before it.
    "g": r"(?:(?<=[(\[_])|(?<=\bin )|(?<=[:=] )|(?<=[:=])|^)g(?=\s*[)\]]|\s*$)",
    "m/s2": rf"m{_PER_SECOND_SQUARED}",
    "mm/s2": rf"mm{_PER_SECOND_SQUARED}",
    "in/s2": rf"in{_PER_SECOND_SQUARED}",
}


def units_in(text: str) -> set[Unit]:
    """A prefix or a factor, as in mgal or 0.001 g, makes it a unit that we do not know."""
    if re.search(r"(\d|10\^-?\d)\s*[x×*]?\s*(gal|g\b|c?m/s)|[x×*]\s*10", text, re.I):
        return set()
    return {
        unit
        for unit, spelling in _SPELLINGS.items()
        if re.search(rf"(?<![a-zμ])(?:{spelling})(?![a-z])", text, re.I)
    }


def normalise_unit(text: str) -> str:
    return next(iter(units_in(text)), text)
