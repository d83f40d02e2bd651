"""A motion beside the lower-bound spectrum."""

import pytest

from suimon.motions._input import Motion
from suimon.motions._prepared import prepare_motion
from suimon.structures._dam_site.lower_bound import Applied, beside_lower_bound, motion_cautions


def matched(seed=1, range_s=(0.05, 1.0), **keys):
    target = {"spectrum": "dam", "range_s": range_s}
    motion = Motion(synthetic={"seed": seed, "duration_s": 8}, target=target, **keys)
    return prepare_motion(motion, None, None)


@pytest.fixture(scope="module")
def motions():
    return {"h": matched(), "v": matched(2, scale=0.5), "faint": matched(2, scale=0.01)}


def ids(applied, *periods):
    return [each.id for each in motion_cautions(applied, periods)]


@pytest.mark.parametrize("period", [0.06, 0.1, 0.17, 0.3, 0.7])
def test_a_matched_motion_is_sound_until_it_is_scaled_down(motions, period):
    for scale in (1, -1):
        assert ids(Applied("eq", motions, "h", "v", scale), period) == []
    assert ids(Applied("eq", motions, "h", "v", 0.85), period) == ["weak_motion"]


def test_only_the_periods_that_matter_are_judged():
    own = {"periods_s": [0.05, 0.15, 0.3, 1.0], "sa_gal": [800, 800, 200, 100]}
    motion = Motion(synthetic={"seed": 1, "duration_s": 8}, target=own)
    applied = Applied("eq", {"h": prepare_motion(motion, None, None)}, "h", "h")
    assert (ids(applied, 0.1), ids(applied, 0.4)) == ([], ["weak_motion"])


def test_a_vertical_motion_that_is_missing_or_faint(motions):
    assert ids(Applied("eq", motions, "h")) == ["no_vertical_motion"]
    assert ids(Applied("eq", motions, "h", "faint")) == ["faint_vertical_motion"]


def test_the_spectra_are_those_applied(motions):
    columns = beside_lower_bound(Applied("eq", motions, "h", "v", -2))
    at = columns["period_s"].index(0.7)
    found = [columns[f"{key}_gal"][at] for key in ("lower_bound", "horizontal", "vertical")]
    assert found == pytest.approx([700, 1400, 700], rel=0.1)
