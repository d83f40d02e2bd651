import subprocess
import sys

import pytest

import suimon
from suimon._project import kinds
from support import CASES, ROOT, case_data, command, long_among, write_project

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.toml"))
LONG = set(EXAMPLES) - {"actions", "basin", "liquefaction"}


def test_an_ng_exits_with_1_even_on_a_console_without_greek(tmp_path):
    file = CASES / "column-pier.toml"
    done = command(
        "run", file, "--out", tmp_path, "--lang", "ja", env={"PYTHONIOENCODING": "ascii"}
    )
    assert done.returncode == 1
    assert any("54.6" in line and "NG" in line for line in done.stdout.splitlines())
    assert "P1: across/L2-2" in done.stderr


@pytest.mark.parametrize("example", EXAMPLES)
def test_examples_load(example):
    assert suimon.load(ROOT / "examples" / f"{example}.toml").title


@pytest.mark.parametrize("example", long_among(EXAMPLES, LONG))
def test_examples_pass(tmp_path, example):
    done = command("run", ROOT / "examples" / f"{example}.toml", "--out", tmp_path, "--strict")
    assert done.returncode == 0, done.stdout + done.stderr
    assert (tmp_path / "report.html").is_file()


# validation/installs.py runs every starter too.
@pytest.mark.parametrize("kind", long_among(kinds(), set(kinds()) - {"basin"}))
def test_a_new_file_runs_and_is_never_overwritten(tmp_path, kind):
    file = tmp_path / "new.toml"
    assert command("new", kind, "--out", file).returncode == 0
    assert command("new", kind).stdout == file.read_text(encoding="utf-8")
    assert command("run", file, "--out", tmp_path, "--strict").returncode == 0
    file.write_text("mine")
    assert command("new", kind, "--out", file).returncode == 2
    assert file.read_text() == "mine"


def test_bad_input_exits_with_2_and_flags_the_earlier_results(tmp_path):
    (tmp_path / "results.json").write_text("earlier")
    file = write_project(tmp_path, case_data("column", {"column.width_m": -1}))
    done = command("run", file, "--out", tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{file}: pier[0].column.width_m" in done.stderr
    assert "earlier run" in done.stderr
    assert "Traceback" not in done.stderr
    assert (tmp_path / "results.json").read_text() == "earlier"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--solver", "nastran"), "opensees"),
        (("--time-limit", "0"), "positive"),
        (("--out", CASES / "column-pier.toml" / "x"), "folder"),
    ],
)
def test_bad_options(tmp_path, options, words):
    done = command("run", CASES / "column-pier.toml", *options, cwd=tmp_path)
    assert done.returncode == 2
    assert words in done.stderr


def test_the_time_limit_gives_incomplete(tmp_path):
    done = command("run", CASES / "column-pier.toml", "--out", tmp_path, "--time-limit", "0.001")
    assert done.returncode == 3
    assert "time limit" in done.stdout


def test_help_loads_no_numerics():
    code = "import sys, suimon.cli._app; print({'numpy', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
