"""The culvert on its own ground analysis."""

import tomllib

import pytest

import suimon
from suimon.results._results import leaves
from suimon.site._soil_names import read_name
from support import ROOT, edited


def sluice(changes=None, top=None):
    data = tomllib.loads((ROOT / "examples/sluice.toml").read_text(encoding="utf-8"))
    quick = {"pier": [], "cutoff_wall": [], "ground.mesh_size_m": 3, "springs.element_m": 1}
    data = edited(data, {f"culvert.0.{k}": v for k, v in (quick | (changes or {})).items()})
    data = edited(data, {"pier": None, "gate": None} | (top or {}))
    return suimon.run(suimon.Project.model_validate(data)).structures[0].case("L2-1")


@pytest.mark.long
def test_the_example_passes_without_a_caution_of_the_culverts():
    results = suimon.run(suimon.load(ROOT / "examples/sluice.toml"))
    assert results.structure("Culvert").verdict == "OK"
    assert [each.id for each in results.cautions if each.structure == "Culvert"] == []


def test_the_beam_feels_a_layer_that_rises_under_it_and_a_raised_water_table():
    level = next(leaves(sluice()))
    changes = {"ground.boundary": [{"layer": 2, "top_m": [[0, -1.0], [26, -1.0]]}]}
    raised = next(
        leaves(
            sluice(
                changes | {"ground.water_table_m": [[0, -0.7], [26, -0.7]]}, {"site.layer.1.n": 8}
            )
        )
    )
    assert raised.values["DE_max"] < level.values["DE_min"] == 1
    assert raised.values["buoyancy_kN_m"] == pytest.approx(9.81 * 3.7 * 0.8)
    moduli = [part.tables["springs"][0]["kv_kN_m3"] for part in (raised, level)]
    assert moduli[0] / moduli[1] == pytest.approx(8 / 5)


def test_soft_clay_needs_its_consolidation_and_gets_it_added():
    soft = {"site.layer.2.n": 2}
    assert "consolidation_mm" in sluice(top=soft).check("analysis").cause.en
    over, sinking = (sluice({"levee.consolidation_mm": [[0, mm]]}, soft) for mm in (0, 400))
    gained = [next(leaves(case)).values["settlement_max_mm"] for case in (sinking, over)]
    assert gained[0] - gained[1] == pytest.approx(400, abs=0.1)


def test_a_thin_untested_layer_borrows_the_lower_n():
    case = sluice(
        {"underside_m": -0.5},
        {"site.layer.0.n": None, "site.layer.0.bottom_m": 1.4, "site.ground_type": "II"},
    )
    kv = next(leaves(case)).tables["springs"][0]["kv_kN_m3"]
    assert kv == pytest.approx(2 * 2800 * 12 / 0.3 * ((3.7 * 9) ** 0.5 / 0.3) ** -0.75)


def test_saturated_levee_fill_must_be_judged():
    wet = {"ground.water_table_m": [[-2, -1.0], [13, 2.5], [28, -1.0]]}
    wet |= {"ground.fill_rl": None, "ground.fill_dr_percent": None}
    assert sluice(wet).verdict == "INCOMPLETE"
    assert sluice(wet | {"ground.fill_rl": 3}).values


def test_rubble_in_a_soil_does_not_make_it_rock():
    assert read_name("コンクリート").soil == "rock"
    assert read_name("コンクリート片混じり土").soil != "rock"
