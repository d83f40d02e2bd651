import meshio
import numpy as np
import pytest

import suimon
from suimon.structures.dam._kind import files
from support import ROOT, command


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("csg")
    done = command("run", ROOT / "examples" / "csg-dam.toml", "--out", folder, "--lang", "ja")
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


@pytest.mark.long
def test_the_report_is_in_both_languages(example, tmp_path):
    japanese = (example / "report.html").read_text("utf-8")
    assert all(word in japanese for word in ("富配合CSG", "局所滑動安全率", "主応力履歴"))
    suimon.write(suimon.read_results(example), tmp_path)
    english = (tmp_path / "report.html").read_text("utf-8")
    assert all(word in english for word in ("Rich CSG", "Local sliding factor", "Stress paths"))


@pytest.mark.long
def test_vtu_holds_the_section_and_its_fields(example, tmp_path):
    result = suimon.read_results(example).structures[0]
    grids = []
    for name, content in files(result).items():
        (tmp_path / name).write_bytes(content)
        grids.append(meshio.read(tmp_path / name))
    modal, static, shaken, *_ = grids
    x, y, _ = shaken.points[shaken.cells_dict["quad"]].T
    assert (x * np.roll(y, -1, 0) - y * np.roll(x, -1, 0)).sum() / 2 == pytest.approx(2400)
    assert np.abs(modal.point_data["mode_1"]).max() == 1
    assert static.point_data["displacement_mm"].shape == static.points.shape
    expected = result.case("lower-bound").series["elements"]["sigma1_MPa"]
    assert shaken.cell_data["sigma1_MPa"][0].tolist() == expected


def test_a_dam_with_nothing_to_check_has_a_report(dam_data, tmp_path):
    suimon.write(suimon.run(suimon.Project.model_validate(dam_data())), tmp_path)
    assert "not checked: strength, overturning, sliding" in (tmp_path / "report.html").read_text(
        "utf-8"
    )
