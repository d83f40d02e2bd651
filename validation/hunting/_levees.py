"""Realistic levees with their logs and culverts, old and light ones included."""

from random import Random

import numpy as np

from hunting.rules import Data

REGIONS = ["C", "B2", "A2", "A1"]
BARS = ["D13", "D16", "D19", "D22", "D25"]
SAND = "Sand"
_RANGES = {
    "usual": ((4, 14), (1.5, 9), (4, 24), (-2.8, -1.1)),
    "high": ((16, 21), (3, 9), (4, 16), (-2.8, -1.1)),
    "low": ((3, 4), (13, 17), (4, 14), (-2.9, -2.3)),
}
"""The levee's height in half metres, and the sand's thickness, N and log10 G1/G0."""


def draw(random: Random) -> Data:
    # A high levee takes its hole past the 10 m rule, and a low one on deep sand sinks 0.75 H.
    sort = random.choice(["usual", "high", "low"])
    half_metres, sand_m, blows, softness = _RANGES[sort]
    site = _site(random, random.uniform(*sand_m), random.randint(*blows))
    line, width = _levee(random, random.randint(*half_metres) / 2)
    culvert = _culvert(random, line, width, round(10 ** random.uniform(*softness), 4))
    if random.random() < (0.8 if sort == "low" else 0.45):
        culvert["ground"] = {
            "mesh_size_m": 3.0,
            "fill_rl": round(random.uniform(0.2, 0.45), 2),
            "fill_dr_percent": 65,
            "fill_liquefied_ratio": 0.03,
        }
        culvert["levee"]["consolidation_mm"] = [[0, 0]]
    else:
        culvert["displacement"] = [_profile(random, sum(culvert["spans_m"]))]
    return {"format": 1, "site": site, "culvert": [culvert]}


def _site(random: Random, thickness: float, blows: int) -> Data:
    """A crust, a sand, a clay and the base."""
    crust = round(random.uniform(1.0, 4.5), 1)
    sand = round(crust + thickness, 1)
    clay = round(sand + random.uniform(3, 8), 1)
    plastic = {"soil": "clay", "fc_percent": 80, "ip": 28, "unit_weight_kN_m3": 16.5}
    loose: Data = {
        "soil": "sand",
        "fc_percent": random.choice([3, 8, 15, 25]),
        "unit_weight_kN_m3": 18.5,
    }
    if random.random() < 0.6:
        loose["rl"] = round(0.08 * blows**0.5 * random.uniform(0.9, 1.2), 3)
    return {
        "region": random.choice(REGIONS),
        "water_level_m": round(random.uniform(0.3, 4), 1),
        "layer": [
            {"bottom_m": crust, "name": "Crust", "n": random.randint(3, 8), **plastic},
            {"bottom_m": sand, "name": SAND, "n": blows, **loose},
            {"bottom_m": clay, "name": "Clay", "n": random.randint(3, 12), **plastic},
            {"bottom_m": clay + 3, "name": "Base", "soil": "gravel", "n": 50, "alluvial": False},
        ],
    }


def _levee(random: Random, height: float) -> tuple[list[list[float]], float]:
    """The ground line with its river-side toe at x = −1, and the width between the toes."""
    slope = random.choice([1.5, 2, 2, 3])
    steps = [(slope * height, height), (random.randint(3, 7), 0.0)]
    if height > 4 and random.random() < 0.4:
        steps += [(slope * height / 2, -height / 2), (3, 0.0), (slope * height / 2, -height / 2)]
    else:
        steps.append((slope * height, -height))
    line = np.cumsum([(-1.0, 0.0), *steps], axis=0).tolist()
    width = line[-1][0] + 1
    if random.random() < 0.5:
        bank, depth = -1.0 - random.randint(3, 15), random.randint(2, 7) / 2
        line = [[bank - 2 * depth, -depth], [bank, 0.0], *line]
    return line, width


def _culvert(random: Random, line: list[list[float]], width: float, softened: float) -> Data:
    is_old = random.random() < 0.4
    length = width - 2
    count = max(round(length / random.uniform(*((10, 22) if is_old else (6, 12)))), 2 - is_old)
    thickness = random.choice([0.3, 0.35, 0.4] if is_old else [0.4, 0.5, 0.6])
    box = {
        "inner_width_m": random.choice([1.0, 1.5, 2.0, 3.0]),
        "inner_height_m": random.choice([1.0, 1.5, 2.0]),
        **dict.fromkeys(("top_m", "base_m", "wall_m"), thickness),
        "cover_mm": 80 if is_old else 120,
        "bar": random.choice(BARS[:2] if is_old else BARS[1:]),
        "spacing_mm": random.choice([250, 300] if is_old else [125, 250]),
        "hoop_bar": "D13" if is_old else "D16",
        "hoop_spacing_mm": 250,
    }
    walls = [{"at_m": round(0.45 * length, 2), "width_m": 5, "depth_m": 2, "capacity_kN": 400}]
    sand = {"friction_deg": 30, "liquefied_ratio": softened}
    clay = {"friction_deg": 0, "cohesion_kPa": 30, "poisson": 0.4}
    return {
        "name": "Culvert",
        "spans_m": [length / count] * count,
        "underside_m": -round(random.uniform(0.6, 2.4), 2) - 0.005,
        "fck_MPa": 21 if is_old else 24,
        "steel": "SD295" if is_old else "SD345",
        "box": box,
        "joint": [_joint(random, is_old)] if count > 1 else [],
        "levee": {"surface_m": line, "unit_weight_kN_m3": 19, "friction_deg": 30, "E0_MPa": 14},
        "springs": {"bearing_capacity_kPa": random.choice([450, 900, 1500]), "element_m": 0.5},
        "soil": [{"layer": SAND, **sand}, {"layer": "Crust", **clay}, {"layer": "Clay", **clay}],
        "cutoff_wall": walls if random.random() < 0.3 else [],
    }


def _joint(random: Random, is_old: bool) -> Data:
    joint: Data = {
        "allowable_opening_mm": random.choice([50, 100] if is_old else [200, 300, 500]),
        "allowable_closing_mm": 40 if is_old else 100,
        "allowable_rotation_deg": 2 if is_old else 5,
    }
    if is_old and random.random() < 0.7:
        return joint | {"type": "collar", "allowable_shear_kN": random.choice([400, 1000])}
    return joint | {"type": "flexible", "allowable_offset_mm": random.choice([100, 200])}


def _profile(random: Random, length: float) -> Data:
    """A trough that is deepest under the crest, with the ground spreading away from it."""
    along = np.linspace(0, 1, 9)
    skewed = along ** random.uniform(0.8, 1.25)
    deepest = 10 ** random.uniform(1.5, 2.8)
    settlement = deepest * (0.35 + 0.65 * np.sin(np.pi * skewed) ** 2)
    horizontal = -random.uniform(0.1, 0.5) * deepest * np.cos(np.pi * skewed)
    return {
        "x_m": (length * along).tolist(),
        "settlement_mm": settlement.round(1).tolist(),
        "horizontal_mm": horizontal.round(1).tolist(),
    }
