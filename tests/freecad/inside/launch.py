"""FreeCAD runs this. It calls the function that SUIMON_CALL names, and writes down the outcome."""

import importlib
import os
import sys
import traceback
from pathlib import Path

import FreeCAD

OUTCOME = Path("outcome.txt").absolute()


def call():
    sys.path.insert(0, str(Path(__file__).parent))
    module, function = os.environ["SUIMON_CALL"].split(".")
    try:
        getattr(importlib.import_module(module), function)()
        outcome = "passed"
    except BaseException:
        outcome = traceback.format_exc()
    OUTCOME.write_text(outcome, encoding="utf-8")
    if FreeCAD.GuiUp:
        sys.__stdout__.flush()
        os._exit(0)  # Closing the window would ask about saving.


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, call)
else:
    call()
