"""The series from which the workbench draws a push-over."""

import pytest

from suimon.results._results import leaves


def test_a_portal_sways_by_the_curves_displacement_and_stays_on_its_base(portal):
    part = next(leaves(portal.case("across/L2-2")))
    outline, states = part.series["outline"], part.series["deformed"]
    for point, height in enumerate(outline["y_m"]):
        sway = [abs(value) for value in states.get(f"x{point}_mm", [0])]
        if height == 0:
            assert max(sway) == 0
        elif height == max(outline["y_m"]):
            assert sway[-1] == pytest.approx(states["delta_mm"][-1], rel=0.02)
    assert states["delta_mm"][-1] == pytest.approx(part.series["push_over"]["delta_mm"][-1])
    for hinge in part.tables["hinges"]:
        first = next(k for k, count in enumerate(states["hinges"]) if count >= hinge["order"])
        assert states["delta_mm"][first] == pytest.approx(hinge["delta_mm"], rel=1e-5)
