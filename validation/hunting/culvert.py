"""Culverts under levees, on computed and on imported ground movement."""

from random import Random

from hunting._levees import BARS, REGIONS, SAND, draw
from hunting.rules import Change, Data, Equivalent, Quarry, Reason, Reversal, Worsening
from suimon import Results
from suimon.results._results import leaves

_ALLOWABLES = {
    "joint_opening": "allowable_opening_mm",
    "joint_offset": "allowable_offset_mm",
    "joint_rotation": "allowable_rotation_deg",
}


def _sand(data: Data) -> Data:
    return next(layer for layer in data["site"]["layer"] if layer["name"] == SAND)


def _only(source: str, change: Change) -> Change:
    """For culverts whose movement comes from this table."""
    return lambda data, random: source in data["culvert"][0] and change(data, random)


def looser_sand(data: Data, random: Random) -> None:
    sand = _sand(data)
    share = random.uniform(0.3, 0.8)
    sand["n"] = max(round(sand["n"] * share), 2)
    if "rl" in sand:
        sand["rl"] *= share**0.5


def softer_when_liquefied(data: Data, random: Random) -> None:
    data["culvert"][0]["soil"][0]["liquefied_ratio"] *= random.uniform(0.05, 0.5)


def higher_water(data: Data, random: Random) -> None:
    """N stays that of the water level at the boring, which not every user says."""
    site = data["site"]
    if random.random() < 0.5:
        site["boring_water_level_m"] = site["water_level_m"]
    site["water_level_m"] = round(site["water_level_m"] * random.uniform(0, 0.7), 1)


def thicker_sand(data: Data, random: Random) -> None:
    _sand(data)["bottom_m"] += round(random.uniform(1, 2.5), 1)


def more_fill(data: Data, random: Random) -> None:
    factor = random.uniform(1.1, 1.3)
    for point in data["culvert"][0]["levee"]["surface_m"]:
        point[1] *= factor if point[1] > 0 else 1


def less_steel(data: Data, random: Random) -> None:
    box = data["culvert"][0]["box"]
    box["bar"] = BARS[max(BARS.index(box["bar"]) - 1, 0)]
    box["spacing_mm"] += random.choice([0, 50])
    box["hoop_spacing_mm"] += 100


def stronger_region(data: Data, random: Random) -> None:
    site = data["site"]
    site["region"] = random.choice(REGIONS[REGIONS.index(site["region"]) + 1 :] or ["A1"])


def nearer_channel(data: Data, _: Random) -> None:
    levee = data["culvert"][0]["levee"]
    if levee["surface_m"][0][1] == 0:
        levee["surface_m"][:0] = [[-11.0, -3.0], [-5.0, 0.0]]


def hole_on_the_levee(data: Data, random: Random) -> None:
    """The same ground, logged from the crest, a berm or the slope.

    Sand of one density takes more blows under the levee, so its N is raised to keep N1 and Dr at
    its middle. They drift with depth, so only a sand with a laboratory's RL is the same sand.
    """
    site, culvert, sand = data["site"], data["culvert"][0], _sand(data)
    if "rl" not in sand:
        return
    line = culvert["levee"]["surface_m"]
    rise = max(z for _, z in line) * random.choice([1, 1, 0.5, 0.3])
    culvert["soil"][0]["E0_MPa"], sand["vs_m_s"] = 2.8 * sand["n"], 80 * sand["n"] ** (1 / 3)
    crust = site["layer"][0]
    half = (sand["bottom_m"] - crust["bottom_m"]) / 2
    stress = crust["unit_weight_kN_m3"] * crust["bottom_m"] + sand["unit_weight_kN_m3"] * half
    stress -= 9.8 * max(crust["bottom_m"] + half - site["water_level_m"], 0)
    sand["n"] *= (stress + 19 * rise + 70) / (stress + 70)
    for layer in site["layer"]:
        layer["bottom_m"] += rise
    fill = {"name": "Levee fill", "soil": "sand", "n": 5, "unit_weight_kN_m3": 19}
    site["layer"].insert(0, {"bottom_m": rise, **fill})
    site["water_level_m"] += rise
    culvert["underside_m"] -= rise
    for point in line:
        point[1] -= rise


def mirrored(data: Data, _: Random) -> None:
    culvert = data["culvert"][0]
    length, levee = sum(culvert["spans_m"]), culvert["levee"]
    levee["surface_m"] = [[length - x, z] for x, z in reversed(levee["surface_m"])]
    for wall in culvert["cutoff_wall"]:
        wall["at_m"] = length - wall["at_m"]
    for moved in culvert.get("displacement", []):
        moved["x_m"] = [length - x for x in reversed(moved["x_m"])]
        moved["settlement_mm"].reverse()
        moved["horizontal_mm"] = [-each for each in reversed(moved["horizontal_mm"])]


def layer_split_in_two(data: Data, random: Random) -> None:
    layers, k = data["site"]["layer"], random.choice([1, 2])
    between = (layers[k - 1]["bottom_m"] + layers[k]["bottom_m"]) / 2
    layers.insert(k, layers[k] | {"bottom_m": between})


def finer_mesh(data: Data, _: Random) -> None:
    culvert = data["culvert"][0]
    culvert["springs"]["element_m"] /= 2
    if "ground" in culvert:
        culvert["ground"]["mesh_size_m"] = 2.0


def to_the_edge(data: Data, results: Results, random: Random) -> None:
    """One of the joints' allowables, just short of what the culvert asks."""
    checks = results.structures[0].case(random.choice(["L2-1", "L2-2"])).checks
    if moved := [c for c in checks if c.id in _ALLOWABLES and (c.demand or 0) > 0.2]:
        check = random.choice(moved)
        most = 45 if check.id == "joint_rotation" else 5000
        data["culvert"][0]["joint"][0][_ALLOWABLES[check.id]] = min(0.9 * (check.demand or 0), most)


def _failed(reversal: Reversal) -> set[str]:
    return {check.id for check in reversal.cases[0].checks if check.verdict != "OK"}


def _ground_settlements(reversal: Reversal) -> list[float]:
    beams = (next(leaves(case)).series.get("beam", {}) for case in reversal.cases)
    return [max(beam.get("ground_settlement_mm", [0.0])) for beam in beams]


def _offset_is_a_small_difference(reversal: Reversal) -> bool:
    """A deeper trough of another shape can leave two spans' ends nearer to level."""
    before, after = _ground_settlements(reversal)
    if _failed(reversal) != {"joint_offset"} or after < before:
        return False
    return bool(reversal.cases[0].check("joint_offset").demand < 0.1 * before)


def _boring_water_is_asked_for(reversal: Reversal) -> bool:
    return any(each.id == "boring_water" for each in reversal.worse_results.cautions)


DENSER = Reason("the same N is a denser sand, with a caution", _boring_water_is_asked_for)
OFFSET = Reason("an offset is a small difference of settlements", _offset_is_a_small_difference)

QUARRY = Quarry(
    draw,
    worsenings=[
        Worsening("looser sand", looser_sand),
        Worsening("softer when liquefied", _only("ground", softer_when_liquefied)),
        Worsening("higher water", higher_water, [DENSER]),
        Worsening("thicker sand", _only("ground", thicker_sand)),
        Worsening("more fill", more_fill, [OFFSET]),
        Worsening("less steel", less_steel),
        Worsening("stronger region", stronger_region),
        Worsening("nearer channel", _only("ground", nearer_channel)),
    ],
    equivalents=[
        Equivalent("hole on the levee, imported", _only("displacement", hole_on_the_levee)),
        Equivalent("layer split, imported", _only("displacement", layer_split_in_two)),
        # These two move the rows and columns, so a computed ground is on another mesh.
        Equivalent("hole on the levee, computed", _only("ground", hole_on_the_levee), None),
        Equivalent("layer split, computed", _only("ground", layer_split_in_two), None),
        Equivalent("mirrored", mirrored, 0.02),
        Equivalent("finer mesh", finer_mesh, None),
    ],
    to_the_edge=to_the_edge,
    changes_per_draw=3,
)
