"""The CSV files of the Japan Meteorological Agency's strong-motion records."""

import math
import re

import numpy as np

from suimon._errors import InputError
from suimon._units import GAL
from suimon.motions._record import Record

_HEADER_LINES = 7


def read_jma(text: str, file: str) -> list[Record]:
    lines = text.strip().split("\n")
    header = "\n".join(lines[:_HEADER_LINES])
    rate = re.search(r"SAMPLING RATE\s*=\s*(\d+(?:\.\d+)?)\s*Hz", header, re.IGNORECASE)
    if rate is None or float(rate[1]) == 0 or len(lines) < _HEADER_LINES + 2:
        raise InputError(file, [("", "not a JMA record: no `SAMPLING RATE=` header and data")])
    if not re.search(r"UNIT\s*=\s*gal", header, re.IGNORECASE):
        raise InputError(file, [("line 5", "the unit should be gal")])
    names = [name.strip() for name in lines[_HEADER_LINES - 1].rstrip(", ").split(",")]
    rows = []
    for number, line in enumerate(lines[_HEADER_LINES:], _HEADER_LINES + 1):
        try:
            row = [float(cell) for cell in line.rstrip(", ").split(",")]
        except ValueError:
            row = []
        if len(row) != len(names) or not all(map(math.isfinite, row)):
            raise InputError(file, [(f"line {number}", f"should hold {len(names)} numbers")])
        rows.append(row)
    columns = np.array(rows).T * GAL
    return [Record(n, 1 / float(rate[1]), c) for n, c in zip(names, columns, strict=True)]
