"""Gate leaves alone."""

from random import Random

from hunting._leaves import leaf, shift_datum, water_levels
from hunting.rules import Change, Data, Equivalent, Quarry, Reason, Reversal, Worsening
from suimon import Results

_OTHER_SIDE = {"front": "back", "back": "front"}
_REGIONS = "C", "B2", "A2", "A1"


def draw(random: Random) -> Data:
    sizes = random.uniform(1.0, 5.0), random.uniform(1.0, 4.0), round(random.uniform(-3, 30), 2)
    gate = leaf(random, "Gate", *sizes) | {"residual_mm": 10.0, "guide_height_m": 4.5}
    if random.random() < 0.4:
        gate["period_s"] = round(random.uniform(0.08, 0.6), 2)
    if random.random() < 0.4:
        gate["silt"] = {
            "side": random.choice(("front", "back")),
            "level_m": round(gate["sill_m"] + random.uniform(0.2, 1.5), 2),
            "unit_weight_kN_m3": 8.0,
            "pressure_coefficient": 0.5,
            "seismic_pressure_coefficient": 1.0,
        }
    site = {"region": random.choice(_REGIONS), "ground_type": random.choice(("I", "II", "III"))}
    return {"site": site, "gate": [gate]}


def to_the_edge(data: Data, results: Results, random: Random) -> None:
    """Rates the steel so that one case's worst stress just fails."""
    (gate,), (result,) = data["gate"], results.structures
    gate["method"] = {"deflection_ratio": 100}
    checks = random.choice(result.cases).checks
    ratio = max((c.ratio or 0 for c in checks if c.unit == "N/mm²"), default=0)
    if 0.1 < ratio < 2:
        _rate(gate, result.tables["leaf_steel"][0], ratio / 1.01)


def _rate(gate: Data, steel: Data, factor: float) -> None:
    bending, shear = (factor * steel[f"leaf_{key}_a_MPa"] for key in ("sigma", "tau"))
    gate["allowable"] = {gate["steel"]: {"bending_MPa": bending, "shear_MPa": shear}}


def _scaled(path: str, low: float, high: float) -> Change:
    def change(data: Data, random: Random) -> None:
        *tables, key = path.split(".")
        table = data["gate"][0]
        for name in tables:
            table = table[name][0] if name == "girder" else table.get(name, {})
        if key in table:
            table[key] = table[key] * random.uniform(low, high)

    return change


def _corroded(data: Data, random: Random) -> None:
    data["gate"][0]["corrosion_mm"] += random.uniform(0.05, 0.8)


def _weaker_steel(data: Data, random: Random) -> None:
    (gate,) = data["gate"]
    for stresses in gate.get("allowable", {}).values():
        stresses.update({key: 0.95 * value for key, value in stresses.items()})
    if "allowable" not in gate and gate["steel"] == "SM490":
        gate["steel"] = "SS400"


def _higher_water(data: Data, random: Random) -> None:
    for levels in water_levels(data["gate"][0]):
        levels["front_m"] += random.uniform(0.05, 1.0)


def _deeper_bed(data: Data, random: Random) -> None:
    (gate,) = data["gate"]
    gate["water"][random.choice(("front_bed_m", "back_bed_m"))] = gate["sill_m"] - random.random()


def _stronger_motion(data: Data, random: Random) -> None:
    site = data["site"]
    site["region"] = random.choice(_REGIONS[_REGIONS.index(site["region"]) :])


def _eases_a_load_from_the_back(reversal: Reversal) -> bool:
    before, after = reversal.cases
    pulls = [min(row["leaf_net_kN"] for row in c.tables["leaf_loads"]) for c in (before, after)]
    failed = [check for check in before.checks if check.verdict != "OK"]
    # An INCOMPLETE names no loading: it is the free flange, which only one sense compresses.
    from_back = all(
        check.cause or before.values["load_kN"] < 0 or "back to front" in check.where.en
        for check in failed
    )
    return bool(from_back and pulls[0] < min(pulls[1], 0))


def _mirrored(data: Data, random: Random) -> None:
    """Only while both sides are wet, since a dry front has a line of its own."""
    (gate,) = data["gate"]
    if all(min(levels.values()) > gate["sill_m"] for levels in water_levels(gate)):
        for levels in water_levels(gate):
            levels["front_m"], levels["back_m"] = levels["back_m"], levels["front_m"]
        for part in filter(None, (gate["skin"], gate.get("silt"))):
            part["side"] = _OTHER_SIDE[part["side"]]


def _split_girders(data: Data, random: Random) -> None:
    (girder,) = data["gate"][0]["girder"]
    heights = random.sample(girder["heights_m"], len(girder["heights_m"]))
    data["gate"][0]["girder"] = [girder | {"heights_m": [height]} for height in heights]


QUARRY = Quarry(
    draw,
    [
        Worsening("thinner skin", _scaled("skin.thickness_mm", 0.8, 0.99)),
        Worsening("thinner webs", _scaled("girder.web_mm", 0.7, 0.99)),
        Worsening("thinner flanges", _scaled("girder.flange_mm", 0.7, 0.99)),
        Worsening("shallower girders", _scaled("girder.depth_mm", 0.8, 0.99)),
        Worsening("fewer stiffeners", _scaled("stiffener.spacing_mm", 1.01, 1.5)),
        Worsening("longer span", _scaled("span_m", 1.01, 1.2)),
        Worsening("heavier leaf", _scaled("weight_kN", 1.05, 2.0)),
        Worsening("heavier silt", _scaled("silt.unit_weight_kN_m3", 1.05, 2.0)),
        Worsening("more corrosion", _corroded),
        Worsening("weaker steel", _weaker_steel),
        Worsening("deeper bed", _deeper_bed),
        Worsening("stronger motion", _stronger_motion),
        Worsening(
            "higher water",
            _higher_water,
            [Reason("the front water opposes the load that failed", _eases_a_load_from_the_back)],
        ),
    ],
    [
        Equivalent(
            "another datum", lambda d, r: shift_datum(d["gate"][0], r.uniform(-50, 900)), 1e-5
        ),
        Equivalent("mirrored", _mirrored, 1e-9),
        Equivalent("girders split and reordered", _split_girders, 1e-9),
    ],
    to_the_edge,
    changes_per_draw=8,
)
