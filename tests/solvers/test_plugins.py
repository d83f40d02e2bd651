"""Solvers that misbehave, installed through real entry points."""

import json
import sys

import pytest

import suimon
from support import case_data, command, project_of, write_project

PLUGIN = """
import dataclasses
from suimon.model import PushOver
from suimon.solvers import hookimpl
from suimon_opensees._plugin import OpenSees

class Faulty(OpenSees):
    def solve(self, job, time_limit_s):
        response = super().solve(job, time_limit_s)
        if isinstance(job.analysis, PushOver) and {when}:
            {fault}
        return response

@hookimpl
def {hook}():
    return Faulty()
"""


def install(folder, fault="pass", when="True", hook="suimon_solver", source=None):
    (folder / "faulty_solver.py").write_text(
        source or PLUGIN.format(fault=fault, when=when, hook=hook)
    )
    info = folder / "faulty-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: faulty\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[suimon]\nfaulty = faulty_solver\n")
    return {"PYTHONPATH": str(folder)}


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("raise ZeroDivisionError('oops')", "ZeroDivisionError: oops"),
        ("raise SystemExit(0)", "SystemExit"),
        ("return None", "answered PushOver with NoneType"),
        ("response.hinge_rotations[9] = float('nan')", "NaN"),
        ("response.load_factors[:] *= 1.5", "reactions miss"),
        ("response.reactions[:, 1] *= 0.99", "reactions miss"),
        ("response.displacements[:] *= 2", "did not pass through"),
        ("response.hinge_forces[:] *= 1.1", "more than its strength"),
        ("return dataclasses.replace(response, load_factors=response.load_factors[:9])", "shape"),
    ],
)
def test_nonsense_is_incomplete_with_its_cause(tmp_path, monkeypatch, fault, cause):
    install(tmp_path, fault)
    monkeypatch.syspath_prepend(tmp_path)
    sys.modules.pop("faulty_solver", None)
    result = suimon.run(project_of("column"), solver="faulty").structures[0]
    assert result.case("along/L1").verdict == "OK"
    assert result.verdict == "INCOMPLETE"
    assert cause in result.case("along/L2-1").check("analysis").cause.en


def test_a_killed_solver_leaves_the_other_structures_to_finish(tmp_path):
    kill = "self._child._process.kill(); super().solve(job, time_limit_s)"
    env = install(tmp_path, kill, when="len(job.model.hinges) > 1")
    data = case_data("portal")
    data["pier"] += case_data("column")["pier"]
    file, out = write_project(tmp_path, data), tmp_path / "out"
    done = command("run", file, "--out", out, "--solver", "faulty", env=env)
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    assert done.returncode == 3
    assert [s["verdict"] for s in results["structures"]] == ["INCOMPLETE", "OK"]
    assert "crashed" in done.stdout
    assert "crashed" in (out / "report.html").read_text(encoding="utf-8")
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("how", "cause"),
    [({"source": "import not_there"}, "not_there"), ({"hook": "suimon_solvr"}, "suimon_solvr")],
)
def test_doctor_names_a_broken_plugin_and_the_others_work(tmp_path, how, cause):
    done = command("doctor", env=install(tmp_path, **how))
    assert done.returncode == 0
    assert any("faulty" in line and cause in line for line in done.stdout.splitlines())
    assert ": works" in done.stdout


def test_doctor_says_why_opensees_does_not_load(tmp_path):
    (tmp_path / "openseespy.py").write_text("raise OSError('wrong ELF class')")
    done = command("doctor", env={"PYTHONPATH": str(tmp_path)})
    assert done.returncode == 3
    assert "wrong ELF class" in done.stdout
