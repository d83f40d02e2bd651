import math
from collections import Counter

import numpy as np
import pytest
import shapely

import suimon
from suimon.structures.dam import Dam
from suimon.structures.dam._input.section import section_of
from suimon.structures.dam._model.mesh import mesh_of
from support import write_project

FINE = {"material": "concrete", "mesh_size_m": 0.5}
ZONED = {
    "mesh_size_m": 2,
    "seepage_concrete": FINE | {"length_m": 14, "height_m": 2},
    "structural_concrete": FINE | {"length_m": 12, "height_m": 3.2},
    "protective_concrete": FINE | {"thickness_m": 1.5},
    "rich_csg": FINE | {"thickness_m": 1},
}
BLOCK = [(0, 0), (40, 0), (40, 50), (0, 50)]


def meshed(data):
    return mesh_of(section_of(Dam.model_validate(data["dam"][0])))


def assert_sound(mesh):
    """Convex elements that tile each zone, meet node to node and lie within one lift."""
    corners = mesh.nodes[mesh.elements] @ (1, 1j)
    sides = np.roll(corners, -1, axis=1) - corners
    assert (sides / np.roll(sides, 1, axis=1)).imag.min() > 0
    shapes = [region.shape for region in mesh.section.regions]
    assert np.bincount(mesh.zones, mesh.areas) == pytest.approx([s.area for s in shapes], abs=1e-3)
    uses = Counter(frozenset((q[k - 1], q[k])) for q in mesh.elements.tolist() for k in range(4))
    free = sum(math.dist(*mesh.nodes[list(side)]) for side, count in uses.items() if count == 1)
    assert free == pytest.approx(shapely.union_all(shapes).length, abs=1e-3)
    for level in mesh.levels:
        assert not any((corners.imag.min(1) < level - 1e-5) & (corners.imag.max(1) > level + 1e-5))


def test_a_zoned_dam_on_rock_has_each_zone_at_its_size(dam_data):
    mesh = meshed(dam_data(ZONED | {"foundation": {"material": "csg"}}))
    assert_sound(mesh)
    areas = {region.key: region.shape.area for region in mesh.section.regions}
    assert areas["seepage_concrete"] == pytest.approx(14 * 2 - 0.8 * 2**2 / 2)
    assert areas["structural_concrete"] == pytest.approx(3.2 * (12 - 0.8 * 3.6))
    assert areas["rich_csg"] == pytest.approx(88 - 14 - 1.5 * math.hypot(1, 0.8) - 0.4)
    for k, region in enumerate(mesh.section.regions):
        side = math.sqrt(np.percentile(mesh.areas[mesh.zones == k], 90))
        assert 0.7 < side / region.mesh_size < 1.15


@pytest.mark.parametrize("seed", range(12))
def test_any_trapezoid_is_meshed_soundly(dam_data, seed):
    between = np.random.default_rng(seed).uniform
    changes = {"height_m": between(46, 70), "upstream_slope": between(0, 1) * (seed % 3 > 0)}
    changes |= {"downstream_slope": between(0.6, 1.2), "lifts": int(between(1, 15))}
    for key in ("protective_concrete", "rich_csg"):
        changes[key] = FINE | {"thickness_m": between(0.5, 3), "mesh_size_m": between(0.6, 3)}
    changes["seepage_concrete"] = FINE | {"length_m": between(10, 16), "height_m": between(1, 5)}
    assert_sound(meshed(dam_data(changes | {"foundation": {"material": "csg"}})))


def test_zones_drawn_to_the_millimetre_join_and_may_enclose_a_gallery(dam_data, drawn):
    lower = [(0, 0), (40, 0), (30, 10), (14, 10), (14, 7), (11, 7), (11, 10), (0, 10)]
    upper = [(0, 10), (0, 50), (7, 50), (30, 10)]
    facing = [(22.333, 23.333), (7, 50), (9, 50), (24, 24)]
    mesh = meshed(dam_data(drawn(lower, upper, facing)))
    assert_sound(mesh)
    assert [shapely.Polygon(hole).area for hole in mesh.section.outline.interiors] == [9]


def problem(tmp_path, data):
    with pytest.raises(suimon.InputError) as caught:
        suimon.load(write_project(tmp_path, data))
    return ": ".join(caught.value.problems[0])


@pytest.mark.parametrize(
    ("polygons", "expected"),
    [
        ([BLOCK, [(30, 0), (60, 0), (30, 30)]], "zone[1]: overlaps zone[0] by 250 m²"),
        ([[(0, 0), (40, 0), (0, 50), (40, 50)]], "crosses itself or encloses nothing, near (20.00"),
        ([[(0, 0), (20, 0), (40, 0)]], "encloses nothing"),
        ([BLOCK, [(41, 0), (60, 0), (41, 30)]], "join along their sides"),
        ([BLOCK, [(40, 0), (60, 0), (40.02, 30), (40, 10)]], "there is a gap"),
        ([[(0, 0), (20, 0), (20, 3), (40, 3), (0, 50)]], "one level base"),
        ([[(0, 0), (18, 0), (20, 9), (22, 0), (40, 0), (0, 50)]], "one level base"),
        ([[(0, 100), (40, 100), (0, 150)]], "one level base"),
    ],
)
def test_bad_polygons_are_refused_on_loading(tmp_path, dam_data, drawn, polygons, expected):
    assert expected in problem(tmp_path, dam_data(drawn(*polygons)))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"water_depth_m": 50.1}, "water_depth_m: is above the crest"),
        ({"mesh_size_m": 0.05}, "the limit is 200,000"),
        ({"foundation": {"material": "csg", "mesh_size_m": 0.2}}, "foundation.mesh_size_m: gives"),
        ({"mesh_size_m": 6}, "at most 5 m"),
        ({"corner_length_m": 250}, "corner_length_m: should be at most 10 m"),
        ({"material": "rock"}, "there is no [material.rock]"),
        ({"height_m": None}, "height_m: is required"),
        ({"uplift": {"drain_m": 90, "drain_ratio": 0.2}}, "within the base"),
        ({"uplift": {"drain_m": 9}}, "go together"),
        ({"stability.sliding_case": "B"}, "bond: is required"),
        ({"stability.base_tension_m": 50}, "at most half"),
        ({"stress_points_m": [[0, 40]]}, "outside the dam"),
        ({"rich_csg": FINE | {"thickness_m": 50}}, "no room"),
        ({"protective_concrete": FINE | {"thickness_m": 20}}, "leaves no CSG"),
        ({"seepage_concrete": FINE | {"length_m": 3, "height_m": 9}}, "inside the dam"),
        ({"time_history": [{"name": "modal", "horizontal": "a"}]}, "already in use"),
        ({"time_history": [{"name": "a", "horizontal": "a"}]}, "damping: is required"),
    ],
)
def test_bad_keys_are_refused_on_loading(tmp_path, dam_data, changes, expected):
    assert expected in problem(tmp_path, dam_data(changes))
