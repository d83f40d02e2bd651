"""A small plot of a push-over or settlement curve."""

from __future__ import annotations

import math
from typing import Any

from freecad.suimon._gui._qt import Qt, QtCore, QtGui, QtWidgets
from freecad.suimon._kind import Response

_LEFT, _TOP, _RIGHT, _BOTTOM = 46, 24, 16, 40


class Curve(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(190)
        self.response: Response | None = None
        self._step = 0

    def show_step(self, response: Response | None, step: int) -> None:
        self.response, self._step = response, step
        self.update()

    def paintEvent(self, event: Any) -> None:
        if self.response is not None:
            painter = QtGui.QPainter(self)
            try:
                self._paint(painter, self.response)
            finally:
                painter.end()

    def _paint(self, painter: Any, response: Response) -> None:
        xs, ys = (_ticks([point[k] for point in response.curve]) for k in (0, 1))
        width, height = self.width() - _LEFT - _RIGHT, self.height() - _TOP - _BOTTOM

        def at(x: float, y: float) -> Any:
            across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
            down = up if response.downwards else 1 - up
            return QtCore.QPointF(_LEFT + across * width, _TOP + down * height)

        def write(x: float, y: float, room: float, align: Any, text: str) -> None:
            painter.setPen(QtGui.QColor("black"))
            painter.drawText(QtCore.QRectF(x, y, room, 20), align, text)

        painter.fillRect(self.rect(), QtGui.QColor("white"))
        painter.setPen(QtGui.QColor("#dddddd"))
        for x in xs:
            painter.drawLine(at(x, ys[0]), at(x, ys[-1]))
        for y in ys:
            painter.drawLine(at(xs[0], y), at(xs[-1], y))
        for x in xs:
            write(at(x, 0).x() - 30, _TOP + height, 60, Qt.AlignCenter, f"{x:g}")
        for y in ys:
            write(0, at(0, y).y() - 9, _LEFT - 5, Qt.AlignRight, f"{y:g}")
        write(_LEFT, self.height() - 21, width, Qt.AlignCenter, response.axis_titles[0])
        write(4, 0, width, Qt.AlignLeft, response.axis_titles[1])
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        painter.setPen(QtGui.QPen(QtGui.QColor("#1f6fc0"), 2))
        for a, b in zip(response.curve, response.curve[1:]):
            painter.drawLine(at(*a), at(*b))
        painter.setPen(QtGui.QPen(QtGui.QColor("#d62d20"), 3))
        for mark in response.marks:
            painter.drawEllipse(at(*mark), 1.5, 1.5)
        now = response.steps[self._step].on_curve
        if now:
            painter.setPen(QtGui.QPen(QtGui.QColor("black"), 2))
            painter.drawEllipse(at(*now), 5, 5)


def _ticks(values: list[float]) -> list[float]:
    """Round numbers that enclose the values and zero."""
    low, high = min(0.0, *values), max(1e-6, *values)
    power = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(power * k for k in (1, 2, 5, 10) if power * k * 5 >= (high - low) * 0.999)
    return [k * step for k in range(math.floor(low / step), math.ceil(high / step) + 1)]
