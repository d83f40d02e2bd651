import suimon


def ids(project, *given):
    return {each.id for each in suimon.run(project(*given)).cautions}


def test_a_gate_that_is_never_shaken(project):
    assert ids(project, {"time_history": []}) == {"spillway_no_earthquake", "motion_not_used"}


def test_a_motion_under_the_lower_bound(project):
    """The burst's peak is 300 gal, and the bound's least is 300 gal."""
    assert "weak_motion" in ids(project, {"time_history.0.scale": 0.1})
    assert "weak_motion" not in ids(project, {"time_history.0.scale": 3.0})
