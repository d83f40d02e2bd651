"""The toes in a ground line, and the cautions on imported movement."""

import pytest

import suimon
from sluice_faults import sluice_fault
from suimon.results._results import leaves
from suimon.structures.culvert._input.toes import toes_of
from support import culvert_data, edited

LEVEE = [(-2, 0), (10, 6), (16, 6), (28, 0)]


@pytest.mark.parametrize("datum", [0, -2.5, -6])
@pytest.mark.parametrize(
    ("line", "natural"),
    [
        (LEVEE, 0),
        ([(-13, -3), (-7, 0), *LEVEE], 0),
        ([(-13, -3), (-7, 0), *LEVEE, (31, 0), (32, -0.6)], 0),
        ([(-90, 6), (-70, -3), (-13, -3), (-7, 0), *LEVEE], 0),
        ([(-8, -3), *LEVEE[1:]], 0),
        ([(-2, 0), (4, 3), (7, 3), (11, 6), (15, 6), (19, 3), (22, 3), (28, 0)], 0),
        ([(-2, 2), *LEVEE[1:]], 0),
        ([(-2, -1), (10, 6), (40, 6)], 6),
    ],
    ids=["plain", "channel", "ditch", "far bank", "no terrace", "berms", "uneven", "incised"],
)
def test_the_natural_ground_is_no_bed_and_no_berm(line, natural, datum):
    for points in (line, [(26 - x, z) for x, z in reversed(line)]):
        toes = toes_of([(x, z + datum) for x, z in points], 26, datum - 0.9)
        assert toes.natural == natural + datum


def run(data):
    return suimon.run(suimon.Project.model_validate(data))


def test_the_springs_are_reduced_alike_from_the_crest_and_the_toe():
    moved = {"x_m": [0, 40], "settlement_mm": [400, 400], "horizontal_mm": [-50, 50]}
    imported = {"culvert.0.ground": None, "culvert.0.displacement": [moved]}
    parts = []
    for name, underside in (("hole-at-toe", -2.6), ("hole-at-crest", -11.6)):
        results = run(sluice_fault(name, imported | {"culvert.0.underside_m": underside}))
        parts.append(next(leaves(results.structures[0].case("L2-2"))))
    assert parts[0].values["DE_max"] < 1
    assert parts[1].values == pytest.approx(parts[0].values, abs=1e-3)


def test_a_profile_in_centimetres_is_below_the_sites_own_settlement():
    data = sluice_fault("profile-in-cm")
    cautions = run(data).cautions
    assert {each.id for each in cautions} == {"profile_below_site"}
    assert all("90.0 mm" in each.text.en and "147 mm" in each.text.en for each in cautions)
    in_mm = {"culvert.0.displacement.0.settlement_mm": [300, 700, 900, 700, 300]}
    assert [each.id for each in run(edited(data, in_mm)).cautions] == ["profile_without_spreading"]
    in_mm["culvert.0.displacement.0.horizontal_mm"] = [-500, -350, 0, 350, 500]
    assert run(edited(data, in_mm)).cautions == []


@pytest.mark.parametrize(
    ("changes", "top", "ids"),
    [
        ({}, {}, set()),
        ({"displacement.0.horizontal_mm": [0] * 5}, {}, {"profile_without_spreading"}),
        ({"displacement.0.horizontal_mm": [90, 55, 0, 55, 90]}, {}, {"profile_without_spreading"}),
        ({"displacement.0.horizontal_mm": [20, 10, 0, -10, -20]}, {}, {"profile_shortens"}),
        ({"displacement.0.settlement_mm": [0.3] * 5}, {"site.layer.0.n": 45}, {"profile_tiny"}),
        (
            {"levee.surface_m": [[-3, -1.2], [9, 4], [15, 4], [27, -1.2]], "underside_m": -3},
            {"site.natural_ground_m": 0},
            {"natural_ground_above_toe"},
        ),
    ],
)
def test_the_starter_has_no_caution_until_it_is_given_a_slip(changes, top, ids):
    cautions = run(culvert_data(changes, top)).cautions
    assert {each.id for each in cautions if each.structure} == ids
