"""Matplotlib's SVG output, without its groups, and measuring each text once for all figures."""

import io
from functools import cache, lru_cache
from typing import Any

from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.figure import Figure as Canvas
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

_POINTS_PER_INCH = 72
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


class SvgCanvas(FigureCanvasSVG):
    def print_svg(self, filename: Any, **_: Any) -> None:
        """Into an open text file."""
        sheet, image_dpi = self.figure, self.figure.dpi
        sheet.set_dpi(_POINTS_PER_INCH)
        width, height = sheet.get_size_inches()
        size = width * _POINTS_PER_INCH, height * _POINTS_PER_INCH
        vectors = _Renderer(*size, filename, image_dpi=image_dpi, metadata=_NO_METADATA)
        sheet.draw(MixedModeRenderer(sheet, width, height, image_dpi, vectors))  # type: ignore[arg-type]
        vectors.finalize()


class _Renderer(RendererSVG):
    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> Any:
        return _measured(s, prop.copy(), ismath)

    # Every figure would name its groups alike, and an id must be unique in the page.
    def open_group(self, s: str, gid: Any = None) -> None:
        pass

    def close_group(self, s: str) -> None:
        pass


class _Typesetter(_Renderer):
    """Notes where matplotlib would put each line of a text."""

    def __init__(self) -> None:
        super().__init__(0, 0, io.StringIO(), metadata=_NO_METADATA)
        self.sheet = Canvas(dpi=_POINTS_PER_INCH)
        self.lines: list[tuple[str, float, float]] = []

    def draw_text(self, gc: Any, x: float, y: float, s: str, *_: Any, **__: Any) -> None:
        self.lines.append((s, x, -y))


_typesetter = cache(_Typesetter)


@lru_cache(maxsize=4096)
def set_lines(
    text: str, font: FontProperties, horizontal: Any, vertical: Any
) -> tuple[tuple[str, float, float], ...]:
    """Each line of a text so aligned, and where its baseline starts: points right and up."""
    setter = _typesetter()
    label = Text(0, 0, text, fontproperties=font, ha=horizontal, va=vertical)
    label.set_figure(setter.sheet)
    setter.lines.clear()
    label.draw(setter)
    return tuple(setter.lines)


@lru_cache(maxsize=4096)
def _measured(text: str, font: FontProperties, ismath: Any) -> tuple[float, float, float]:
    return TextToPath().get_text_width_height_descent(text, font, ismath)
