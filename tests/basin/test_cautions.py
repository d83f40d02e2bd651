import tomllib

import pytest

import suimon
from suimon.structures._kind import starter
from support import edited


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
    data = edited(tomllib.loads(starter("basin")), {f"basin.0.{k}": v for k, v in changes.items()})
    results = suimon.run(suimon.Project.model_validate(data))
    assert [each.id for each in results.cautions] == ids
    assert results.structures[0].cases[0].notes == []
