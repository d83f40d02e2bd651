"""One element against its curve, and the audit against answers that break it."""

import dataclasses
from itertools import islice

import numpy as np
import pytest

from suimon.codes.dam._softening import csg_curve, quarter_point_curve
from suimon.model import Softening, SofteningResponse
from suimon.solvers import SolverError
from suimon.solvers._audit import audit
from suimon.solvers._session import Session
from suimon_opensees._loader import import_opensees
from suimon_opensees._softening import plan_softening
from suimon_opensees._softening_driver import shake_softening
from suimon_opensees._softening_points import GaussPoints

# (curve, modulus, area in kN/m by hand, sizes). Equation 8 encloses 17/30 GF, and its slope 1/48.
MATERIALS = {
    "concrete": (quarter_point_curve(2400.0, 0.2), 25e6, 0.2, (0.1, 0.4, 0.8)),
    "csg": (csg_curve(770.0, 0.105, 0.25), 2e6, 0.105 * (17 / 30 + 1 / 48), (0.02, 0.05, 0.09)),
}
FASTER_AND_FASTER = np.linspace(0, 1, 301) ** 2 * 7e-4


@pytest.mark.parametrize("plane", ["strain", "stress"])
@pytest.mark.parametrize("material", MATERIALS)
def test_it_dissipates_the_area_under_its_curve_at_three_sizes(opensees, pulled, material, plane):
    curve, modulus, area, sizes = MATERIALS[material]
    for size in sizes:
        job = pulled(FASTER_AND_FASTER, size, curve, modulus, plane)
        response = opensees.solve(job, SofteningResponse)
        moved, stress, _ = response.gauges.T
        assert np.trapezoid(stress, moved) == pytest.approx(area, rel=0.02)
        assert stress.max() == pytest.approx(curve[1][0], rel=0.03)
        assert response.crack_widths[0] == pytest.approx(moved[-1], rel=0.01)


def test_held_at_its_sides_it_dissipates_a_little_less(opensees, pulled):
    """It is stiffer, 1.2 E for 16/15 E, and Lubliner's measure is 0.971 σ1 for 0.992 σ1."""
    moved, stress, _ = opensees.solve(
        pulled(FASTER_AND_FASTER, held=True), SofteningResponse
    ).gauges.T
    assert np.trapezoid(stress, moved) == pytest.approx(
        0.2 * 16 / 15 / 1.2 * (0.992 / 0.971) ** 2, rel=0.01
    )


def test_the_initial_stress_counts_towards_the_strength(opensees, pulled):
    for plane in ("strain", "stress"):
        job = pulled(FASTER_AND_FASTER, plane=plane, initial=1500.0)
        stress = opensees.solve(job, SofteningResponse).gauges[:, 1]
        assert (stress.max(), stress[-1]) == pytest.approx((900, -1500), abs=20)


def test_an_initial_stress_beyond_the_strength_cracks_at_once(opensees, pulled):
    response = opensees.solve(pulled([0.0] * 5, initial=3000.0), SofteningResponse)
    assert response.softened_at[0] == 1
    assert 3000 + response.gauges[-1, 1] < 2400


def test_confined_compression_stays_elastic(pulled):
    """The material's measure of compression passes through zero, where it has a flaw."""
    job = pulled([0.0] + [1e-6] * 100, held=True)
    model = dataclasses.replace(job.model, initial_stresses=np.array([(-600.0, -120.0, 0.0)]))
    plan, ops = plan_softening(model, job.analysis), import_opensees()
    for _ in islice(shake_softening(ops, **plan), 1, None):
        elastic = -600 + 30e6 * ops.nodeDisp(1, 1) / 0.4
        assert ops.eleResponse(0, "stresses")[0] == pytest.approx(elastic, rel=1e-6)


@pytest.mark.parametrize(
    ("major", "minor", "cracks"),
    [
        (1100, -9000, False),
        (10, -20_000, False),
        (-6000, -60_000, False),
        (0, -60_000, False),
        (1700, -9000, True),
        (2450, 0, True),
    ],
)
def test_it_is_elastic_until_tension_and_a_tenth_of_compression_reach_ft(
    pulled, major, minor, cracks
):
    """The engine's own stress, in a material that is there from the start. ft is 2,400."""
    job, given = pulled([0.0] * 3, held=True), np.array([(major, minor, 0.0)])
    model, ops = dataclasses.replace(job.model, initial_stresses=given), import_opensees()
    list(shake_softening(ops, **plan_softening(model, job.analysis)))
    lost = np.abs(ops.eleResponse(0, "stresses")[:3] - given).max()
    assert (lost > 0.1) == cracks
    # By this forecast the plugin brings the material in, and looks for cracks.
    assert major <= 0 or (GaussPoints(model).demands(np.zeros((4, 2))).max() > 1) == cracks


def test_damping_carries_nothing_across_an_open_crack_which_bears_when_shut(opensees, pulled):
    job = pulled(np.repeat([0, 1e-3, -1e-3], [1, 100, 104]), beta=0.003, held=True)
    response = opensees.solve(job, SofteningResponse)
    moved, stress, viscous = response.gauges.T
    modulus = 25e6 * 0.75 / (1.25 * 0.5)
    assert viscous[2] == pytest.approx(0.003 * modulus * 1e-3 / 0.4, rel=0.05)
    assert np.abs([stress[50:190], viscous[50:190]]).max() < 0.1
    # What the element holds back shows in the dashpot, whatever the plugin says of its stresses.
    assert 2e10 * abs(1e-3 - (moved[90] - moved[89]) / 0.01) < 0.1
    assert moved[-1] < 0
    assert stress[-1] == pytest.approx(modulus * moved[-1] / 0.4, rel=0.02)


def test_an_element_that_would_snap_back_is_refused_with_the_size_needed(opensees, pulled):
    assert "under 0.868 m" in opensees.refusal(pulled(FASTER_AND_FASTER, size=0.9))


def test_scipy_refuses_it_by_name(pulled):
    assert "SofteningSolid" in Session("scipy", 60).refusal(pulled(FASTER_AND_FASTER))


@pytest.mark.parametrize(
    ("widths", "stresses"),
    [((0, 1), (1, 0.5)), ((1, 2), (1, 0)), ((0, 0, 1), (3, 2, 0)), ((0, 1, 2), (1, 2, 0))],
)
def test_a_curve_must_fall_from_its_peak_to_nothing(widths, stresses):
    with pytest.raises(ValueError, match="softening curve"):
        Softening(widths=widths, stresses=stresses)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda r, last: dataclasses.replace(r, gauges=r.gauges[:200]), "200 states of 301"),
        (lambda r, last: last.stresses.__iadd__((600, 0, 0)), "more tension than"),
        (lambda r, last: last.crack_widths.fill(0), "widths disagree"),
        (lambda r, last: (last.crack_widths.fill(0), r.softened_at.fill(-1)), "do not follow"),
        (lambda r, last: last.velocities.__imul__(1.1), "do not balance"),
        (lambda r, last: r.gauges.__imul__(1.1), "gauge 0 disagrees"),
        (lambda r, last: r.envelopes.major.values.fill(3000), "more than its tensile strength"),
        (lambda r, last: last.stress_rates.fill(np.nan), "NaN"),
    ],
)
def test_the_audit_sees_a_wrong_answer(opensees, pulled, spoil, cause):
    job = pulled(FASTER_AND_FASTER)
    response = opensees.solve(job, SofteningResponse)
    spoilt = spoil(response, response.snapshots[300])
    with pytest.raises(SolverError, match=cause):
        audit(job, spoilt if isinstance(spoilt, SofteningResponse) else response)
