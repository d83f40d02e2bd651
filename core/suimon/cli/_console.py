"""Tables on standard output."""

from rich import box
from rich.console import Console
from rich.table import Table

_WIDTH_WHEN_PIPED = 160


def console() -> Console:
    """Markup is off, so that a user's brackets stay brackets."""
    printer = Console(markup=False, emoji=False, highlight=False)
    if not printer.is_terminal:
        printer.width = _WIDTH_WHEN_PIPED
    return printer


def table(*headings: str, numeric: range = range(0)) -> Table:
    result = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for k, heading in enumerate(headings):
        result.add_column(heading, justify="right" if k in numeric else "left", overflow="fold")
    return result
