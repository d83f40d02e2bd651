"""The workbench in FreeCAD's real window, under Xvfb."""

import shutil
import sys

import pytest

from support import ROOT


@pytest.mark.parametrize(
    ("steps", "language"),
    [
        ("model_run_and_read", "English"),
        ("draw_and_confirm", "Japanese"),
        ("open_the_example", "English"),
    ],
)
def test_in_the_window(home, tmp_path, steps, language):
    # An exception in a slot or an observer is only printed.
    assert "Traceback" not in home.call(f"window.{steps}", tmp_path, window=language)


def test_a_dams_contours(home, tmp_path):
    assert "Traceback" not in home.call("dam_window.contours", tmp_path, window="Japanese")


def test_as_an_add_on_without_an_engine_it_draws_and_offers_one(bare_home, tmp_path):
    add_on = bare_home.mod / "Suimon"
    shutil.copytree(ROOT / "plugins" / "freecad", add_on / "plugins" / "freecad")
    shutil.copy(ROOT / "package.xml", add_on)
    bare_home.call("objects.draw_without_an_engine", tmp_path)
    (tmp_path / "python.txt").write_text(sys.executable)
    assert "Traceback" not in bare_home.call("window.offer_an_engine", tmp_path, window="English")
