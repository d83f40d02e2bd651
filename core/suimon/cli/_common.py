"""What the commands share: exit statuses, errors without tracebacks, and output."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, NoReturn, TextIO

import typer

from suimon._errors import InputError, SolverError
from suimon.inputs._text import printable

EXIT_STATUS = {"OK": 0, "NG": 1, "INCOMPLETE": 3}
BAD_INPUT = 2

ProjectFile = Annotated[Path, typer.Argument(help="A project file, TOML or JSON.")]
SolverName = Annotated[
    str | None,
    typer.Option(help="A solver that `suimon doctor` lists, or several in turn: mine,builtin."),
]
OutFile = Annotated[Path | None, typer.Option(help="A new file; by default, standard output.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 3 if there is a caution.")]


class Lang(StrEnum):
    en = "en"
    ja = "ja"


def tell(line: str) -> None:
    with unless_closed(sys.stderr):
        print(printable(line), file=sys.stderr, flush=True)


@contextmanager
def unless_closed(stream: TextIO) -> Iterator[None]:
    """A reader that has left, as `head` does, changes neither the run nor its exit status."""
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # The second is Windows's.
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def exit_with(verdict: str, fails_on_caution: bool, lang: Lang) -> NoReturn:
    if fails_on_caution:
        from suimon._messages import say

        tell(say("cautions.strict")[lang.value])
    raise typer.Exit(EXIT_STATUS["INCOMPLETE" if fails_on_caution else verdict])


def emit(text: str, out: Path | None) -> None:
    if out is None:
        # A file, not a message: it stays UTF-8 whatever the console's code page.
        sys.stdout.buffer.write(text.encode())
        return
    out.parent.mkdir(parents=True, exist_ok=True)
    with out.open("x", encoding="utf-8") as file:
        file.write(text)
    tell(f"Wrote {out}")


@contextmanager
def reported_errors(stale: Path | None = None) -> Iterator[None]:
    """`stale` is an earlier run's output, which a failed run leaves as it was."""
    earlier = _written_at(stale)
    try:
        yield
        return
    except InputError as error:
        message, status = str(error), BAD_INPUT
    except OSError as error:
        message, status = f"{error.filename or ''}: {error.strerror}", BAD_INPUT
    except SolverError as error:
        message, status = f"INCOMPLETE: {error}", EXIT_STATUS["INCOMPLETE"]
    except Exception as error:
        # Python would exit with 1, which means NG.
        message = f"INCOMPLETE: a fault in Suimon; please report it. {error!r}"
        status = EXIT_STATUS["INCOMPLETE"]
    tell(message)
    if earlier is not None and earlier == _written_at(stale):
        tell(f"Nothing was written: {stale} and its report are from an earlier run.")
    raise typer.Exit(status)


def _written_at(file: Path | None) -> float | None:
    try:
        return file.stat().st_mtime if file else None
    except OSError:
        return None
