"""A steel leaf for a given opening, sized about as tightly as real ones are."""

from random import Random

from hunting.rules import Data

# Rolled H sections: depth, width, web and flange in mm, and Z in cm³.
_ROLLED = (
    (150, 75, 5, 7, 89),
    (200, 100, 5.5, 8, 181),
    (250, 125, 6, 9, 317),
    (300, 150, 6.5, 9, 481),
    (350, 175, 7, 11, 771),
    (400, 200, 8, 13, 1170),
    (500, 200, 10, 16, 1870),
    (600, 200, 11, 17, 2520),
)


def leaf(random: Random, name: str, width: float, height: float, sill: float) -> Data:
    span, head = round(width + 0.3, 2), height * random.uniform(0.8, 2.5)
    height = round(height + 0.1, 2)
    count = max(round(height / random.uniform(0.55, 0.9)), 2) + 1
    pitch = (height - 0.16) / (count - 1)
    needed = 9.81 * head * pitch * span**2 / 8 / 0.12 * random.uniform(1.0, 3.0)
    depth, breadth, web, flange, _ = next((s for s in _ROLLED if s[4] >= needed), _ROLLED[-1])
    skin = random.choice((9, 10, 12, 14, 16))
    steel = skin * 1e-3 * height + count * (depth * web + 2 * breadth * flange) * 1e-6
    girder = {
        "heights_m": [round(0.08 + k * pitch, 3) for k in range(count)],
        "shape": random.choice(("H", "channel")),
        "depth_mm": depth,
        "width_mm": breadth,
        "web_mm": web,
        "flange_mm": flange,
        "skin_width_mm": random.choice((0, 150, 250)),
        "unbraced_m": round(span / random.choice((1, 2, 3)), 2),
    }
    bar = {"shape": "flat", "depth_mm": random.choice((90, 125)), "web_mm": 12}
    channel = {"shape": "channel", "depth_mm": 100, "width_mm": 50, "web_mm": 5, "flange_mm": 7.5}

    def levels(front: float, back: float) -> Data:
        return {"front_m": round(sill + front, 2), "back_m": round(sill + back, 2)}

    return {
        "name": name,
        "span_m": span,
        "loaded_width_m": round(width + 0.1, 2),
        "height_m": height,
        "sill_m": sill,
        "weight_kN": round(77 * steel * span * random.uniform(1.2, 1.8), 1),
        "steel": random.choice(("SS400", "SM400", "SM490")),
        "corrosion_mm": random.choice((0.0, 0.5, 1.0)),
        "allowable_residual_mm": 30.0,
        "skin": {"thickness_mm": skin, "side": random.choice(("front", "back"))},
        "girder": [girder],
        "stiffener": random.choice((bar, channel)) | {"spacing_mm": random.randrange(350, 600, 10)},
        "water": {
            "normal": levels(head, random.choice((0, 0.2, 0.3 * head))),
            "seismic": levels(head * random.uniform(0.2, 0.9), head * random.uniform(0.05, 0.5)),
            "tsunami": levels(head * random.uniform(0.6, 1.1), 0.3),
        },
    }


def water_levels(gate: Data) -> list[Data]:
    return [gate["water"][key] for key in ("normal", "seismic", "tsunami")]


def shift_datum(gate: Data, rise: float) -> None:
    tables = [(gate, "sill_m"), (gate.get("silt", {}), "level_m")]
    tables += [(gate["water"], key) for key in ("front_bed_m", "back_bed_m")]
    tables += [(each, key) for each in water_levels(gate) for key in ("front_m", "back_m")]
    for table, key in tables:
        if key in table:
            table[key] = round(table[key] + rise, 6)
