"""A pier, its leaves and their culvert together, on imported ground movement."""

from random import Random

from hunting._leaves import leaf, shift_datum
from hunting.rules import Data, Equivalent, Quarry, Reason, Reversal, Worsening
from suimon import Results

_LEAF_NAMES = "Gate, raised", "Leaf", "扉体", "ゲート自重", "W9"


def draw(random: Random) -> Data:
    cells, wall = random.choice((1, 1, 1, 2)), random.choice((0.4, 0.5, 0.6))
    width, height = round(random.uniform(1.6, 3.2), 1), round(random.uniform(1.5, 3.0), 1)
    culvert = _culvert(random, cells, width, height, wall)
    invert = round(culvert["underside_m"] + culvert["box"]["base_m"], 2)
    # Leaves have their own hunt, so here they are mostly stout enough.
    sturdy = {"pier": "Pier", "steel": "SM490", "corrosion_mm": 0.0}
    gates = [leaf(random, f"Gate {k + 1}", width, height, invert) | sturdy for k in range(cells)]
    sand = {"bottom_m": 7.0, "name": "Fine sand", "n": random.randint(14, 30), "fc_percent": 15}
    gravel = {"bottom_m": 15.0, "name": "Sandy gravel", "n": 50, "alluvial": False}
    region = random.choice(("A1", "A2", "B2", "C"))
    return {
        "site": {"region": region, "water_level_m": 1.0, "layer": [sand, gravel]},
        "pier": [_pier(random, [width] * cells, height, wall)],
        "gate": gates,
        "culvert": [culvert],
    }


def _pier(random: Random, bays: list[float], opening: float, wall: float) -> Data:
    bar = random.choice(("D19", "D22", "D25"))
    hoop = {"bar": "D13", "spacing_mm": random.choice((150, 150, 300))}
    ties = {"confining": True, "effective_length_mm": 520} if random.random() < 0.7 else {}
    return {
        "name": "Pier",
        "type": "portal",
        "bays_m": bays,
        "clear_height_m": round(opening + random.uniform(1.0, 2.5), 1),
        "allowable_residual_mm": 30.0,
        "fck_MPa": random.choice((21.0, 24.0)),
        "steel": "SD345",
        "column": {
            "width_m": wall,
            "depth_m": random.choice((0.8, 1.0, 1.2)),
            "cover_mm": 90,
            "bar": bar,
            "bars_per_width": 3,
            "bars_per_depth": random.randint(4, 6),
            "hoop": hoop | {"legs_along": 2, "legs_across": 3, **ties},
        },
        "deck": {
            "thickness_m": 0.5,
            "depth_m": 2.0,
            "overhang_m": 0.3,
            "cover_mm": 90,
            "bar": bar,
            "bars_top": 12,
            "bars_bottom": 12,
            "hoop": hoop | {"legs": 4},
        },
        "load": [
            {
                "name": "Hoist",
                "weight_kN": random.uniform(15, 50),
                "height_m": 0.6,
                "across_m": round(random.uniform(-0.5, 0.5), 2),
            },
            {"name": "Hoist house", "weight_kN": random.uniform(10, 120), "height_m": 1.4},
        ],
        "method": {"steps_to_yield": 6},
    }


def _culvert(random: Random, cells: int, width: float, height: float, wall: float) -> Data:
    span, sag, spread = random.randint(7, 11), random.uniform(50, 400), random.uniform(20, 200)
    sizes = {"inner_width_m": width, "inner_height_m": height, "wall_m": wall}
    bars = {"cover_mm": 110, "bar": random.choice(("D16", "D19")), "spacing_mm": 250}
    bars |= {"hoop_bar": "D16", "hoop_spacing_mm": random.choice((125, 250))}
    return {
        "name": "Culvert",
        "spans_m": [span] * 3,
        "underside_m": round(random.uniform(-2.0, -0.8), 1),
        "fck_MPa": 24.0,
        "steel": "SD345",
        "box": {"cells": cells, "top_m": 0.45, "base_m": 0.55, **sizes, **bars},
        "joint": [
            {
                "type": "flexible",
                "allowable_opening_mm": 200,
                "allowable_closing_mm": 50,
                "allowable_offset_mm": 100,
                "allowable_rotation_deg": 3.0,
            }
        ],
        "levee": {
            "surface_m": [[-2, 0], [1.2 * span, 5.5], [1.8 * span, 5.5], [3 * span + 2, 0]],
            "unit_weight_kN_m3": 19.0,
            "friction_deg": 30.0,
        },
        "springs": {"bearing_capacity_kPa": random.uniform(400, 1200), "element_m": 0.5},
        "pier": [{"name": "Pier", "at_m": 1.0}],
        "displacement": [
            {
                "x_m": [0.75 * span * k for k in range(5)],
                "settlement_mm": [150 + sag * share for share in (0, 0.7, 1, 0.6, 0)],
                "horizontal_mm": [spread * share for share in (-1, -0.6, 0, 0.5, 0.9)],
            }
        ],
    }


def to_the_edge(data: Data, results: Results, random: Random) -> None:
    """The pier's residual displacement and the ground's bearing just fail."""
    checks = [check for each in results.structures for case in each.cases for check in case.checks]
    residual = max((c.demand or 0 for c in checks if c.id == "residual"), default=0)
    if residual > 1:
        data["pier"][0]["allowable_residual_mm"] = residual / 1.005
    if bearing := max((c.ratio or 0 for c in checks if c.id == "bearing"), default=0):
        data["culvert"][0]["springs"]["bearing_capacity_kPa"] *= bearing / 1.001


def _heavier_leaf(data: Data, random: Random) -> None:
    random.choice(data["gate"])["weight_kN"] *= random.uniform(1.1, 2.5)


def _heavier_than_listed(data: Data, random: Random) -> None:
    """The pier's load is left at the weight that the leaf once had."""
    _list_leaves(data, "Gate")
    _heavier_leaf(data, random)


def _list_leaves(data: Data, name: str) -> None:
    (pier,), count = data["pier"], len(data["gate"])
    pitch = pier["bays_m"][0] + pier["column"]["width_m"]
    for k, gate in enumerate(data["gate"]):
        place = {"height_m": -1.5, "across_m": (k - (count - 1) / 2) * pitch}
        pier["load"].append({"name": name, "weight_kN": gate["weight_kN"], **place})


def _another_datum(data: Data, random: Random) -> None:
    rise = round(random.uniform(1, 300), 2)
    for gate in data["gate"]:
        shift_datum(gate, rise)
        gate["ground_level_m"] = rise


def _mirrored(data: Data, random: Random) -> None:
    """Across the flow, and end for end."""
    data["pier"][0]["load"][0]["across_m"] *= -1
    for k, gate in enumerate(reversed(data["gate"]), 1):
        gate["on_pier"] = {"bays": [k]}
    (culvert,) = data["culvert"]
    length, (moved,) = sum(culvert["spans_m"]), culvert["displacement"]
    culvert["pier"][0]["at_m"] = length - culvert["pier"][0]["at_m"]
    moved["settlement_mm"].reverse()
    moved["horizontal_mm"] = [-each for each in reversed(moved["horizontal_mm"])]


def _presses_a_column_down(reversal: Reversal) -> bool:
    """Weight is axial force too, which strengthens a lightly loaded column."""
    before, after = reversal.cases
    if "Pa_kN" not in before.values or "Pa_kN" not in after.values:
        return False
    demands = (case.values["kh"] * case.values["W_kN"] for case in (before, after))
    gain = after.values["Pa_kN"] / before.values["Pa_kN"]
    return bool(gain > 1 and gain * next(demands) > next(demands))


_AXIAL = [Reason("the weight adds more strength than inertia", _presses_a_column_down)]

QUARRY = Quarry(
    draw,
    [
        Worsening("heavier leaf", _heavier_leaf, _AXIAL),
        Worsening("leaf heavier than listed", _heavier_than_listed, _AXIAL),
    ],
    [
        Equivalent("leaf listed as a load", lambda d, r: _list_leaves(d, r.choice(_LEAF_NAMES))),
        Equivalent("another datum", _another_datum),
        Equivalent("mirrored", _mirrored),
    ],
    to_the_edge,
    changes_per_draw=2,
)
