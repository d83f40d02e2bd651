"""The task panel of a run. The engine is polled by a timer, so the window never waits for it."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad.suimon._gui._problems import EXPECTED, point_at
from freecad.suimon._gui._qt import QtCore, QtWidgets, buttons, label
from freecad.suimon._gui._results_dock import examples_warning
from freecad.suimon._gui._watcher import watcher
from freecad.suimon._run import Run
from freecad.suimon._words import say

_POLL_MS = 100


class RunPanel:
    def __init__(self, document: Any) -> None:
        self._document = document
        self.form = QtWidgets.QWidget()
        self.form.setObjectName("SuimonRun")
        self.form.setWindowTitle(say("Verification", "照査の実行"))
        self._status, self._bar = label(say("Starting…", "起動中…")), QtWidgets.QProgressBar()
        self._status.setObjectName("status")
        self._bar.setRange(0, 0)
        self._log = label()
        layout = QtWidgets.QVBoxLayout(self.form)
        for widget in (label(examples_warning(document)), self._bar, self._status, self._log):
            layout.addWidget(widget)
        self._timer = QtCore.QTimer(self.form)
        self._timer.timeout.connect(lambda: self._poll())
        self._run: Run | None = None
        try:
            self._run = Run(document)
        except EXPECTED as error:
            self._fail(error)
        else:
            self._timer.start(_POLL_MS)
            self.form.destroyed.connect(lambda *_, run=self._run: run.cancel())

    def getStandardButtons(self) -> object:
        return buttons("Cancel")

    def isAllowedAlterDocument(self) -> bool:
        return True

    def isAllowedAlterSelection(self) -> bool:
        return True

    def reject(self) -> bool:
        self._timer.stop()
        if self._run is not None:
            self._run.cancel()
        FreeCADGui.Control.closeDialog()
        return True

    def _poll(self) -> None:
        assert self._run is not None
        if not any(document is self._document for document in FreeCAD.listDocuments().values()):
            self.reject()
        elif not self._run.finished:
            lines = self._run.progress
            if lines:
                self._status.setText(say(f"Verifying {lines[-1]}", f"照査中 {lines[-1]}"))
                self._log.setText("\n".join(lines[-12:-1]))
        else:
            self._timer.stop()
            try:
                self._run.finish()
            except EXPECTED as error:
                self._fail(error)
            else:
                watcher.dock.show()
                FreeCADGui.Control.closeDialog()

    def _fail(self, error: Exception) -> None:
        self._bar.hide()
        self._log.clear()
        self._status.setText(point_at(error))
        self._status.setStyleSheet("color: #c5221f; font-weight: bold")
