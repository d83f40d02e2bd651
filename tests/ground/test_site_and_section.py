"""The section agrees with the site wherever the hole was, and shows what it leaves out."""

import pytest

import suimon
from sluice_faults import sluice_fault
from suimon._loading import resolve
from suimon.site._summary import site_conditions

pytestmark = pytest.mark.long

LEVEE = [[-2.0, 0.0], [10.0, 6.0], [16.0, 6.0], [28.0, 0.0]]
CHANNEL = [[-13.0, -3.0], [-7.0, 0.0]]


def run(data):
    return suimon.run(suimon.Project.model_validate(data))


def opening(results):
    return results.structures[0].case("L2-2").check("joint_opening").demand


def ids(results):
    return {each.id for each in results.cautions if each.structure}


@pytest.fixture(scope="module")
def at_toe():
    return run(sluice_fault("hole-at-toe"))


@pytest.mark.parametrize("below_crest", [0, 4.5])
def test_a_hole_from_the_levee_gives_what_one_at_the_toe_gives(at_toe, below_crest):
    data = sluice_fault("hole-at-crest")
    for layer in data["site"]["layer"]:
        layer["bottom_m"] -= below_crest
    data["site"]["water_level_m"] -= below_crest
    data["culvert"][0]["underside_m"] += below_crest
    for point in data["culvert"][0]["levee"]["surface_m"]:
        point[1] += below_crest
    results = run(data)
    assert results.verdict == at_toe.verdict == "NG"
    assert opening(results) == pytest.approx(opening(at_toe), rel=0.02)
    ours, theirs = ({c.name: c.values for c in r.conditions} for r in (results, at_toe))
    assert ours["site/L2-2"]["finding"] == "liquefies"
    assert ours["site/L2-2"]["PL"] == pytest.approx(theirs["site/L2-2"]["PL"])


def test_a_near_channel_fails_the_culvert_and_a_missing_one_is_a_caution():
    level, near, far = (
        run(sluice_fault("no-channel", {"culvert.0.levee.surface_m": river + LEVEE}))
        for river in ([], CHANNEL, [[-52.0, 0.0]])
    )
    assert (level.verdict, near.verdict) == ("OK", "NG")
    assert opening(far) == pytest.approx(opening(level), rel=1e-3)
    assert ["no_channel" in ids(each) for each in (level, near, far)] == [True, False, False]
    assert near.structures[0].case("ground/L2-2").values["settlement_limit_mm"] == 0.75 * 6000


def test_a_coarse_mesh_does_not_lose_one_loose_test(ground_data, tmp_path):
    blows = [40, 40, 40, 40, 40, 4, 60, 60, 60, 60]
    tests = "".join(
        f"<標準貫入試験><標準貫入試験_開始深度>{k + 0.5}</標準貫入試験_開始深度>"
        f"<標準貫入試験_合計打撃回数>{n}</標準貫入試験_合計打撃回数>"
        "<標準貫入試験_合計貫入量>30</標準貫入試験_合計貫入量></標準貫入試験>"
        for k, n in enumerate(blows)
    )
    layers = "".join(
        f"<岩石土区分><岩石土区分_下端深度>{bottom}</岩石土区分_下端深度>"
        f"<岩石土区分_岩石土名>{name}</岩石土区分_岩石土名></岩石土区分>"
        for bottom, name in ((2, "粘土"), (6, "砂"), (10, "砂岩"))
    )
    log = tmp_path / "log.xml"
    body = (
        f'<ボーリング情報 DTD_version="3.00"><コア情報>{layers}{tests}</コア情報></ボーリング情報>'
    )
    log.write_text(body, encoding="utf-8")
    changes = {"soil.0.layer": 2, "ground.mesh_size_m": 4.0}
    results = run(ground_data(changes, {"site.layer": [], "site.borehole": log}))
    site = next(case for case in results.conditions if case.name == "site/L2-1")
    section = results.structures[0].case("ground/L2-1")
    assert site.values["finding"] == "liquefies"
    far = section.tables["liquefied_layers"][1]["ground_FL_beyond"]
    assert far == pytest.approx(site.values["FL_min"], rel=1e-3)


def test_a_section_that_hides_the_sites_liquefaction_is_incomplete(analysed):
    result = analysed({"ground.water_table_m": [[0, -7], [24, -7]]})
    assert result.case("ground/L2-1").check("ground_liquefaction").verdict == "INCOMPLETE"
    assert result.case("L2-1").verdict == "INCOMPLETE"


def test_the_site_liquefies_where_only_its_section_does(ground_data):
    data = ground_data({"ground.water_table_m": [[0, -2], [24, -2]]}, {"site.water_level_m": 7})
    project = suimon.Project.model_validate(data)
    structures, site = suimon.run(project).structures, resolve(project).site
    alone, told = (site_conditions(site, each)[-1].values for each in ([], structures))
    assert (alone["finding"], told["finding"]) == ("does_not_liquefy", "liquefies")
    assert told["FL_min"] == structures[0].case("ground/L2-2").values["FL_min"]


def test_a_pass_within_what_the_mesh_can_resolve_is_incomplete():
    def case(**changes):
        edits = {f"culvert.0.{key}": value for key, value in changes.items()}
        return run(sluice_fault("no-channel", edits)).structures[0].case("L2-2")

    narrow = {"joint.0.allowable_opening_mm": 233}
    coarse = case(**narrow)
    assert coarse.check("joint_opening").verdict == "OK"
    assert "`ground.mesh_size_m` to 1.80" in coarse.check("ground_mesh").cause.en
    assert case(**narrow, **{"ground.mesh_size_m": 1.0}).verdict == "NG"


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"ground.no_tension": False}, "elastic_crust"),
        ({"soil.0.liquefied_ratio": 0.8}, "stiff_liquefied"),
        ({"ground.water_table_m": [[0, -1], [1, -1]]}, "fill_not_judged"),
    ],
)
def test_what_weakens_the_analysis_is_a_caution(ground_data, changes, id):
    assert ids(run(ground_data(changes))) - {"no_channel"} == {id}


def test_a_layer_that_liquefies_only_at_the_borehole_is_a_caution(ground_data):
    crust, sand, base = ground_data()["site"]["layer"]
    layers = [crust, sand | {"bottom_m": 3.0}, sand, base]
    data = ground_data({"ground.water_table_m": [[0, -3], [24, -3]]}, {"site.layer": layers})
    assert "layer_not_liquefied" in ids(run(data))
