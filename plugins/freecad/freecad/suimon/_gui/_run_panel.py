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
            return
        try:
            self._follow(self._run)
        except EXPECTED as error:
            self._timer.stop()
            self._run.cancel()
            self._fail(error)

    def _follow(self, run: Run) -> None:
        if run.finished:
            self._timer.stop()
            run.finish()
            watcher.dock.show()
            FreeCADGui.Control.closeDialog()
        elif run.store_verdict():
            self._status.setText(say("Drawing the report…", "計算書を作成中…"))
            self._log.clear()
            watcher.dock.show()
        elif run.progress:
            *earlier, last = run.progress
            self._status.setText(say(f"Verifying {last}", f"照査中 {last}"))
            self._log.setText("\n".join(earlier[-11:]))

    def _fail(self, error: Exception) -> None:
        self._bar.hide()
        self._log.clear()
        self._status.setText(point_at(error))
        self._status.setStyleSheet("color: #c5221f; font-weight: bold")
