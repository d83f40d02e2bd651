"""The engine's cautions, under the verdict."""

from __future__ import annotations

from typing import Any

from freecad.suimon._gui._qt import QtWidgets
from freecad.suimon._tables import Table
from freecad.suimon._words import say, worded

_MOST_LINES = 9


class CautionList(QtWidgets.QTextEdit):
    """It scrolls, so that many cautions do not push the checks out of sight."""

    def __init__(self) -> None:
        super().__init__()
        self.setReadOnly(True)
        self.setStyleSheet("QTextEdit { color: black; background: #f7c531 }")
        self.document().documentLayout().documentSizeChanged.connect(self._fit)

    def fill(self, results: Table) -> None:
        cautions = results.get("cautions", [])  # The first release wrote none.
        lines = [say(f"Cautions ({len(cautions)})", f"注意事項（{len(cautions)} 件）")]
        for each in cautions:
            lines.append("⚠ " + ": ".join(filter(None, [each["structure"], worded(each["text"])])))
        self.setPlainText("\n".join(lines))
        self.setVisible(bool(cautions))

    def _fit(self, size: Any) -> None:
        tallest = _MOST_LINES * self.fontMetrics().lineSpacing()
        self.setFixedHeight(min(round(size.height()), tallest) + 2 * self.frameWidth())
