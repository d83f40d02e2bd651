"""Where the levee meets the natural ground, read from the ground line alone.

The line may go on past a toe into the river's channel, and its zero is only the borehole's mouth.
The rules here are ours.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

Point = tuple[float, float]

_FLATTEST_SLOPE = 0.1
_WIDEST_BERM = 10.0
_SAME_LEVEL = 1e-6


@dataclass(frozen=True)
class Toes:
    start: Point
    end: Point
    natural: float
    """The elevation of the natural ground (現地盤面)."""


def toes_of(line: Sequence[Point], length: float, invert: float) -> Toes:
    """The lower toe is the natural ground, unless it is a bed that the culvert drains to."""
    top = max(z for _, z in line)
    highest = (k for k, (_, z) in enumerate(line) if z == top)
    crest = min(highest, key=lambda k: abs(line[k][0] - length / 2))
    start, end = _toe(line[crest::-1], length), _toe(line[crest:], length)
    levels = start[1], end[1]
    banks = [z for z in levels if z > invert + _SAME_LEVEL]
    return Toes(start, end, min(banks, default=max(levels)))


def _toe(outwards: Sequence[Point], length: float) -> Point:
    """The first flat below the crest that is no berm. A berm is narrow, and over the culvert."""
    top, flat_from = outwards[0][1], None
    shoulder = top - 0.1 * (top - min(z for _, z in outwards))
    for inner, outer in pairwise(outwards):
        if inner[1] >= shoulder or inner[1] - outer[1] > _FLATTEST_SLOPE * abs(outer[0] - inner[0]):
            flat_from = None
            continue
        flat_from = flat_from or inner
        if not 0 <= outer[0] <= length or abs(outer[0] - flat_from[0]) > _WIDEST_BERM:
            return flat_from
    return flat_from or outwards[-1]
