"""Qt 5 or 6 through FreeCAD's own wrapper, and the few widgets that every panel uses."""

from __future__ import annotations

from functools import reduce
from operator import or_
from pathlib import Path
from typing import Any, Callable

from PySide import QtCore, QtGui

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 keeps the widgets in QtGui.
    QtWidgets = QtGui

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "button", "buttons", "icon_path", "label"]

Qt = QtCore.Qt


def icon_path(name: str) -> str:
    return str(Path(__file__).parents[1] / "icons" / f"{name}.svg")


def label(text: str = "") -> Any:
    widget = QtWidgets.QLabel(text)
    widget.setWordWrap(True)
    widget.setTextFormat(Qt.PlainText)  # Names are the user's, and may look like markup.
    widget.setTextInteractionFlags(Qt.TextSelectableByMouse)
    return widget


def button(text: str, action: Callable[[], object]) -> Any:
    widget = QtWidgets.QPushButton(text)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda *_: action())
    return widget


def buttons(*names: str) -> Any:
    """For a task panel's `getStandardButtons`. Left as flags, which Qt 6 will not make integers."""
    return reduce(or_, (getattr(QtWidgets.QDialogButtonBox, name) for name in names))
