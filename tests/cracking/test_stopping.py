"""A run that cannot finish keeps what it had."""

import psutil
import pytest

import suimon
from suimon._messages import say
from suimon.codes.dam._clauses import THROUGH_CRACK
from suimon.model import SofteningResponse
from suimon.results._check import compare
from suimon.results._results import Case
from suimon.results._unfinished import unfinished_case
from suimon.solvers._progress import listening
from suimon.solvers._session import Session
from suimon.structures.dam._checks.cracking.comparison import over_scales
from suimon.structures.dam._checks.cracking.run import Countdown
from suimon_opensees import _softening_driver
from suimon_opensees._loader import import_opensees
from suimon_opensees._plugin import OpenSees
from suimon_opensees._softening_reading import record_softening


def test_a_run_that_stops_converging_is_reported_as_far_as_it_came(crack_koyna, monkeypatch):
    """The real engine, in this process, is allowed one iteration and no halving."""
    ask = OpenSees._ask

    def in_this_process(self, request, time_limit_s, listen=None):
        if listen is None:
            return ask(self, request, time_limit_s)
        for part in record_softening(import_opensees(), **request[2]):
            listen(part)
        return None

    monkeypatch.setattr(OpenSees, "_ask", in_this_process)
    monkeypatch.setattr(_softening_driver, "ITERATIONS", 1)
    monkeypatch.setattr(_softening_driver, "MOST_HALVINGS", 0)
    case = crack_koyna().structures[0].case("quake/x1")
    assert "no convergence" in case.check("analysis").cause.en
    assert 0.1 < case.values["time_reached_s"] == case.series["history"]["time_s"][-1] < 1.2
    assert case.values["crest_disp_max_mm"] > 1
    assert (case.verdict, case.values["through_crack"]) == ("INCOMPLETE", "undecided")
    assert "OK" not in [check.verdict for check in case.checks]


@pytest.mark.parametrize(("mishap", "cause"), [("kill", "crashed"), ("suspend", "time limit")])
def test_a_crash_or_a_hang_keeps_the_steps_so_far(pulled, monkeypatch, mishap, cause):
    session, job = Session("opensees", 120), pulled([0.0] + [1e-4] * 100_000)
    session.solve(pulled([0.0, 1e-4]), SofteningResponse)
    child = psutil.Process(session._solvers["opensees"]._child._process.pid)
    if mishap == "suspend":
        monkeypatch.setattr(session, "_time_limit_s", 5.0)
        job = pulled([0.0] + [1e-4] * 20_000)
    with listening(lambda share: getattr(child, mishap)()):
        response = session.solve(job, SofteningResponse)
    session.close()
    assert cause in response.stopped
    assert response.gauges[1, 0] == pytest.approx(0.5e-6, rel=1e-3)


def test_a_crash_before_the_motion_reaches_the_base_still_gives_a_report(crack_koyna, tmp_path):
    rock = {"material": "concrete", "depth_m": 52, "margin_m": 52, "mesh_size_m": 20}
    changes = {"dam.0.foundation": rock, "dam.0.mesh_size_m": 10, "dam.0.cracking.0.scales": [1, 2]}
    ask = OpenSees._ask

    def killed_at_first_word(self, request, time_limit_s, listen=None):
        def hear(part):
            self._child._process.kill()
            listen(part)

        return ask(self, request, time_limit_s, listen and hear)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(OpenSees, "_ask", killed_at_first_word)
        results = crack_koyna(changes)
    for case in results.structures[0].cases[3:]:
        assert case.values["time_reached_s"] < 0
        assert "crashed" in case.check("analysis").cause.en
    assert results.structures[0].case("quake").verdict == "INCOMPLETE"
    suimon.write(results, tmp_path)


def test_one_stopped_scale_keeps_the_side_by_side_case_from_ok():
    passed = compare(
        "dam_through_crack", 1, 1.01, "m", THROUGH_CRACK, "{a} ≤ {b}", {"a": 1, "b": 2}
    )
    cases = [
        Case(name="quake/x1", title=say("dam_cracking.linear"), checks=[passed]),
        unfinished_case("quake/x2", say("dam_cracking.linear"), say("dam.no_start")),
    ]
    assert over_scales("quake", cases[:1]).verdict == "OK"
    assert over_scales("quake", cases).verdict == "INCOMPLETE"


def test_the_time_left_follows_the_recent_pace():
    lines, now = [], [0.0]
    countdown = Countdown("quake", lines.append, lambda: now[0])
    for now[0], share in enumerate([0.0, 0.5, 0.51, 0.52, 0.53, 0.54]):
        countdown(share)
    assert lines == ["quake: 50 %, about 1 s left", "quake: 53 %, about 47 s left"]
