import tomllib

import pytest

import suimon
from suimon.structures._kind import starter
from support import edited

# Three equal girders without corrosion, under a uniform 19.62 kN/m², so that sums are short.
PLAIN = {
    "span_m": 3.0,
    "loaded_width_m": None,
    "height_m": 2.0,
    "sill_m": 10.0,
    "corrosion_mm": 0,
    "guide_height_m": None,
    "girder": [
        {
            "heights_m": [0.0, 1.0, 2.0],
            "shape": "H",
            "depth_mm": 300,
            "width_mm": 150,
            "web_mm": 6.5,
            "flange_mm": 9,
        }
    ],
    "stiffener": {"spacing_mm": 500, "shape": "flat", "depth_mm": 100, "web_mm": 12},
    "water": {
        "normal": {"front_m": 15.0, "back_m": 13.0},
        "seismic": {"front_m": 12.0, "back_m": 10.0},
    },
}


@pytest.fixture(scope="session")
def gate_data():
    """The plain leaf, or the starter's, with dotted keys of the gate changed."""

    def build(changes=None, base=PLAIN):
        data = tomllib.loads(starter("gate"))
        for each in (base, changes or {}):
            data = edited(data, {f"gate.0.{key}": value for key, value in each.items()})
        return data

    return build


@pytest.fixture(scope="session")
def leaf(gate_data):
    def verify(*arguments, **options):
        project = suimon.Project.model_validate(gate_data(*arguments, **options))
        return suimon.run(project).structures[0]

    return verify
