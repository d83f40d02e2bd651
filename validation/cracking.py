"""The figures of docs/cracking.md. It ends with 1 if one misses its limit.

Run `python validation/cracking.py [weak] [step] [koyna] [pacoima] [csg]`; with no name, all.
"""

import copy
import os
import sys
import tomllib
from pathlib import Path
from typing import Any

import numpy as np

import suimon
from choice import by_name, run_chosen

EXAMPLE = tomllib.loads(
    (Path(__file__).parent.parent / "examples" / "dam-cracking.toml").read_text(encoding="utf-8")
)
SHARED = Path(os.environ.get("SUIMON_SHARED", Path(__file__).parents[2] / "shared"))
HORIZONTAL, VERTICAL = (
    {
        "synthetic": {"seed": seed, "duration_s": 5.0, "dt_s": 0.01},
        "window_s": [0.0, 2.5],
        "target": {"spectrum": "dam", "range_s": [0.05, 0.6]},
        "scale": scale,
    }
    for seed, scale in ((1, 1.0), (2, 0.5))
)
COMPARED = "crest_disp_max_mm", "crest_acc_max_gal", "sigma3_min_MPa", "sliding_factor_min"


def example(on_rock: bool = True, **cracking: Any) -> dict[str, Any]:
    """In the one sense that is worse for the heel, and with no vertical motion unless named."""
    data = copy.deepcopy(EXAMPLE)
    data["motion"]["lower-bound"]["scale"] = -1.0
    data["dam"][0]["cracking"][0] |= {"vertical": None, "both_ways": False} | cracking
    if not on_rock:
        del data["dam"][0]["foundation"]
    if "vertical" in cracking:
        data["motion"]["vertical"] = VERTICAL
    return data


def runs(data: dict[str, Any]) -> list[Any]:
    result = suimon.run(suimon.Project.model_validate(data), time_limit_s=1e5).structures[0]
    cases = [case for case in result.cases if "/x" in case.name]
    for case in cases:
        if causes := [check.cause for check in case.checks if check.id == "analysis"]:
            sys.exit(f"{case.name}: {causes[0]}")
    return cases


def cracks(case: Any) -> tuple[Any, Any, Any]:
    """Each element's x, y and state: 0 intact, 1 softened or 2 fully open."""
    nodes, elements = case.series["nodes"], case.series["elements"]
    corners = np.array([elements[f"node_{k}"] for k in (1, 2, 3, 4)], dtype=int)
    x, y = (np.array(nodes[name])[corners].mean(axis=0) for name in ("x_m", "y_m"))
    return x, y, np.array(elements["crack_state"])


def describe(case: Any) -> None:
    print(f"{case.name}: {case.verdict}, {len(cracks(case)[0])} elements", *case.solver_log)
    print({k: round(v, 3) if isinstance(v, float) else v for k, v in case.values.items()})
    for row in case.tables.get("dam_cracks", []):
        print("  ", *(f"{key.removeprefix('dam_')} {value};" for key, value in row.items()))
    for check in case.checks:
        if check.verdict != "OK":
            print("  ", check.verdict, check.id, check.cause or check.where, flush=True)


def weak() -> bool:
    met = []
    for label, on_rock in (("Fixed base", False), ("On rock", True)):
        (values,) = (
            case.values for case in runs(example(on_rock, scales=[0.2], vertical="vertical"))
        )
        errors = [100 * abs(values[key] / values[f"linear_{key}"] - 1) for key in COMPARED]
        print(f"| {label} | {values['softened_area_m2']} m² | {max(errors):.2g} % |")
        met.append(max(errors) <= 1 and not values["softened_area_m2"])
    return all(met)


def step() -> bool:
    """From the default step. The widths and areas are only reported."""
    whole, half = (runs(example(scales=[1.3], substeps=n))[0].values for n in (2, 4))
    for key in (
        *COMPARED,
        "base_tension_m",
        "crack_width_max_mm",
        "softened_area_m2",
        "bond_lost_m",
    ):
        change = 100 * (half[key] / whole[key] - 1) if whole[key] else 0.0
        print(f"| {key} | {whole[key]:.4g} | {half[key]:.4g} | {change:+.1f} % |")
    checked = "crest_disp_max_mm", "sliding_factor_min"
    return all(abs(half[key] / whole[key] - 1) <= 0.05 for key in checked)


def pacoima() -> bool:
    """Koyna under the strong phase of a real record, scaled to the 0.49 g of its own earthquake."""
    folder = SHARED / "data" / "motions"
    if not folder.is_dir():
        print("skipped: set SUIMON_SHARED to a folder that has PEER's RSN77 in data/motions")
        return True
    names = "RSN77_SFERN_PUL164-hor1.AT2", "RSN77_SFERN_PULDWN-up.AT2"
    return koyna(*({"file": str(folder / n), "window_s": [5.0, 9.0], "scale": 0.4} for n in names))


def koyna(horizontal: dict[str, Any] = HORIZONTAL, vertical: dict[str, Any] = VERTICAL) -> bool:
    """The mesh is fine at the two places, but every element may crack."""

    def face(y: float) -> tuple[float, float]:
        return float(np.interp(y, (0, 66.5, 103), (70, 19.3, 14.8))), y

    outlines = {
        "heel": [(0, 0), (20, 0), (20, 2), (0, 2)],
        "body": [(20, 0), face(0), face(61), (0, 61), (0, 2), (20, 2)],
        "neck": [(0, 61), face(61), face(66.5), face(68), (0, 68)],
        "head": [(0, 68), face(68), face(103), (0, 103)],
    }
    zones = [
        {"name": name, "material": "concrete", "points_m": points}
        | {"mesh_size_m": {"body": 6, "head": 3.5}.get(name, 0.9)}
        for name, points in outlines.items()
    ]
    concrete = {"E_MPa": 31027, "poisson": 0.15, "density_kg_m3": 2643}
    concrete |= {"concrete_strength_MPa": 24.1, "tensile_strength_MPa": 2.9}
    dam = {"name": "Koyna", "plane": "stress", "zone": zones, "mesh_size_m": 6}
    dam |= {"water_depth_m": 91.75, "reservoir": "westergaard", "damping": 0.05, "base_friction": 1}
    shaking = {"name": "strong", "horizontal": "h", "vertical": "v", "substeps": 1}
    shaking["both_ways"] = False
    (case,) = runs(
        {
            "material": {"concrete": concrete | {"fracture_energy_N_m": 250}},
            "motion": {"h": horizontal, "v": vertical},
            "dam": [dam | {"cracking": [shaking]}],
        }
    )
    describe(case)
    x, y, state = cracks(case)
    at_heel, at_neck = y < 4, np.abs(y - 66.5) < 8
    for label, place in (("Base", at_heel), ("Neck", at_neck), ("Elsewhere", ~at_heel & ~at_neck)):
        if (opened := place & (state == 2)).any():
            span = (f"{v[opened].min():.1f} to {v[opened].max():.1f}" for v in (x, y))
            print(f"| {label} | {opened.sum()} fully open |", " | ".join(span), "|")
    return all((np.hypot(x - a, y - b)[state == 2] < 2).any() for a, b in ((0, 0), (19.3, 66.5)))


def csg() -> bool:
    """The note's record and zones are not public, so only the trend is held to it."""
    data = example(scales=[1, 2, 3])
    del data["motion"]["lower-bound"]["scale"]
    data["material"]["concrete"]["max_aggregate_mm"] = 40
    for part, size in (("seepage", 0.9), ("structural", 1.0), ("protective", 1.0)):
        data["dam"][0][f"{part}_concrete"]["mesh_size_m"] = size
    cases = runs(data)
    for case in cases:
        describe(case)
        x, y, state = cracks(case)
        zones = np.array(case.series["elements"]["zone"])
        for zone in np.unique(zones[state > 0]):
            own = (zones == zone) & (state > 0)
            places = {
                (2 * round(a / 2), 2 * round(b / 2)) for a, b in zip(x[own], y[own], strict=True)
            }
            print(f"   zone {zone:g} softened near", *sorted(places))
    areas = [case.values["softened_area_m2"] for case in cases]
    return bool(areas[0] < areas[1] < areas[2])


if __name__ == "__main__":
    run_chosen(by_name(weak, step, koyna, pacoima, csg))
