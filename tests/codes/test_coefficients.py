import itertools

import pytest

from suimon.codes.river import _capacity as method
from suimon.codes.river._coefficients import (
    inner_floor,
    level1_coefficient,
    level2_coefficient,
    regional_factor,
    round_half_up,
    standard_curve,
)


@pytest.mark.parametrize(
    ("level", "ground", "edition"),
    list(itertools.product(("L1", "L2-1", "L2-2"), ("I", "II", "III"), ("R2", "H24"))),
)
def test_branches_meet_the_plateau(level, ground, edition):
    curve = standard_curve(level, ground, edition)
    corners = [curve.end + 1e-9] + ([curve.start - 1e-9] if curve.start else [])
    for period in corners:
        assert curve.branch(period).exponent != 0
        # The tables print three digits.
        assert curve(period) == pytest.approx(curve.plateau, rel=0.005)


@pytest.mark.parametrize(
    ("level", "ground", "period", "expected"),
    [
        ("L1", "I", 0.01, 0.16),
        ("L1", "III", 0.216, 0.258),
        ("L1", "II", 8.0, 0.0745),
        ("L2-1", "I", 0.125, 1.29),
        ("L2-1", "III", 8.0, 0.375),
        ("L2-2", "I", 0.5, 2.0),
        ("L2-2", "II", 0.125, 0.805),
        ("L2-2", "III", 8.0, 2.57 / 16),
    ],
)
def test_values_at_perfect_cubes(level, ground, period, expected):
    assert standard_curve(level, ground, "R2")(period) == pytest.approx(expected)


def test_regional_factors_of_check_sheet_item_5():
    printed = {
        "A1": (1.0, 1.2, 1.0),
        "A2": (1.0, 1.0, 1.0),
        "B1": (0.85, 1.2, 0.85),
        "B2": (0.85, 1.0, 0.85),
        "C": (0.7, 0.8, 0.7),
    }
    for region, factors in printed.items():
        assert tuple(regional_factor(k, region, "R2") for k in ("L1", "L2-1", "L2-2")) == factors
        assert regional_factor("L2-1", region, "H24") == factors[0]


@pytest.mark.parametrize(
    ("value", "rounded"), [(0.125, 0.13), (0.85 * 0.3, 0.26), (0.7 * 0.25, 0.18), (0.12499, 0.12)]
)
def test_halves_round_up(value, rounded):
    assert round_half_up(value) == rounded


def test_floors():
    assert level1_coefficient(0.12, 0.7) == 0.1
    assert level2_coefficient(0.3, 0.7, 1.0, inner_floor("L2-2", "R2")) == 0.6
    assert level2_coefficient(0.3, 0.7, 0.8, inner_floor("L2-2", "R2")) == 0.48
    assert level2_coefficient(0.3, 0.8, 1.0, inner_floor("L2-1", "R2")) == 0.4
    assert level2_coefficient(1.75, 0.85, 0.1, 0.6) == 0.34
    assert level2_coefficient(1.3, 1.2, 0.2, 0.4) == 0.48


@pytest.mark.parametrize(
    ("pu", "mode", "pa"),
    [
        (100, "flexure", 100),
        (101, "flexure-shear", 101),
        (120, "flexure-shear", 120),
        (121, "shear", 120),
    ],
)
def test_failure_mode_boundaries(pu, mode, pa):
    assert method.failure_mode(pu, 100, 120) == mode
    assert method.lateral_capacity(mode, pu, 120) == pa


def test_an_elastic_pier_has_no_residual():
    assert method.residual_displacement(method.response_ductility(50, 100), 0.02) == 0
