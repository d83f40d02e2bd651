"""The keys that join a gate to its sluice."""

import tomllib
from pathlib import Path

from helpers import ROOT

from freecad.suimon import api

JOINED = """sill_m = -0.9
ground_level_m = 0.0
guide_height_m = 4.5
on_pier = { load = "none", bays = [1], along_m = 0.2 }"""


def check_a_gates_place_on_its_pier_survives_and_adds_no_load():
    text = (ROOT / "examples/sluice.toml").read_text("utf-8").replace("sill_m = -0.9", JOINED)
    text = text.replace("tsunami = { front_m = 4.2, back_m = -0.4 }", "no_tsunami = true")
    Path("in.toml").write_text(text, encoding="utf-8")
    document, expected = api.import_project("in.toml"), tomllib.loads(text)
    api.export_project(document, "out.toml")
    assert tomllib.loads(Path("out.toml").read_text("utf-8")) == expected
    assert (document.Gate.IncludedInLoad, document.Gate.NoTsunami) == ("none", True)
    document.Gate.IncludedInLoad = expected["gate"][0]["on_pier"]["load"] = "Hoist"
    api.export_project(document, "out.toml")
    assert tomllib.loads(Path("out.toml").read_text("utf-8")) == expected
