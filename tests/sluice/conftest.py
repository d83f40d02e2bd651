import tomllib

import pytest

import suimon
from support import ROOT, edited

EXAMPLE = tomllib.loads((ROOT / "examples" / "sluice.toml").read_text(encoding="utf-8"))
HOIST = {"name": "Hoist", "weight_kN": 30.0, "height_m": 0.6, "across_m": 0.0, "spread_m": 2.0}
MOVED = {"x_m": [0, 13, 26], "settlement_mm": [250, 330, 250], "horizontal_mm": [-40, 0, 40]}
SOUND = edited(
    EXAMPLE,
    {"pier.0.load": [HOIST], "culvert.0.ground": None, "culvert.0.displacement": [MOVED]},
)


@pytest.fixture(scope="session")
def project():
    """The example on imported movement, with the hoist and `loads` on its pier."""

    def build(changes=None, loads=()):
        data = edited(SOUND, {"pier.0.load": [HOIST, *loads]})
        return suimon.Project.model_validate(edited(data, changes or {}))

    return build


@pytest.fixture(scope="session")
def leaf_table():
    return SOUND["gate"][0]


@pytest.fixture(scope="session")
def sound(project):
    return suimon.run(project())
