"""Expected values are the published tables, or arithmetic done apart from the code."""

import pytest

from suimon.codes.road_bridge import _ground_type as ground
from suimon.codes.road_bridge import _liquefaction as fl
from suimon.codes.road_bridge import _reconsolidation as settling


@pytest.mark.parametrize(
    ("n", "cohesive", "vs"),
    [
        (0, True, 50),
        (0.99, False, 50),
        (1, True, 100),
        (8, True, 200),
        (27, False, 240),
        (27, True, 292.40),
        (750, False, 294.72),
    ],
)
def test_velocity(n, cohesive, vs):
    assert ground.shear_wave_velocity(n, cohesive) == pytest.approx(vs, abs=0.01)


@pytest.mark.parametrize(
    ("thickness", "expected"), [(4.999, "I"), (5, "II"), (14.999, "II"), (15, "III")]
)
def test_ground_type_boundaries(thickness, expected):
    assert ground.ground_type(ground.ground_period([(thickness / 10, 100)] * 10)) == expected


@pytest.mark.parametrize(
    ("depth", "water", "expected"),
    [
        (15, 10, None),
        (15, 10.01, "deep_water"),
        (2, 2, None),
        (1.99, 2, "above_water"),
        (20, 2, None),
        (20.01, 2, "too_deep"),
    ],
)
def test_first_screening_condition(depth, water, expected):
    assert fl.position_exemption(depth, water) == expected


@pytest.mark.parametrize(
    ("fc", "ip", "d50", "d10", "expected"),
    [
        (35, 40, None, None, None),
        (35.1, 15, None, None, None),
        (35.1, 15.1, None, None, "plastic_fines"),
        (90, None, None, None, None),
        (0, None, 10, 1, None),
        (0, None, 10.1, 1, "coarse"),
        (0, None, 10, 1.01, "coarse"),
    ],
)
def test_second_and_third_screening_conditions(fc, ip, d50, d10, expected):
    assert fl.soil_exemption(True, fc, ip, d50, d10) == expected
    assert fl.soil_exemption(False, fc, ip, d50, d10) == "not_alluvial"


@pytest.mark.parametrize(
    ("fc", "d50", "h24", "h29"),
    [
        (9.9, None, 10, 10),
        (10, None, 10, 10),
        (28, 1.99, 14.6, 17.482),
        (40, None, 16 + 30 / 18, 22.47),
        (64, None, 25, 47.41),
        (28, 2, 10, 10),
        (28, 20, 6.4, 6.4),
    ],
)
def test_na_for_n1_of_ten(fc, d50, h24, h29):
    assert [fl.adjusted_n(10, fc, d50, m) for m in ("H24", "H29")] == pytest.approx([h24, h29])


@pytest.mark.parametrize(
    ("na", "h24", "h29"),
    [(0, 0, 0.09803), (6.8, 0.1764, 0.18989), (14, 0.25311, 0.25311), (30, 0.78994, 0.78994)],
)
def test_cyclic_strength(na, h24, h29):
    found = [fl.cyclic_strength(na, method) for method in ("H24", "H29")]
    assert found == pytest.approx([h24, h29], abs=1e-5)


@pytest.mark.parametrize(("rl", "cw"), [(0.1, 1), (0.11, 1.033), (0.4, 1.99), (0.401, 2)])
def test_cw(rl, cw):
    assert [fl.motion_factor(rl, x) for x in ("L1", "L2-1", "L2-2")] == pytest.approx([1, 1, cw])


@pytest.mark.parametrize(
    ("factors", "shallow", "deep"),
    [
        ((0, 1 / 3), (0, 1 / 6), 1 / 3),
        ((0.334, 2 / 3), (1 / 3, 2 / 3), 2 / 3),
        ((0.667, 1), (2 / 3, 1), 1),
        ((1.001,), (1, 1), 1),
    ],
)
def test_de_is_the_table_of_check_sheet_item_26(factors, shallow, deep):
    for factor in factors:
        assert tuple(fl.reduction_factor(factor, 10, r) for r in (0.3, 0.301)) == shallow
        assert {fl.reduction_factor(factor, x, r) for x in (10.01, 20) for r in (0.3, 1)} == {deep}


def test_pl_runs_from_0_to_100():
    assert fl.potential_share(0, 0, 30) == 100
    assert fl.potential_share(0.5, 10, 20) == 12.5
    assert fl.potential_share(1.2, 0, 20) == 0


def test_volumetric_strain():
    # At Dr = 0.5: Fα = 0.882, and 1.5 exp(−1.25) = 0.42976.
    assert settling.volumetric_strain(0.5, 0.5) == pytest.approx(0.42976 * 0.08, rel=1e-4)
    assert settling.volumetric_strain(1, 0.5) == pytest.approx(0.42976 * 0.035, rel=1e-4)
    assert settling.volumetric_strain(2, 0.5) == 0
    assert settling.peak_shear_strain(-1, 0.9) == pytest.approx(1.859 * 0.008)
    # Below Dr = 0.4, Fα stays at 0.952.
    assert settling.peak_shear_strain(1.5, 0.2) == pytest.approx(0.0175 * 0.048 / 0.548)


def test_relative_density():
    assert settling.relative_density(6.8, 98) == pytest.approx(0.42)
    assert settling.relative_density(50, 20) == 1
