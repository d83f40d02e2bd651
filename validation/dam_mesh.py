"""Whether the range that a dam's mesh is given encloses the result of a much finer one.

    python validation/dam_mesh.py [DRAWS [FIRST]]

The dams are the hunt's, on a fixed base. The reference has 120 elements in the height.
"""

import sys
from collections import defaultdict
from random import Random

import numpy as np

from hunting.chase import verify
from hunting.dam import draw, height_of
from hunting.rules import Data

ROWS, REFERENCE = (10, 20, 40), 120
# A result further from its limit than this decides nothing.
_MATTERS_PERCENT = 30


def ranges(data: Data, rows: int) -> dict[tuple[str, str], tuple[float, ...]]:
    """(least, result, most), by case and check."""
    dam = data["dam"][0]
    cases = (
        verify(data | {"dam": [dam | {"mesh_size_m": height_of(dam) / rows}]}).structures[0].cases
    )
    return {
        (case.name, row["dam_check"].en): tuple(  # type: ignore[union-attr]
            float(str(row[f"dam_{key}"])) for key in ("least", "result", "most")
        )
        for case in cases
        for row in case.tables.get("dam_resolution", [])
    }


def main(draws: int = 20, first: int = 0) -> None:
    found = defaultdict(list)
    for seed in range(first, first + draws):
        data = draw(Random(seed))
        if {"foundation", "cracking"} & data["dam"][0].keys():
            continue
        fine = ranges(data, REFERENCE)
        for rows in ROWS:
            for (case, check), (low, value, high) in ranges(data, rows).items():
                true, is_length = fine[case, check][1], "length" in check
                if not is_length and true < _MATTERS_PERCENT:
                    continue
                width = height_of(data["dam"][0]) / rows
                error = (value - true) / width if is_length else 100 * (value / true - 1)
                found[check, rows].append((error, low <= true <= high))
                if not low <= true <= high:
                    print(
                        f"seed {seed}, {case}, {check}, H/{rows}: {true} is not in",
                        low,
                        value,
                        high,
                    )
    print("Errors in per cent, or in elements for a length")
    for (check, rows), each in sorted(found.items()):
        errors, enclosed = np.array(each).T
        least, middle, most = np.percentile(errors, [0, 50, 100])
        print(
            f"{check:42} H/{rows}: {least:+6.1f} {middle:+6.1f} {most:+6.1f},"
            f" {enclosed.sum():.0f} of {len(each)} enclosed"
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
