import pytest

import suimon
from support import culvert_data, edited

# The box is 3.5 m wide and 3.6 m high, with 2.5 m by 2.5 m hollow, and 24 m long.
LAYERS = [
    {"bottom_m": 2.0, "name": "Crust", "soil": "clay", "n": 4, "fc_percent": 80, "ip": 30},
    {"bottom_m": 6.0, "name": "Sand", "soil": "sand", "n": 8, "fc_percent": 5},
    {"bottom_m": 10.0, "name": "Base", "soil": "gravel", "n": 50, "alluvial": False},
]
WEIGHTS = [(16.0, 17.0), (18.0, 19.0), (20.0, 21.0)]


@pytest.fixture(scope="session")
def ground_data():
    """A 6 m levee on 4 m of loose sand under a crust, with the water 2 m down."""

    def make(changes=None, top=None):
        layers = [
            layer | {"unit_weight_kN_m3": dry, "saturated_unit_weight_kN_m3": wet}
            for layer, (dry, wet) in zip(LAYERS, WEIGHTS, strict=True)
        ]
        base = {
            "displacement": None,
            "cutoff_wall": None,
            "breast_wall": None,
            "ground": {"mesh_size_m": 2.0},
            "levee.E0_MPa": 14.0,
            "levee.consolidation_mm": [[0, 0]],
            "soil": [{"layer": "Sand", "liquefied_ratio": 0.01}],
            "springs.element_m": 1.0,
        }
        site = {"site.layer": layers, "site.water_level_m": 2.0, "site.ground_type": "II"}
        data = edited(culvert_data(base, site), top or {})
        return edited(data, {f"culvert.0.{key}": value for key, value in (changes or {}).items()})

    return make


@pytest.fixture(scope="session")
def analysed(ground_data):
    def run(changes=None, top=None):
        return suimon.run(suimon.Project.model_validate(ground_data(changes, top))).structures[0]

    return run


@pytest.fixture(scope="session")
def levee(analysed):
    return analysed()
