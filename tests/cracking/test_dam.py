"""A coarse Koyna dam, from the project file to the verdict."""

import subprocess
import sys

import numpy as np
import pytest

import suimon
from suimon.structures.dam._model.fields import field_of
from suimon_opensees._loader import import_opensees
from suimon_opensees._softening import plan_softening
from suimon_opensees._softening_driver import shake_softening
from support import assert_working_is_true, command, write_project

SCALES = "dam.0.cracking.0.scales"
CHECKED = "crest_disp_max_mm", "sigma3_min_MPa", "sliding_factor_min"


@pytest.fixture(scope="module")
def results(crack_koyna):
    return crack_koyna({SCALES: [0.05, 1]})


@pytest.fixture(scope="module")
def strong(results):
    return results.structures[0].case("quake/x1")


def assert_linear(case):
    assert case.values["softened_area_m2"] == 0
    for key in (*CHECKED, "crest_acc_max_gal", "sigma1_max_MPa", "base_tension_m"):
        assert case.values[key] == pytest.approx(case.values[f"linear_{key}"], rel=2e-4)


def test_weak_shaking_gives_the_linear_result(results):
    weak = results.structures[0].case("quake/x0.05")
    assert_linear(weak)
    assert weak.check("dam_through_crack").verdict == "OK"
    assert weak.values["intact_length_m"] == pytest.approx(14.8)


def test_weak_shaking_is_linear_even_with_every_element_able_to_soften(koyna, results):
    """The plugin keeps elastic elements under weak shaking, so alone it tests no material."""
    project = suimon.Project.model_validate(koyna({SCALES: [0.05]}))
    job, ops = suimon.prepare(project, "quake/x0.05"), import_opensees()
    crest = job.analysis.shaking.gauges[0].displacements
    moved = [
        1000 * sum(weight * ops.nodeDisp(node, axis + 1) for node, axis, weight in crest)
        for _ in shake_softening(ops, **plan_softening(job.model, job.analysis))
    ]
    linear = results.structures[0].case("quake/x0.05").series["linear"]["crest_disp_mm"]
    assert moved == pytest.approx(linear, abs=1e-3 * max(linear))


def test_it_cracks_at_the_heel_and_at_the_change_of_slope(strong):
    field = field_of(strong)
    cracked = field.nodes[field.elements[field.in_elements["crack_width_mm"] > 0]]
    for place in ((0, 0), (19.3, 66.5)):
        assert np.abs(cracked - place).sum(axis=2).min() < 1e-6
    assert len(cracked) < len(field.elements) / 4
    assert strong.check("dam_through_crack").verdict == "NG"
    assert strong.values["linear_tension_ratio"] > 1
    made = [check for check in strong.checks if check.cause is None]
    assert_working_is_true([strong.model_copy(update={"checks": made})])


def test_halving_the_step_changes_little(crack_koyna):
    """Short of a crack right through, after which the head rocks and small causes tell."""
    whole, half = (
        crack_koyna({"dam.0.cracking.0.substeps": n, SCALES: [0.55]}).structures[0].cases[-1]
        for n in (1, 2)
    )
    assert whole.values["softened_area_m2"] > 0
    assert whole.values["through_crack"] == half.values["through_crack"] != "yes"
    for key in CHECKED:
        assert half.values[key] == pytest.approx(whole.values[key], rel=0.05)


def test_the_bond_is_lost_where_and_when_the_base_softens(strong):
    field, sliding = field_of(strong), strong.series["sliding"]
    corners = field.nodes[field.elements]
    on_base = corners[:, :, 1] == 0
    bonded, times = np.full(len(sliding["time_s"]), 70.0), np.array(sliding["time_s"])
    for k in np.flatnonzero((on_base.sum(axis=1) == 2) & (field.in_elements["crack_state"] > 0)):
        bonded -= np.ptp(corners[k, on_base[k], 0]) * (
            times >= field.in_elements["softened_at_s"][k]
        )
    assert bonded[0] == 70 > bonded[-1]
    assert sliding["bonded_m"] == pytest.approx(bonded, abs=1e-4)
    by_hand = (np.array(sliding["V_less_uplift_kN_m"]) + 2000 * bonded) / np.abs(sliding["H_kN_m"])
    assert strong.values["sliding_factor_min"] == pytest.approx(by_hand.min(), rel=1e-5)


def test_the_scales_stand_side_by_side_in_both_languages(results, tmp_path):
    dam = results.structures[0]
    assert dam.case("quake").verdict == dam.case("quake/x1").verdict
    assert "not checked: the reversed motion" in dam.case("quake").title.en
    assert [row["dam_run"] for row in dam.case("quake").tables["dam_by_scale"]] == [
        "quake/x0.05",
        "quake/x1",
    ]
    suimon.write(results, tmp_path, lang="ja")
    assert "仮想ひび割れ幅の最大値" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert any(b"crack_width_mm" in path.read_bytes() for path in tmp_path.rglob("*.vtu"))


def test_too_large_an_element_matters_once_it_softens(crack_koyna):
    changes = {"material.concrete.fracture_energy_N_m": 250, SCALES: [0.05, 0.7]}
    dam = crack_koyna(changes).structures[0]
    assert "dam_snap_back" not in [check.id for check in dam.case("quake/x0.05").checks]
    assert any("snap-back" in note.en for note in dam.case("quake/x0.05").notes)
    # E GF / ft² is 0.922 m.
    check = dam.case("quake/x0.7").check("dam_snap_back")
    assert check.verdict == "INCOMPLETE"
    assert "0.91 m or less" in check.cause.en
    assert "OK" not in [check.verdict for check in dam.case("quake/x0.7").checks]


def test_on_rock_weak_shaking_gives_the_linear_result(crack_koyna):
    rock = {"material": "concrete", "depth_m": 52, "margin_m": 52, "mesh_size_m": 20}
    changes = {"dam.0.foundation": rock, "dam.0.mesh_size_m": 10, SCALES: [0.05]}
    case = crack_koyna(changes).structures[0].case("quake/x0.05")
    assert_linear(case)
    assert case.values["base_pga_gal"] == pytest.approx(9, rel=0.05)


def test_the_exported_script_gives_the_same_movement(koyna, strong, tmp_path):
    """In the script every element can crack from the start, so this tests replacing them too."""
    project, script = write_project(tmp_path, koyna()), tmp_path / "quake.py"
    done = command("export", project, "--case", "quake/x1", "--out", script)
    assert done.returncode == 0, done.stderr
    assert "import suimon" not in script.read_text(encoding="utf-8").replace("from", "import")
    printed = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    moved = np.loadtxt(printed.stdout.splitlines()[1:122], delimiter=",")[:, 1::2].sum(axis=1)
    ours = np.array(strong.series["history"]["crest_disp_mm"])
    assert np.abs(moved - ours).max() < 0.01 * np.abs(ours).max()


def test_a_linear_solver_leaves_it_incomplete(crack_koyna):
    case = crack_koyna(solver="scipy").structures[0].case("quake/x1")
    assert "does not support SofteningShaking" in case.check("analysis").cause.en
