import tomllib

import pytest

import suimon
from suimon.structures._kind import starter
from support import ROOT, edited


def screened(changes):
    data = edited(tomllib.loads(starter("basin")), {f"basin.0.{k}": v for k, v in changes.items()})
    return suimon.run(suimon.Project.model_validate(data))


@pytest.mark.parametrize(
    ("changes", "ids"),
    [
        ({}, []),
        ({"impact": None}, ["basin_no_impact"]),
        ({"completed": 2005, "designed_to_1997": False}, ["basin_late_design"]),
        ({"impact": None, "material": "steel"}, []),
    ],
)
def test_a_rated_basin_says_what_is_left_out_once(changes, ids):
    results = screened(changes)
    assert [each.id for each in results.cautions] == ids
    assert results.structures[0].cases[0].notes == []


def test_a_table_that_does_not_score_the_walls_leaves_the_depth_limit_unchecked(tmp_path):
    blocks = (
        (ROOT / "core/suimon/structures/basin/_input/table.toml")
        .read_text("utf-8")
        .split("[[factor]]")
    )
    kept = [block for block in blocks if '"thickness_ratio"' not in block]
    (tmp_path / "table.toml").write_text("[[factor]]".join(kept), encoding="utf-8")
    changes = {"wall_height_m": None, "block": None, "wall_area_ratio": 0.1, "capacity_m3": 900}
    changes["score_table_file"] = str(tmp_path / "table.toml")
    (raised,) = screened(changes).cautions
    assert (raised.id, "`wall_height_m`" in raised.text.en) == ("basin_scope_unchecked", True)
