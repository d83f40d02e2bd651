"""Which Python runs the engine. FreeCAD's own cannot host the solver."""

from __future__ import annotations

import json
import shutil
import sys
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import FreeCAD

from freecad.suimon._errors import EngineError, InputError
from freecad.suimon._process import Process
from freecad.suimon._tables import Table
from freecad.suimon._words import say

_PACKAGE = Path(__file__).resolve().parent
_RECORD = _PACKAGE.parents[1] / "engine.txt"
"""Written by `suimon freecad install`."""


def interpreter() -> Path | None:
    """The one chosen in FreeCAD, or else the one that installed the workbench."""
    candidates = [_preferences().GetString("Python")]
    with suppress(OSError):
        candidates.append(_RECORD.read_text(encoding="utf-8").strip())
    return next((Path(path) for path in candidates if path and Path(path).is_file()), None)


def remember(python: Path) -> None:
    _preferences().SetString("Python", str(python.absolute()))


def start(*arguments: str) -> Process:
    python = interpreter()
    if python is None:
        raise EngineError(
            say(
                "The engine was not found. Set it up or locate it with Suimon > Engine.",
                "計算エンジンが見つかりません。「Suimon > 計算エンジン」で設定してください。",
            )
        )
    return Process([str(python), "-m", "suimon", *arguments])


def read_project(path: Path) -> Table:
    with closing(start("freecad", "as-json", str(path.absolute()))) as process:
        if process.wait() != 0:
            raise InputError(process.printed().strip())
        return dict(json.loads(process.printed("stdout")))


def trial(python: Path) -> list[str]:
    """A command that succeeds only if this Python has the engine."""
    return [str(python.absolute()), "-m", "suimon", "--version"]


def set_up_commands() -> tuple[list[list[str]], Path]:
    """The commands that install the engine from this add-on's own source, and its Python."""
    source = _PACKAGE.parents[3]
    if not (source / "core" / "suimon").is_dir():
        raise EngineError(
            say(
                "This copy of the workbench has no engine source. Install Suimon with pip, then "
                "run `suimon freecad install` or locate its Python.",
                "このワークベンチにはエンジンのソースがありません。pip で Suimon を導入し、"
                "`suimon freecad install` を実行するか、その Python を指定してください。",
            )
        )
    folder = Path(FreeCAD.getUserAppDataDir()) / "SuimonEngine"
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    install = [str(python), "-m", "pip", "install", "--upgrade", str(source)]
    return [[*_system_python(), "-m", "venv", str(folder)], install, trial(python)], python


def _system_python() -> list[str]:
    # OpenSeesPy's Windows builds need 3.12.
    windows = [["py", "-3.12"]]
    others = [["python3.12"], ["python3.11"], ["python3"]]
    for name, *options in windows if sys.platform == "win32" else others:
        found = shutil.which(name)
        if found is None:
            continue
        # A version manager leaves commands for Pythons that are switched off.
        probe = [
            found,
            *options,
            "-c",
            "import sys, ensurepip; sys.exit(sys.version_info < (3, 11))",
        ]
        with closing(Process(probe)) as process:
            if process.wait() == 0:
                return [found, *options]
    raise EngineError(
        say(
            "Install Python 3.12 with venv first.",
            "先に Python 3.12（venv を含む）を導入してください。",
        )
    )


def _preferences() -> Any:
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Suimon")
