"""Stresses against closed forms in N and mm, and every way to fail."""

import math

import pytest
from scipy.integrate import quad

P = 0.01962
W = 1000 * P
INERTIA = (150 * 300**3 - 143.5 * 282**3) / 12
CHANNEL = {"spacing_mm": 500, "shape": "channel", "depth_mm": 100, "web_mm": 5}
CHANNEL |= {"width_mm": 50, "flange_mm": 7.5}
REVERSED = {"water.normal": {"front_m": 13.0, "back_m": 15.0}}


def test_uniform_pressure(leaf):
    skin = 49.9 * 500**2 * P / (100 * 12**2)
    bending, shear = W * 3000**2 / 8 / (INERTIA / 150), W * 1500 / (282 * 6.5)
    # The stiffener's trapezoid is a uniform load less two triangles at the ends.
    stiffener = 500 * P * (1000**2 / 8 - 250**2 / 6)
    expected = {
        "skin_stress": skin,
        "skin_combined": math.sqrt(skin**2 + bending**2 + skin * bending),
        "girder_bending": bending,
        "girder_shear": shear,
        "girder_combined": math.hypot(bending * 141 / 150, math.sqrt(3) * shear),
        "girder_buckling": bending,
        "girder_deflection": 5 * W * 3000**4 / (384 * 2e5 * INERTIA),
        "stiffener_bending": stiffener / (12 * 100**2 / 6),
        "stiffener_shear": 1.5 * 500 * P * 375 / 1200,
    }
    assert {c.id: c.demand for c in leaf().case("normal").checks} == pytest.approx(expected)


def test_a_load_between_the_seals_by_virtual_work(leaf):
    def moment(x):
        return W * 1000 * x - W * max(x - 500, 0) ** 2 / 2

    case = leaf({"loaded_width_m": 2.0}).case("normal")
    sag = 2 * quad(lambda x: moment(x) * x / 2, 0, 1500, points=[500])[0] / (2e5 * INERTIA)
    assert case.check("girder_deflection").demand == pytest.approx(sag)
    assert case.check("girder_bending").demand == pytest.approx(moment(1500) * 150 / INERTIA)


def test_corrosion_takes_both_faces(leaf):
    result = leaf({"corrosion_mm": 1.0, "skin.corrosion_mm": 0.5})
    net = (148 * 298**3 - 143.5 * 284**3) / 12
    assert result.tables["leaf_sections"][0]["profile_I_cm4"] == pytest.approx(net / 1e4)
    assert result.tables["leaf"][0]["skin_t_mm"] == pytest.approx(11)


def test_effective_skin_by_parallel_axes(leaf):
    row = leaf({"girder.0.skin_width_mm": 400}).tables["leaf_sections"][0]
    girder, skin = 2 * 150 * 9 + 282 * 6.5, 400 * 12
    inertia = INERTIA + 400 * 12**3 / 12 + girder * skin / (girder + skin) * 156**2
    shift = 156 * skin / (girder + skin)
    assert row["free_Z_cm3"] == pytest.approx(inertia / (150 + shift) / 1e3)
    assert row["skin_Z_cm3"] == pytest.approx(inertia / (162 - shift) / 1e3)


def test_skin_beyond_the_last_girder_is_a_cantilever(leaf):
    check = leaf({"girder.0.heights_m": [0.0, 0.8, 1.6]}).case("normal").check("skin_stress")
    assert check.demand == pytest.approx(P * 400**2 / 2 / (12**2 / 6))


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, 120),
        (REVERSED, 120 - 1.1 * (2 * 20 - 9)),
        ({"skin.side": "back"}, 120 - 1.1 * (2 * 20 - 9)),
        (REVERSED | {"girder.0.unbraced_m": 0.6}, 120),
        (REVERSED | {"steel": "SM490"}, 160 - 1.6 * (2 * 20 - 8)),
        (REVERSED | {"allowable.SM400.bending_MPa": 60}, (120 - 1.1 * 31) / 2),
        (REVERSED | {"allowable.SM400.bending_MPa": 140}, 120 - 1.1 * 31),
        (REVERSED | {"steel": "SUS304", "girder.0.buckling_MPa": 55}, 55),
    ],
)
def test_only_a_free_flange_loses_strength(leaf, changes, limit):
    assert leaf(changes).case("normal").check("girder_buckling").limit == pytest.approx(limit)


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        ("skin_stress", {"skin.thickness_mm": 4}),
        ("skin_combined", {"skin.thickness_mm": 4.7}),
        ("girder_bending", {"span_m": 5.0}),
        ("girder_shear", {"girder.0.web_mm": 1.4}),
        ("girder_combined", {"girder.0.web_mm": 1.4}),
        ("girder_buckling", REVERSED | {"span_m": 4.0}),
        ("girder_deflection", {"span_m": 4.4}),
        ("stiffener_bending", {"stiffener.depth_mm": 60}),
        ("stiffener_shear", {"stiffener": CHANNEL | {"web_mm": 1, "depth_mm": 60}}),
        (
            "stiffener_buckling",
            REVERSED | {"stiffener": CHANNEL | {"width_mm": 34, "flange_mm": 3}},
        ),
    ],
)
def test_each_check_can_fail(leaf, id, changes):
    result = leaf(changes)
    assert result.case("normal").check(id).verdict == "NG"
    assert result.verdict != "OK"


@pytest.mark.parametrize(
    ("id", "changes", "key"),
    [
        ("skin_stress", {"skin.thickness_mm": 41}, "allowable.SM400.bending_MPa"),
        ("girder_shear", {"girder.0.flange_mm": 41}, "allowable.SM400.shear_MPa"),
        ("girder_deflection", {"steel": "SM570"}, "allowable.SM570.E_MPa"),
        ("girder_buckling", REVERSED | {"steel": "SUS304"}, "girder[0].buckling_MPa"),
        ("girder_buckling", REVERSED | {"girder.0.width_mm": 99}, "girder[0].buckling_MPa"),
    ],
)
def test_a_missing_value_is_incomplete_and_named(leaf, id, changes, key):
    check = leaf(changes | {"weight_kN": 30}).case("normal").check(id)
    assert check.verdict == "INCOMPLETE"
    assert key in check.cause.en


def test_a_grade_of_the_users_own(leaf):
    values = {"bending_MPa": 190, "shear_MPa": 110, "E_MPa": 1e5}
    case = leaf({"girder.0.steel": "sm570", "allowable.sm570": values}).case("normal")
    limits = [case.check(id).limit for id in ("skin_stress", "girder_bending", "girder_shear")]
    assert limits == pytest.approx([120, 190, 110])
    sag = 5 * W * 3000**4 / (384 * 1e5 * INERTIA)
    assert case.check("girder_deflection").demand == pytest.approx(sag)


def test_the_seismic_deflection_limit_leaves_the_static_one(leaf):
    result = leaf({"method.seismic_deflection_ratio": 500})
    limits = [result.case(name).check("girder_deflection").limit for name in ("normal", "L2-1")]
    assert limits == pytest.approx([3000 / 800, 3000 / 500])
    assert any("`method.seismic_deflection_ratio` = 500" in note.en for note in result.notes)
