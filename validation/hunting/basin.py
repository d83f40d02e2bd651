"""Service reservoirs of every age, near the line between a high and a medium rating."""

from collections.abc import Sequence
from random import Random
from typing import Any

from hunting.rules import Change, Data, Equivalent, Quarry, Worsening

_FROM_BEST_TO_WORST: dict[str, Sequence[Any]] = {
    "ground_type": ("I", "II", "III", "unknown"),
    "liquefaction": ("none", "possible", "yes"),
    "terrain": ("cut", "slope", "hilltop", "fill"),
    "deterioration": ("low", "medium", "high"),
    "flexible_pipes": (True, False),
    "plain_expansion_joints": (False, True),
    "intensity": ("5+", "6-", "6+", "7"),
}
_SHOWA, _HEISEI = 1925, 1988


def draw(random: Random) -> Data:
    # Mostly the better classes, or nearly every basin would fail by far.
    basin = {
        key: random.choices(classes, [3**-k for k in range(len(classes))])[0]
        for key, classes in _FROM_BEST_TO_WORST.items()
    }
    height = round(random.uniform(2.5, 7), 1)
    wall = round(height * random.uniform(0.07, 0.14), 2)
    basin |= {
        "name": "Basin",
        "completed": random.randint(1935, 2000),
        "wall_height_m": height,
        "wall_thickness_m": wall,
        "buried_depth_m": round(random.uniform(0, 1.2 * height), 1),
        "block": [_block(random, wall) for _ in range(random.randint(1, 3))],
    }
    return {"basin": [basin]}


def _block(random: Random, wall: float) -> Data:
    length, width = random.randint(8, 50), random.randint(6, 30)
    walls = [
        {"direction": way, "thickness_m": wall, "length_m": size, "count": random.randint(2, 4)}
        for way, size in (("along", length), ("across", width))
    ]
    return {"length_m": length, "width_m": width, "walls": walls}


def _next_class(key: str) -> Change:
    def change(data: Data, random: Random) -> None:
        basin, classes = data["basin"][0], _FROM_BEST_TO_WORST[key]
        basin[key] = random.choice(classes[classes.index(basin[key]) + 1 :] or [basin[key]])

    return change


def _scaled(key: str, least: float, most: float) -> Change:
    def change(data: Data, random: Random) -> None:
        data["basin"][0][key] *= random.uniform(least, most)

    return change


def _older(data: Data, random: Random) -> None:
    data["basin"][0]["completed"] -= random.randint(1, 30)


def _thinner_inner_walls(data: Data, random: Random) -> None:
    for wall in random.choice(data["basin"][0]["block"])["walls"]:
        wall["thickness_m"] *= random.uniform(0.6, 0.95)


def _turned(data: Data, random: Random) -> None:
    for block in data["basin"][0]["block"]:
        block["length_m"], block["width_m"] = block["width_m"], block["length_m"]
        for wall in block["walls"]:
            wall["direction"] = "across" if wall["direction"] == "along" else "along"
    data["basin"][0]["block"].reverse()


def _by_era(data: Data, random: Random) -> None:
    basin = data["basin"][0]
    year = basin["completed"]
    basin["completed"] = f"H{year - _HEISEI}" if year > _HEISEI else f"S{year - _SHOWA}"


def _by_top_and_bottom(data: Data, random: Random) -> None:
    basin = data["basin"][0]
    basin["wall_top_m"] = basin["wall_bottom_m"] = basin.pop("wall_thickness_m")


QUARRY = Quarry(
    draw,
    [
        *(Worsening(f"worse {key}", _next_class(key)) for key in _FROM_BEST_TO_WORST),
        Worsening("older", _older),
        Worsening("thinner side wall", _scaled("wall_thickness_m", 0.6, 0.95)),
        Worsening("thinner inner walls", _thinner_inner_walls),
        Worsening("less buried", _scaled("buried_depth_m", 0, 0.9)),
    ],
    [
        Equivalent("turned", _turned),
        Equivalent("year by era", _by_era),
        Equivalent("wall by top and bottom", _by_top_and_bottom),
    ],
    changes_per_draw=14,
)
