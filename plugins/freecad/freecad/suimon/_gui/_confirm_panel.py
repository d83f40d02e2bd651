"""The task panel that shows how a drawing was read, before the user accepts it."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from freecad.suimon._fields import ROWS
from freecad.suimon._gui._qt import QtWidgets, buttons, label
from freecad.suimon._make import undo_name
from freecad.suimon._objects import fields_of, kind_of, table_of
from freecad.suimon._tables import find
from freecad.suimon._words import say


class ConfirmPanel:
    """The object is already made. Cancel undoes that, and any correction since."""

    def __init__(self, obj: Any, drawing: list[Any]) -> None:
        self._document, self._drawing = obj.Document, drawing
        self._name, self._step = obj.Name, undo_name(obj.SuimonKind)
        if any(getattr(source, "Shape", None) and source.Shape.Solids for source in drawing):
            self._show_as("Wireframe")  # Two solids in one place would flicker.
        self.form = QtWidgets.QWidget()
        self.form.setObjectName("SuimonConfirm")
        self.form.setWindowTitle(say("Confirm the idealisation", "モデル化の確認"))
        layout = QtWidgets.QFormLayout(self.form)
        advice = say(
            "The orange lines are what is analysed, and the blue arrow is the flow. "
            "Only dimensions come from the drawing; enter the rest as properties.",
            "橙色の線が解析モデルの軸線、青い矢印が水流方向です。"
            "図形から読むのは寸法だけです。配筋などはプロパティに入力してください。",
        )
        layout.addRow(label(advice))
        for title, value in _read_values(obj):
            layout.addRow(title, label(value))

    def getStandardButtons(self) -> object:
        return buttons("Ok", "Cancel")

    def accept(self) -> bool:
        self._show_as("Flat Lines")
        # The idealised solid fills the same space, and it is the one that shows the results.
        for source in self._drawing:
            source.Visibility = False
        FreeCADGui.Control.closeDialog()
        return True

    def reject(self) -> bool:
        self._show_as("Flat Lines")
        steps, obj = self._document.UndoNames, self._document.getObject(self._name)
        if obj and obj.Drawing and self._step in steps:  # Unless the user has undone it already.
            for _ in range(steps.index(self._step) + 1):
                self._document.undo()
        self._document.recompute()
        FreeCADGui.Control.closeDialog()
        return True

    def _show_as(self, mode: str) -> None:
        obj = self._document.getObject(self._name)
        if obj:
            obj.ViewObject.DisplayMode = mode


def _read_values(obj: Any) -> list[tuple[str, str]]:
    kind, table = kind_of(obj), table_of(obj)
    reading, rows = kind.read_drawing(obj), []
    for name, value in reading.values.items() if reading else ():
        field = fields_of(kind)[name]
        if isinstance(value, bool) or (field.key and find(table, field.key) is None and value):
            continue
        if field.type is ROWS and isinstance(field.columns[0].key, str):
            continue  # Too wide to list; the kind's summary stands for it.
        text = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
        rows.append(
            (say(name, field.ja), f"{text} {'m' if field.type is ROWS else field.type.unit}")
        )
    return rows + kind.summary(table)
