import tomllib

import pytest

import suimon
from support import ROOT, culvert_data, edited

EXAMPLE = tomllib.loads((ROOT / "examples" / "sluice.toml").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def example():
    """The example sluice, on a coarse mesh."""
    return edited(EXAMPLE, {"culvert.0.ground.mesh_size_m": 2.0})


@pytest.fixture(scope="session")
def sluice(example):
    return suimon.run(suimon.Project.model_validate(example))


@pytest.fixture(scope="session")
def sheet_of():
    """The entries of a project by number, none of which may have met a fault of ours."""

    def run(data, changes=None):
        results = suimon.run(suimon.Project.model_validate(edited(data, changes or {})))
        assert "fault in Suimon" not in results.model_dump_json()
        return {entry.item: entry for entry in results.checklist}

    return run


@pytest.fixture(scope="session")
def signed():
    """A signature of entries as the sheet shows them."""

    def signature(*entries, **keys):
        prints = [entry.fingerprint or "0" * 12 for entry in entries]
        items = [entry.item for entry in entries]
        return {"items": items, "fingerprint": prints, "name": "佐藤", "date": "2026-04-01"} | keys

    return signature


@pytest.fixture(scope="session")
def culvert_sheet(sheet_of):
    """The starter culvert, whose displacements are imported."""
    return sheet_of(culvert_data())


@pytest.fixture(scope="session")
def lone_gate(example):
    data = edited(example, {"pier": None, "culvert": None, "checklist": {}})
    return edited(data, {"gate.0.pier": None, "gate.0.residual_mm": 5.0})
