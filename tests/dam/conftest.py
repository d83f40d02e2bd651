import tomllib

import numpy as np
import pytest

import suimon
from support import CASES, edited, pulses

CONCRETE = {"E_MPa": 25000, "poisson": 0.2, "density_kg_m3": 2400}


@pytest.fixture(scope="session")
def dam_data():
    """The reference dam on a coarse mesh. `changes` are to the dam, `top` to the file."""

    def build(changes=None, top=None):
        data = tomllib.loads((CASES / "csg-dam.toml").read_text(encoding="utf-8"))
        changes = {f"dam.0.{k}": v for k, v in ({"mesh_size_m": 4} | (changes or {})).items()}
        return edited(data, {"material.concrete": CONCRETE} | changes | (top or {}))

    return build


@pytest.fixture(scope="session")
def verify_dam(dam_data):
    def verify(changes=None, top=None, **options):
        project = suimon.Project.model_validate(dam_data(changes, top))
        return suimon.run(project, **options).structures[0]

    return verify


@pytest.fixture(scope="session")
def drawn():
    """The changes that replace the trapezoid with polygons."""

    def changes(*polygons):
        keys = "height_m", "crest_width_m", "upstream_slope", "downstream_slope", "material"
        zones = [
            {"name": f"z{k}", "material": "csg", "points_m": p} for k, p in enumerate(polygons)
        ]
        return dict.fromkeys(keys) | {"zone": zones}

    return changes


@pytest.fixture(scope="session")
def shaking(tmp_path_factory):
    """(changes, top) for a time history named `quake`, from accelerations in gal."""

    def build(horizontal=None, vertical=None, **keys):
        folder, top = tmp_path_factory.mktemp("motions"), {}
        records = {"horizontal": pulses(300, 3.0) if horizontal is None else horizontal}
        records |= {} if vertical is None else {"vertical": vertical}
        for name, gal in records.items():
            np.savetxt(folder / f"{name}.txt", gal)
            top[f"motion.{name}"] = {
                "file": str(folder / f"{name}.txt"),
                "unit": "gal",
                "dt_s": 0.01,
            }
        history = {"name": "quake", **{name: name for name in records}, **keys}
        return {"time_history": [history], "damping": 0.1, "base_friction": 1.2}, top

    return build
