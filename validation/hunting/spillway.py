"""Radial and flat crest gates, from corroded and light to ample, under a short strong motion."""

from random import Random

from hunting.rules import Change, Data, Equivalent, Quarry, Reason, Reversal, Worsening
from suimon import Results

_SHAKEN = "shaken"


def draw(random: Random) -> Data:
    width, height = round(random.uniform(4, 9), 1), round(random.uniform(3, 6), 1)
    sill, head = random.randint(8, 50), round(height * random.uniform(0.7, 0.95), 2)
    is_radial, stoutness = random.random() < 0.6, random.uniform(0.7, 1.15)
    shares = (0.15, 0.65) if is_radial else (0.08, 0.4, 0.8)
    girder = _section(stoutness * width * (20 if is_radial else 24) * height**0.9, 0.5)
    gate = {
        "name": "Gate",
        "width_m": width,
        "height_m": height,
        "water_depth_m": sill + head,
        "steel": random.choice(["SS400", "SM400", "SM490"]),
        "corrosion_mm": random.choice([0.5, 1.0, 1.5]),
        "fittings_kN": round(random.uniform(0.1, 0.6) * width * height, 1),
        "damping": random.choice([0.02, 0.03, 0.05]),
        "mesh_size_m": height / 6,
        "fluid_mesh_size_m": head / 6,
        "bay": {
            "sill_m": sill,
            "setback_m": round(random.uniform(1.5, 3), 1),
            "pier_width_m": 2.0,
            "pier_length_m": 4 + 1.4 * height,
            "pier_height_m": height + 1,
            "upstream_slope": random.choice([0, 0.1]),
        },
        "skin": {"thickness_mm": round(stoutness * (11 + 1.6 * height))},
        "stiffener": {"shape": "H", "spacing_mm": 650, **_section(stoutness * 58 * height, 0.55)},
        "girder": [{"shape": "H", "heights_m": [round(s * height, 2) for s in shares], **girder}],
        "time_history": [{"name": _SHAKEN, "motion": "crest", "scale": random.uniform(0.3, 1.2)}],
        "method": {"compare": False},
    }
    if is_radial:
        gate["radial"] = {
            "radius_m": round(1.25 * height, 1),
            "trunnion_height_m": round(height * random.uniform(0.45, 0.65), 1),
            "arm_inset_m": round(width * random.uniform(0.12, 0.2), 1),
        }
        gate["arm"] = _section(stoutness * 27 * height * width**0.5, 1.0)
    motion = {
        "synthetic": {"seed": random.randint(1, 999), "duration_s": 5.0},
        "window_s": [1.0, 2.0],
        "target": {"spectrum": "dam", "range_s": [0.04, 0.2], "tolerance": 0.3},
    }
    return {"motion": {"crest": motion}, "spillway": [gate]}


def _section(depth: float, breadth: float) -> Data:
    return {
        "depth_mm": round(depth),
        "width_mm": round(breadth * depth),
        "web_mm": round(5 + depth / 70),
        "flange_mm": round(6 + depth / 40),
    }


def _to_the_edge(data: Data, results: Results, random: Random) -> None:
    method = data["spillway"][0]["method"]
    for case, key in (("static", "deflection_ratio"), (_SHAKEN, "seismic_deflection_ratio")):
        for check in results.structures[0].case(case).checks:
            if check.id == "girder_deflection" and check.ratio:
                method[key] = min(max(800 * 1.005 / check.ratio, 100), 5000)


def _thinner(part: str, key: str) -> Change:
    def change(data: Data, random: Random) -> None:
        if table := data["spillway"][0].get(part):
            (table[0] if part == "girder" else table)[key] *= random.uniform(0.75, 0.95)

    return change


def _more(key: str, least: float, most: float) -> Change:
    def change(data: Data, random: Random) -> None:
        data["spillway"][0][key] *= random.uniform(least, most)

    return change


def _higher_water(data: Data, random: Random) -> None:
    gate = data["spillway"][0]
    freeboard = gate["bay"]["sill_m"] + gate["height_m"] - gate["water_depth_m"]
    gate["water_depth_m"] += freeboard * random.uniform(0.2, 0.99)


def _stronger(data: Data, random: Random) -> None:
    data["spillway"][0]["time_history"][0]["scale"] *= random.uniform(1.02, 1.5)


def _reversed(data: Data, random: Random) -> None:
    data["motion"]["crest"]["scale"] = -1.0


def _girders_one_by_one(data: Data, random: Random) -> None:
    gate = data["spillway"][0]
    (girder,) = gate["girder"]
    gate["girder"] = [girder | {"heights_m": [height]} for height in girder["heights_m"][::-1]]


def _finer(data: Data, random: Random) -> None:
    for key in ("mesh_size_m", "fluid_mesh_size_m"):
        data["spillway"][0][key] /= 1.5


def _is_detuned(reversal: Reversal) -> bool:
    """A record's spectrum is jagged, so a gate of another period may be shaken less."""
    if reversal.case != _SHAKEN:
        return False
    before, after = (case.values["centre_acc_max_gal"] for case in reversal.cases)
    return bool(after < 0.99 * before)


def _sheds_load(reversal: Reversal) -> bool:
    """The frame is redundant: softer ribs load a girder a little less, and bend more themselves."""
    before, after = reversal.cases
    failed = [check for check in before.checks if check.verdict != "OK"]
    ribs = [case.check("stiffener_bending").ratio for case in (before, after)]
    return bool(ribs[1] > ribs[0]) and all(
        check.id.startswith("girder") and after.check(check.id).ratio > 0.97 * check.ratio
        for check in failed
    )


_DETUNED = [Reason("the gate's period moved off a peak of the motion", _is_detuned)]
_SHED = [*_DETUNED, Reason("softer ribs pass less load to the girder", _sheds_load)]

QUARRY = Quarry(
    draw,
    [
        Worsening("thinner skin", _thinner("skin", "thickness_mm"), _DETUNED),
        Worsening("thinner girders", _thinner("girder", "flange_mm"), _DETUNED),
        Worsening("thinner stiffeners", _thinner("stiffener", "flange_mm"), _SHED),
        Worsening("thinner arms", _thinner("arm", "flange_mm"), _DETUNED),
        Worsening("more corrosion", _more("corrosion_mm", 1.1, 1.5), _DETUNED),
        Worsening("more weight", _more("fittings_kN", 1.2, 3), _DETUNED),
        Worsening("higher water", _higher_water, _DETUNED),
        Worsening("less damping", _more("damping", 0.5, 0.9)),
        Worsening("stronger motion", _stronger),
    ],
    [
        Equivalent("motion reversed", _reversed),
        Equivalent("girders one by one", _girders_one_by_one),
        Equivalent("finer mesh", _finer, None),
    ],
    _to_the_edge,
    changes_per_draw=3,
)
