"""What Windows does differently, as far as it can be imitated elsewhere."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

from suimon.inputs import _writing
from suimon.structures._kind import starter
from suimon.structures.basin._input.score_table import BASIN_TABLE
from support import ROOT


@pytest.mark.parametrize("console", ["cp932", "cp1252"])
def test_a_legacy_console_and_locale(tmp_path, console):
    folder = tmp_path / "設計 資料"
    folder.mkdir()
    (folder / "点数 表.toml").write_bytes(BASIN_TABLE.read_text("utf-8").encode("utf-16"))
    text = starter("basin").replace("Reservoir 1", "配水池 é 𠮷")
    text = text.replace("\n[[basin]]", "\n[[basin]]\nscore_table_file = '.\\点数 表.toml'\n", 1)
    (folder / "池 1.toml").write_text(text, encoding="utf-8")
    # Any file that is opened without an encoding would be in the code page on Windows.
    strict = {"PYTHONWARNDEFAULTENCODING": "1", "PYTHONWARNINGS": "always::EncodingWarning"}
    arguments = "run", folder / "池 1.toml", "--out", folder / "結果 1", "--lang", "ja"
    done = subprocess.run(
        [sys.executable, "-m", "suimon", *map(str, arguments)],
        env={**os.environ, "PYTHONIOENCODING": console, **strict},
        capture_output=True,
        encoding=console,
    )
    assert done.returncode == 0, done.stderr
    assert "Traceback" not in done.stderr
    assert "fault" not in done.stderr
    assert not [line for line in done.stderr.split("\n") if "suimon" in line and "Warning" in line]
    assert ("配水池" if console == "cp932" else "é") in done.stdout
    assert "配水池 é 𠮷" in (folder / "結果 1" / "report.html").read_text(encoding="utf-8")


def test_no_text_file_is_opened_in_the_locales_encoding():
    calls = [
        (path.name, node)
        for path in (ROOT / "core").rglob("*.py")
        for text in [path.read_text(encoding="utf-8")]
        if "_text(" in text or "open(" in text
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.Call)
        and getattr(node.func, "attr", getattr(node.func, "id", ""))
        in ("open", "read_text", "write_text")
    ]
    assert len(calls) > 10
    for file, call in calls:
        text = ast.unparse(call)
        is_binary = text.startswith(("archive.", "os.")) or "b')" in text
        assert is_binary or "encoding=" in text, (file, text)


@pytest.mark.parametrize("refusals", [2, 99])
def test_a_file_that_another_program_has_open(tmp_path, monkeypatch, refusals):
    attempts, replace = iter(range(99)), Path.replace

    def in_use(source, target):
        if next(attempts) < refusals:
            raise PermissionError(13, "The process cannot access the file")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", in_use)
    monkeypatch.setattr(_writing.time, "sleep", lambda seconds: None)
    (tmp_path / "a").write_bytes(b"kept")
    if refusals == 99:
        with pytest.raises(PermissionError, match="open in another program"):
            _writing.move(tmp_path / "a", tmp_path / "b")
    else:
        _writing.move(tmp_path / "a", tmp_path / "b")
    assert (tmp_path / ("a" if refusals == 99 else "b")).read_bytes() == b"kept"
