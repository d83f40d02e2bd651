"""The block of numbers under a record's header."""

import re

import numpy as np

from suimon._arrays import Array
from suimon._errors import InputError
from suimon.inputs._numbers import to_number

_LARGEST = 1e30
# Fixed-width Fortran output leaves no space before a minus sign.
_BETWEEN = re.compile(r"[\s,;]+|(?<=\d)(?=-)")


def numbers_from(lines: list[str], first: int, file: str) -> Array:
    """All the numbers in `lines[first:]`, in reading order."""
    values = []
    for number, line in enumerate(lines[first:], first + 1):
        for word in filter(None, _BETWEEN.split(line)):
            if (value := to_number(word)) is None:
                cut = ": the file is truncated" if not "".join(lines[number:]).strip() else ""
                raise InputError(file, [(f"line {number}", f"{word!r:.40} is not a number{cut}")])
            if abs(value) > _LARGEST:
                raise InputError(file, [(f"line {number}", f"{word!r:.40} is too large")])
            values.append(value)
    return np.array(values)


def header_number(text: str) -> float:
    """Zero, which no header may state, for one that is beyond all reason."""
    value = to_number(text) or 0.0
    return value if 1 / _LARGEST < abs(value) < _LARGEST else 0.0


def require_count(found: int, declared: int, file: str) -> None:
    if found < max(declared, 2):
        message = f"the file is truncated: it has {found} of the {declared} points in its header"
        raise InputError(file, [("", message)])


def require_peak(found: float, declared: str, unit: str, file: str) -> None:
    """`declared` is the header's text, whose last digit says how it was rounded."""
    rounding = 10.0 ** -len(declared.partition(".")[2])
    if abs(found - abs(header_number(declared))) > rounding + 0.005 * found:
        message = f"the peak of {found:.5g} {unit} contradicts the header's {declared} {unit}"
        raise InputError(file, [("", message)])
