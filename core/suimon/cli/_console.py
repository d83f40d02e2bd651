"""Tables on standard output."""

import errno
import sys
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from suimon.cli._common import unless_closed
from suimon.inputs._text import printable

_WIDTH_WHEN_PIPED = 160


class _PlainConsole(Console):
    def render_str(self, text: str, **options: Any) -> Text:
        """An escape sequence in a user's name could repaint a verdict."""
        return super().render_str(printable(text), **options)

    def print(self, *objects: Any, **options: Any) -> None:
        with unless_closed(sys.stdout):
            super().print(*objects, **options)

    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which means NG."""
        raise OSError(errno.EPIPE, "Broken pipe")


def console() -> Console:
    """Markup is off, so that a user's brackets stay brackets."""
    printer = _PlainConsole(markup=False, emoji=False, highlight=False)
    if not printer.is_terminal:
        printer.width = _WIDTH_WHEN_PIPED
    return printer


def table(*headings: str, numeric: range = range(0)) -> Table:
    result = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for k, heading in enumerate(headings):
        result.add_column(heading, justify="right" if k in numeric else "left", overflow="fold")
    return result
