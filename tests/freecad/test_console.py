"""The workbench without a window. The checks themselves are in inside/, and run in FreeCAD."""

import re
from pathlib import Path

import pytest

CHECKS = [
    f"{module.stem}.{function}"
    for module in sorted((Path(__file__).parent / "inside").glob("*.py"))
    for function in re.findall(r"^def (check_\w+)", module.read_text("utf-8"), re.M)
]


@pytest.mark.parametrize("check", CHECKS)
def test_in_freecad(home, tmp_path, check):
    home.call(check, tmp_path)


def test_results_stay_current_in_a_new_process_after_the_folder_moves(home, tmp_path):
    home.call("objects.save_with_a_log", tmp_path)
    home.call("objects.reopen_after_moving", tmp_path)
