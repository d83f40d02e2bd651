"""Gravity and trapezoidal CSG dams, old and slender ones included, under short motions."""

from random import Random
from typing import Any

import numpy as np
from shapely import Polygon, box

from hunting.rules import Data, Equivalent, Quarry, Reason, Reversal, Worsening
from suimon import Results

_STRENGTHS = "concrete_strength_MPa", "csg_strength_MPa"


def draw(random: Random) -> Data:
    height = round(random.uniform(15, 100), 1)
    materials, dam = (_gravity if random.random() < 0.6 else _csg)(random, height)
    width = _width(dam)
    dam |= {
        "name": "D",
        "mesh_size_m": round(height / random.uniform(12, 30), 2),
        "lifts": random.choice([1, 4, 10]),
        "water_depth_m": round(height * random.choice([0, 0.5, 0.8, 0.85, 0.9]), 1),
        "reservoir": random.choice(["full", "lumped", "westergaard"]),
        "damping": random.choice([0.05, 0.1, 0.15]),
        "base_friction": round(random.uniform(0.7, 1.3), 2),
        "uplift": {"heel_ratio": random.choice([0.4, 0.7, 1.0])},
        "stability": {
            "base_tension_m": round(width * random.uniform(0.15, 0.49), 1),
            "static_base_tension_m": round(width * random.uniform(0.1, 0.3), 1),
        },
        "time_history": [{"name": "eq", "horizontal": "h", "substeps": 1}],
    }
    if random.random() < 0.7:
        dam["uplift"] |= {"drain_m": round(width / 10, 1), "drain_ratio": random.choice([0.2, 0.8])}
    if random.random() < 0.7:
        length = round(width * random.uniform(0.3, 0.99), 1)
        dam["bond"] = {"shear_strength_MPa": 1.5, "friction": 1.0, "length_m": length}
        dam["stability"]["sliding_case"] = "B"
    scale = random.uniform(0.2, 1.2)
    motions = {"h": _motion(random, scale)}
    if random.random() < 0.4:
        motions["v"], dam["time_history"][0]["vertical"] = _motion(random, scale / 2), "v"
    if (chance := random.random()) < 0.05:
        _put_on_rock(materials, dam, height)
    elif chance < 0.07:
        _let_crack(materials, dam, height)
    return {"format": 1, "material": materials, "motion": motions, "dam": [dam]}


def _gravity(random: Random, height: float) -> tuple[Data, Data]:
    """A basic triangle with a crest block, and sometimes a fillet on its upstream face."""
    slope, crest = random.uniform(0.6, 0.9), height * random.uniform(0.12, 0.2)
    points = [(0, 0), (slope * height, 0), (crest, height - crest / slope), (crest, height)]
    points.append((0, height))
    if random.random() < 0.4:
        rise = height * random.uniform(0.2, 0.5)
        points = [(-rise * random.uniform(0.1, 0.4), 0), *points[1:], (0, rise)]
    concrete = _elastic(random.uniform(15000, 32000), 0.2)
    concrete["concrete_strength_MPa"] = round(random.uniform(12, 36), 1)
    zone = {"name": "body", "material": "body", "points_m": np.round(points, 2).tolist()}
    return {"body": concrete}, {"zone": [zone], "plane": random.choice(["strain", "stress"])}


def _csg(random: Random, height: float) -> tuple[Data, Data]:
    csg = _elastic(random.uniform(1500, 5000), 0.25)
    materials = {"body": csg | {"csg_strength_MPa": round(random.uniform(2.5, 9), 1)}}
    dam: Data = {"height_m": height, "crest_width_m": round(max(6, height / 6), 1)}
    dam |= {f"{side}stream_slope": round(random.uniform(0.6, 1.0), 2) for side in ("up", "down")}
    if random.random() < 0.4:
        materials["cover"] = _elastic(25000, 0.2) | {"concrete_strength_MPa": 30}
        block = {"length_m": round(0.28 * height, 1), "height_m": round(height / 10, 1)}
        dam["seepage_concrete"] = {"material": "cover", **block}
        dam["protective_concrete"] = {"material": "cover", "thickness_m": round(height / 30, 1)}
    return materials, dam | {"material": "body"}


def _elastic(modulus: float, poisson: float) -> Data:
    return {"E_MPa": round(modulus), "poisson": poisson, "density_kg_m3": 2300}


def _motion(random: Random, scale: float) -> Data:
    noise = {"seed": random.randrange(1000), "duration_s": 5.0, "dt_s": 0.01}
    target = {"spectrum": "dam", "range_s": [0.1, 0.3], "tolerance": 0.3}
    return {"synthetic": noise, "window_s": [0, 2.0], "target": target, "scale": round(scale, 2)}


def _put_on_rock(materials: Data, dam: Data, height: float) -> None:
    materials["rock"] = _elastic(materials["body"]["E_MPa"], 0.3)
    extent = dict.fromkeys(("depth_m", "margin_m"), round(0.6 * height, 1))
    dam["foundation"] = {"material": "rock", "mesh_size_m": round(height / 8, 1), **extent}
    dam["mesh_size_m"] = round(height / 14, 2)


def _let_crack(materials: Data, dam: Data, height: float) -> None:
    """Tough enough for a mesh that is coarse enough to be quick."""
    for material in materials.values():
        material["fracture_energy_N_m"] = 3000
    dam |= {"cracking": dam.pop("time_history"), "mesh_size_m": round(height / 11, 2)}


def _width(dam: Data) -> float:
    if "zone" in dam:
        return float(np.ptp([x for zone in dam["zone"] for x, _ in zone["points_m"]]))
    slopes = dam["upstream_slope"] + dam["downstream_slope"]
    return float(dam["crest_width_m"] + slopes * dam["height_m"])


def height_of(dam: Data) -> float:
    return float(dam.get("height_m") or max(y for z in dam["zone"] for _, y in z["points_m"]))


def to_the_edge(data: Data, results: Results, random: Random) -> None:
    """One of the limits is just missed, and the others are out of the way."""
    dam, cases = data["dam"][0], results.structures[0].cases[2:]
    shaken = [case for case in cases if "base_tension_m" in case.values]
    if not shaken or "cracking" in dam:
        return
    case, miss = random.choice(shaken), random.uniform(1.0, 1.15)
    edge = random.choice(["strength", "strength", "tension", "sliding"])
    factor = (case.check("dam_tension").ratio or 0) / miss if edge == "strength" else 3
    _scale_strengths(data, max(factor, 0.2))
    longest, stability = 0.49 * _width(dam), dam["stability"]
    length = case.values["base_tension_m"] / miss if edge == "tension" else longest
    stability["base_tension_m"] = round(min(length, longest), 2)
    if edge == "sliding":
        needed = case.values["sliding_factor_min"] * miss
        stability["sliding_factor"] = round(min(max(needed, 1), 10), 3)


def _scale_strengths(data: Data, factor: float) -> None:
    for material in data["material"].values():
        for key in material.keys() & _STRENGTHS:
            material[key] = round(min(material[key] * factor, 50), 3)


def higher_water(data: Data, random: Random) -> None:
    dam = data["dam"][0]
    raised = dam["water_depth_m"] + height_of(dam) * random.uniform(0.02, 0.1)
    dam["water_depth_m"] = round(min(raised, height_of(dam)), 2)


def stronger_motion(data: Data, random: Random) -> None:
    factor = random.uniform(1.02, 1.25)
    for motion in data["motion"].values():
        motion["scale"] *= factor


def weaker_material(data: Data, random: Random) -> None:
    _scale_strengths(data, random.uniform(0.75, 0.98))


def weaker_base(data: Data, random: Random) -> None:
    dam, factor = data["dam"][0], random.uniform(0.75, 0.98)
    dam["base_friction"] *= factor
    for key in ("shear_strength_MPa", "friction") if "bond" in dam else ():
        dam["bond"][key] *= factor


def more_uplift(data: Data, random: Random) -> None:
    uplift = data["dam"][0]["uplift"]
    for key in uplift.keys() & {"heel_ratio", "drain_ratio"}:
        uplift[key] = min(uplift[key] + 0.15, 1.0)


def another_datum(data: Data, random: Random) -> None:
    """The mesh's columns are counted from x = 0, so this is another mesh too."""
    shift = round(random.uniform(-300, 300), 2)
    for zone in data["dam"][0].get("zone", []):
        zone["points_m"] = [[x + shift, y] for x, y in zone["points_m"]]


def other_way_round(data: Data, random: Random) -> None:
    for zone in data["dam"][0].get("zone", []):
        first = random.randrange(len(zone["points_m"]))
        zone["points_m"] = (zone["points_m"][first:] + zone["points_m"][:first])[::-1]


def split_zone(data: Data, random: Random) -> None:
    dam = data["dam"][0]
    if "zone" in dam:
        whole, level = (
            Polygon(dam["zone"][0]["points_m"]),
            height_of(dam) * random.uniform(0.1, 0.6),
        )
        halves = {"upper": box(-1e4, level, 1e4, 1e4), "lower": box(-1e4, -1, 1e4, level)}
        dam["zone"] = [
            {"name": name, "material": "body", "points_m": list((whole & half).exterior.coords)[1:]}
            for name, half in halves.items()
        ]


def each_sense_by_itself(data: Data, random: Random) -> None:
    """With the motions themselves negated, so that no sense is inferred from another."""
    dam, motions = data["dam"][0], data["motion"]
    if "time_history" not in dam:
        return
    (history,), dam["time_history"] = dam["time_history"], []
    motions |= {
        f"-{name}": motion | {"scale": -motion["scale"]} for name, motion in motions.items()
    }
    for sense in ("", "/-H", "/-V", "/-H-V")[: 4 if "vertical" in history else 2]:
        one = history | {"name": f"eq{sense}", "both_ways": False}
        for key, axis in (("horizontal", "H"), ("vertical", "V")):
            if axis in sense:
                one[key] = f"-{one[key]}"
        dam["time_history"].append(one)


def finer_mesh(data: Data, random: Random) -> None:
    dam = data["dam"][0]
    dam["mesh_size_m"] /= 1.3 if "cracking" in dam else random.uniform(1.5, 2.5)


def _failed(case: Any) -> list[Any]:
    return [check for check in case.checks if check.verdict != "OK"]


def _was_leaning_upstream(reversal: Reversal) -> bool:
    """Water pushes back a dam that fails while it leans or slides towards the reservoir."""
    before, _ = reversal.cases
    base, sliding = before.series["base"], before.tables["dam_sliding"]

    def upstream(check: Any) -> bool:
        if check.id == "dam_sliding":
            return all(row["dam_H_kN_m"] < 0 for row in sliding)
        if check.id == "dam_overturning":
            return bool(base["less_uplift_max_MPa"][-1] > 0)
        time = check.where and check.where.en.partition("t = ")[2].split(" ")[0]
        history = before.series.get("history")
        return (
            bool(time) and np.interp(float(time), history["time_s"], history["crest_disp_mm"]) < 0
        )

    return all(map(upstream, _failed(before)))


def _is_shaken_less(reversal: Reversal) -> bool:
    """The added mass moves the periods, and a short record's spectrum is jagged."""
    before, after = (case.series.get("history") for case in reversal.cases)
    return bool(before) and max(after["crest_disp_mm"]) < max(before["crest_disp_mm"])


QUARRY = Quarry(
    draw=draw,
    worsenings=[
        Worsening(
            "higher water",
            higher_water,
            [
                Reason("it failed leaning upstream", _was_leaning_upstream),
                Reason("the longer period is shaken less", _is_shaken_less),
            ],
        ),
        Worsening("stronger motion", stronger_motion),
        Worsening("weaker material", weaker_material),
        Worsening("weaker base", weaker_base),
        Worsening("more uplift", more_uplift),
    ],
    equivalents=[
        Equivalent("another datum", another_datum, None),
        Equivalent("zone listed the other way round", other_way_round),
        Equivalent("zone split", split_zone, None),
        Equivalent("each sense by itself", each_sense_by_itself),
        Equivalent("finer mesh", finer_mesh, None),
    ],
    to_the_edge=to_the_edge,
)
