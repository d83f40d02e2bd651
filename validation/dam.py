"""The figures of docs/validation-dam.md. It ends with 1 if one misses its limit.

Run `python validation/dam.py [periods] [koyna] [rock] [solvers]`; with no name, all four.
"""

import copy
import math
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import suimon
from choice import by_name, run_chosen

EXAMPLE = tomllib.loads(
    (Path(__file__).parent.parent / "examples" / "csg-dam.toml").read_text(encoding="utf-8")
)
PARTS = "seepage_concrete", "structural_concrete", "protective_concrete", "rich_csg"

# PWRI Technical Note 4324, table 2.10: by water depth, (uniform, zoned).
PERIODS = {
    0: ([0.2744, 0.1640, 0.1438, 0.0937], [0.2095, 0.1430, 0.1180, 0.0867]),
    25: ([0.2746, 0.1640, 0.1448, 0.0969], [0.2099, 0.1431, 0.1185, 0.0881]),
    45: ([0.2805, 0.1663, 0.1525, 0.1065], [0.2180, 0.1442, 0.1240, 0.0958]),
}
# Its table 2.4: σ1 and σ3 at rest, then in the earthquake.
STRESSES = {
    "Dam body": [0.00, -1.15, 0.53, -2.21],
    "Inner CSG": [0.02, -0.81, 0.12, -1.34],
    "Rich CSG": [0.11, -0.83, 0.50, -1.16],
    "concrete": [0.40, -3.02, 1.58, -6.24],
}
KOYNA_RAD_S = [18.86, 49.97, 68.16, 98.27]


def note_dam(zoned: bool, mesh: float = 1.0, **changes: Any) -> dict[str, Any]:
    """The example with the note's mesh sizes, single modulus for the rock and single sense."""
    data = copy.deepcopy(EXAMPLE)
    dam = data["dam"][0]
    del data["material"]["rock"]["dynamic_E_MPa"]
    dam["time_history"][0]["both_ways"] = False
    dam |= {"mesh_size_m": mesh, "foundation": {"material": "rock"}}
    for part in PARTS:
        dam[part]["mesh_size_m"] = mesh / 2
    if not zoned:
        dam |= dict.fromkeys(PARTS) | {"lifts": 1}
        dam["bond"]["length_m"] = 14.0
    dam |= changes
    return data if dam["time_history"] else data | {"motion": {}}


def verified(data: dict[str, Any], solver: str | None = None) -> Any:
    return suimon.run(suimon.Project.model_validate(data), solver=solver).structures[0]


def compared(
    label: str, ours: list[float], published: list[float], limits: Sequence[float]
) -> bool:
    errors = [100 * (a / b - 1) for a, b in zip(ours, published, strict=True)]
    cells = (f"{a:.4g} ({error:+.1f} %)" for a, error in zip(ours, errors, strict=True))
    print(f"| {label} | {' | '.join(cells)} |")
    return all(abs(error) <= limit for error, limit in zip(errors, limits, strict=True))


def periods() -> bool:
    met = []
    for zoned, limits in ((False, [1, 3, 3, 3]), (True, [math.inf] * 4)):
        for depth, published in PERIODS.items():
            data = note_dam(zoned, water_depth_m=depth, foundation=None, time_history=[])
            ours = verified(data).case("modal").values["periods_s"]
            label = f"{'Zoned' if zoned else 'Uniform'}, {depth} m"
            met.append(compared(label, ours, published[zoned], limits))
    return all(met)


def koyna() -> bool:
    corners = [(0, 0), (70, 0), (19.3, 66.5), (14.8, 103), (0, 103)]
    dam = {"name": "Koyna", "plane": "stress", "water_depth_m": 0}
    dam["zone"] = [{"name": "body", "material": "concrete", "points_m": corners}]
    material = {"concrete": {"E_MPa": 31027, "poisson": 0.15, "density_kg_m3": 2643}}
    met = []
    for size in (4, 2, 1):
        result = verified({"material": material, "dam": [dam | {"mesh_size_m": size}]})
        ours = [2 * math.pi / period for period in result.case("modal").values["periods_s"]]
        met.append(compared(f"{size} m", ours, KOYNA_RAD_S, [1, 3, 3, 3]))
    return all(met)


def rock() -> bool:
    met = []
    for zoned, mesh in ((False, 1.0), (False, 0.5), (True, 1.0)):
        result = verified(note_dam(zoned, mesh))
        cases = result.case("static"), result.case("lower-bound")
        values = cases[1].values
        print({key: round(value, 2) for key, value in values.items() if key.startswith("base_")})
        met.append(values["base_misfit_percent"] <= 5)
        for zone, published in list(STRESSES.items())[1:] if zoned else list(STRESSES.items())[:1]:
            ours = []
            for case in cases:
                rows = [row for row in case.tables["dam_stresses"] if zone in row["dam_zone"].en]
                ours += [max(r["dam_sigma1_MPa"] for r in rows)]
                ours += [min(r["dam_sigma3_MPa"] for r in rows)]
            cells = (f"{a:.2f} ({b:.2f})" for a, b in zip(ours, published, strict=True))
            print(f"| {zone}, {mesh:g} m | {' | '.join(cells)} |")
    return all(met)


def solvers() -> bool:
    met = []
    on_rock = {"material": "rock", "depth_m": 50, "margin_m": 50, "mesh_size_m": 8}
    for label, foundation in (("Fixed base", None), ("On rock", on_rock)):
        data = note_dam(True, mesh=4.0, reservoir="lumped", foundation=foundation)
        first, second = (verified(data, solver).cases for solver in ("scipy", "opensees"))
        differences = {}
        for ours, theirs in zip(first, second, strict=True):
            numbers = [_numbers(case) for case in (ours, theirs)]
            for key, value in numbers[0].items():
                if abs(value) > 1e-3:
                    differences[f"{ours.name} {key}"] = 100 * abs(numbers[1][key] / value - 1)
        worst = max(differences, key=differences.__getitem__)
        print(f"| {label} | {len(differences)} | {differences[worst]:.2g} % | {worst} |")
        met.append(differences[worst] <= 0.05)
    return all(met)


def _numbers(case: Any) -> dict[str, float]:
    numbers = {check.id: check.ratio or 0.0 for check in case.checks}
    numbers |= {f"period {k}": t for k, t in enumerate(case.values.get("periods_s", []), 1)}
    # The misfit is itself a small difference, and `rock` holds it to its own limit.
    return numbers | {
        key: value
        for key, value in case.values.items()
        if isinstance(value, float) and not key.endswith("_percent")
    }


if __name__ == "__main__":
    run_chosen(by_name(periods, koyna, rock, solvers))
