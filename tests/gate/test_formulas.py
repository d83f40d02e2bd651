import math

import pytest

from suimon._units import MM, MPA
from suimon.codes.gate._allowable import combined_stress
from suimon.codes.gate._buckling import FLANGES, STRUTS, web_factor
from suimon.codes.gate._skin_plate import panel_factor, plate_stress


def test_published_skin_plate_sheet():
    stress = plate_stress(panel_factor(4.0), 87 * MM, 0.0407 * MPA, 4 * MM)
    assert stress / MPA == pytest.approx(9.63, abs=0.005)


@pytest.mark.parametrize(
    ("aspect", "moment"),
    [(1.0, 0.0513), (1.2, 0.0639), (1.4, 0.0726), (1.5, 0.0757), (2.0, 0.0829), (50, 1 / 12)],
)
def test_panel_factor_against_timoshenkos_clamped_plate(aspect, moment):
    assert panel_factor(aspect) == pytest.approx(600 * moment, rel=0.004)


@pytest.mark.parametrize("grade", STRUTS)
def test_strut_branches_meet_and_stay_below_euler(grade):
    curve = STRUTS[grade]
    assert curve(curve.end) == pytest.approx(curve(curve.end + 1e-9), rel=0.01)
    for slenderness in (60, 100, 200):
        assert curve(slenderness) < math.pi**2 * 2e5 * MPA / slenderness**2 / 1.9


def test_buckling_values():
    assert [STRUTS["SS400"](x) / MPA for x in (10, 60, 150)] == pytest.approx(
        [120, 90, 34.247], 1e-4
    )
    assert [STRUTS["SM490"](x) / MPA for x in (15, 65, 100)] == pytest.approx(
        [160, 104, 66.667], 1e-4
    )
    assert [FLANGES["SM400"](x) / MPA for x in (5, 49)] == pytest.approx([120, 76])
    assert [FLANGES["SM490"](x) / MPA for x in (8, 48)] == pytest.approx([160, 96])
    assert (web_factor(1.0, 1.0), web_factor(24.0, 2.0)) == (2, 3)


def test_combined_stress_does_not_depend_on_the_axes():
    # (80, 20, τ 40) has the principal stresses 100 and 0.
    assert combined_stress(80, 20, 40) == pytest.approx(100)
    assert combined_stress(50, -50, 0) == pytest.approx(combined_stress(0, 0, 50))
