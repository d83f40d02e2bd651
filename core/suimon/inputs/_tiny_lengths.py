"""Lengths that are valid, but so short that the unit was probably mistaken.

FreeCAD takes a bare number as millimetres, so a level typed as 9.5 arrives as 0.0095 m.
"""

import re
from collections.abc import Iterator
from typing import Any

from suimon.inputs._schema import Input

LEAST_LIKELY_M = 0.1
_LEAST_LIKELY_OFFSET_M = 0.02
# A position or a level may well be a few centimetres from its datum.
_OFFSETS = re.compile(r"(along|across|overhang|.*inset|front|back|sill|underside|.*bed|.*level)_m")
_OTHER_THAN_LENGTHS = re.compile(r".*(_k?N_m|mesh_size_m|element_m)")


def tiny_lengths(table: Input, path: str = "") -> Iterator[tuple[str, float]]:
    """(key, metres). A list counts only if all of it is tiny, since one point may be anywhere."""
    for key, value in table:
        if isinstance(value, Input):
            yield from tiny_lengths(value, f"{path}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], Input):
            for k, each in enumerate(value):
                yield from tiny_lengths(each, f"{path}{key}[{k}].")
        elif key.endswith("_m") and not _OTHER_THAN_LENGTHS.fullmatch(key):
            longest = max(_numbers(value), key=abs, default=0.0)
            least = _LEAST_LIKELY_OFFSET_M if _OFFSETS.fullmatch(key) else LEAST_LIKELY_M
            if 0 < abs(longest) < least:
                yield path + key, longest


def _numbers(value: Any) -> Iterator[float]:
    if isinstance(value, list | tuple):
        for each in value:
            yield from _numbers(each)
    elif isinstance(value, int | float):
        yield value
