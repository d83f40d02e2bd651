"""The figures of docs/scatter.md, beside the appendix of PWRI Technical Note 4324.

Run `python validation/scatter.py [case1] [case2] [rock]`; with no name, all three. The first two
are 1,000 samples each, and `rock` is for the dam without scatter.
It ends with 1 if a run is not whole, or misses direct integration by 1 %.
The appendix's record and zones are not at hand, so its figures are shown and are no limits.
"""

import sys
import time
import tomllib
from functools import partial
from pathlib import Path
from typing import Any

import suimon
from choice import run_chosen

EXAMPLE = Path(__file__).parent.parent / "examples" / "dam-scatter.toml"
PARTS = "seepage_concrete", "structural_concrete", "protective_concrete", "rich_csg"
RUNS = {"case1": (1, 1000), "case2": (2, 1000), "rock": (2, 2)}

# Tables 4 to 7, point by point: the value without scatter, then (extreme, mean, deviation, CoV in
# per cent) for case 1 and for case 2.
APPENDIX: dict[str, Any] = {
    "sigma1": [
        (1.09, (1.28, 1.09, 0.056, 5.15), (1.39, 1.10, 0.112, 10.27)),
        (0.31, (0.39, 0.31, 0.021, 6.83), (0.44, 0.31, 0.042, 13.46)),
        (0.58, (0.68, 0.58, 0.036, 6.27), (0.83, 0.58, 0.070, 11.94)),
    ],
    "sigma3": [
        (-2.56, (-3.01, -2.56, 0.127, 4.96), (-3.20, -2.57, 0.255, 9.94)),
        (-0.97, (-1.14, -0.98, 0.047, 4.82), (-1.29, -1.00, 0.095, 9.51)),
        (-1.10, (-1.29, -1.10, 0.068, 6.25), (-1.56, -1.10, 0.131, 11.91)),
    ],
    "tension": [
        (0.430, (0.360, 0.430, 0.024, 5.59), (0.250, 0.428, 0.049, 11.31)),
        (1.504, (1.219, 1.502, 0.099, 6.57), (0.891, 1.489, 0.211, 14.16)),
        (0.808, (0.654, 0.807, 0.036, 4.49), (0.465, 0.799, 0.072, 9.01)),
    ],
    "compression": [
        (1.284, (1.064, 1.283, 0.073, 5.72), (0.720, 1.277, 0.149, 11.66)),
        (3.379, (2.610, 3.336, 0.210, 6.31), (1.885, 3.251, 0.431, 13.26)),
        (3.003, (2.426, 3.000, 0.137, 4.57), (1.710, 2.970, 0.273, 9.18)),
    ],
}


def appendix_dam(case: int, samples: int, on_rock: bool) -> suimon.Project:
    """The example, changed as its comments say."""
    data = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    dam = data["dam"][0]
    for table in (dam, *(dam[part] for part in PARTS)):
        table["mesh_size_m"] /= 2
    for motion in data["motion"].values():
        motion["synthetic"] |= {"duration_s": 30.0, "dt_s": 0.01}
    dam["scatter"][0] |= {"samples": samples, "scale": 3.0, "modulus_cov": 0.064 * case}
    dam["scatter"][0]["spot_checks"] = 1 if on_rock else 5
    if on_rock:
        data["material"]["rock"] = {"E_MPa": 2000.0, "poisson": 0.3, "density_kg_m3": 2300.0}
        dam["foundation"] = {"material": "rock"}
    return suimon.Project.model_validate(data)


def show(ours: Any, case: int) -> None:
    for name, points in APPENDIX.items():
        for row, published in zip(ours.tables[f"scatter_{name}"], points, strict=True):
            point, *found = list(row.values())[:6]
            pairs = zip(found, (published[0], *published[case]), strict=True)
            cells = (f"{'–' if a is None else f'{a:.3g}'} ({b:g})" for a, b in pairs)
            print(f"| {name} | {point} | {' | '.join(cells)} |")
    for row in (*ours.tables["scatter_points"], *ours.tables["scatter_exceedance"]):
        print(*row.values(), sep=" | ")


def validate(name: str) -> bool:
    (case, samples), start = RUNS[name], time.process_time()
    project = appendix_dam(case, samples, on_rock=name == "rock")
    dam = suimon.run(project, progress=lambda line: print(line, file=sys.stderr)).structures[0]
    ours = dam.cases[-1]
    print(f"{time.process_time() - start:.0f} CPU s, {ours.verdict}, {ours.values}")
    if ours.verdict == "INCOMPLETE":
        print(*(check.cause for check in ours.checks if check.cause), sep="\n")
        return False
    print(f"{len(ours.series['elements']['zone'])} elements in the dam")
    show(ours, case)
    return True


if __name__ == "__main__":
    run_chosen({name: partial(validate, name) for name in RUNS})
