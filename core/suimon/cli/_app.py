"""The commands. Each imports what it needs, so that `suimon --help` is instant."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from suimon._errors import InputError, SolverError
from suimon._version import __version__

EXIT_STATUS = {"OK": 0, "NG": 1, "INCOMPLETE": 3}
BAD_INPUT = 2

app = typer.Typer(
    help="Seismic verification of river and dam structures. "
    "Exit status: 0 OK, 1 NG, 2 bad input, 3 incomplete.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


class Lang(StrEnum):
    en = "en"
    ja = "ja"


ProjectFile = Annotated[Path, typer.Argument(help="A project file, TOML or JSON.")]
SolverName = Annotated[str | None, typer.Option(help="A solver that `suimon doctor` lists.")]
OutFile = Annotated[Path | None, typer.Option(help="A new file; by default, standard output.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"suimon {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def run(
    file: ProjectFile,
    out: Annotated[Path, typer.Option(help="The folder for the results.")] = Path("out"),
    solver: SolverName = None,
    lang: Annotated[Lang, typer.Option(help="Of the table and the report.")] = Lang.en,
    time_limit: Annotated[
        float | None, typer.Option(help="Seconds for each analysis; 300 by default.")
    ] = None,
) -> None:
    """Verify everything in a project file, and write results.json and report.html."""
    import suimon
    from suimon.cli._verdicts import print_verdicts

    with _reported_errors(stale=out / "results.json"):
        project = suimon.load(file)
        if not next(path for path in (out, *out.parents, Path()) if path.exists()).is_dir():
            raise InputError(str(out), [("", "--out should be a folder")])
        results = suimon.run(project, solver=solver, time_limit_s=time_limit, progress=_tell)
        suimon.write(results, out, lang=lang.value)
    print_verdicts(results, lang.value)
    _tell(f"Report: {out / 'report.html'}")
    raise typer.Exit(EXIT_STATUS[results.verdict])


@app.command()
def export(
    file: ProjectFile,
    case: Annotated[str, typer.Option(help="As named in the verdict table.")] = "across/L2-2",
    structure: Annotated[str | None, typer.Option(help="Its name, if there are several.")] = None,
    part: Annotated[
        str | None, typer.Option(help="Such as C1+ or frame-; by default the one that governs.")
    ] = None,
    out: OutFile = None,
    solver: SolverName = None,
) -> None:
    """Write one case as a standalone OpenSeesPy script that prints its curve."""
    from contextlib import closing

    import suimon
    from suimon._run import open_session

    with _reported_errors():
        project = suimon.load(file)
        job = suimon.prepare(project, case, structure=structure, part=part, solver=solver)
        title = ", ".join(filter(None, (project.title or file.name, structure, case, part)))
        with closing(open_session(solver, None)) as session:
            _emit(session.script(job, title), out)


@app.command()
def new(
    kind: Annotated[str, typer.Argument(help="The kind of structure, such as pier.")],
    out: OutFile = None,
) -> None:
    """Give a commented project file to start from."""
    from suimon._project import kinds
    from suimon.structures._kind import starter

    with _reported_errors():
        if kind not in kinds():
            raise InputError("", [("KIND", f"should be one of {', '.join(kinds())}, not {kind!r}")])
        _emit(starter(kind), out)


@app.command()
def doctor() -> None:
    """Show what is installed, and try each solver on a problem with a known answer."""
    from suimon.cli._doctor import examine

    raise typer.Exit(0 if examine() else EXIT_STATUS["INCOMPLETE"])


def _tell(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _emit(text: str, out: Path | None) -> None:
    if out is None:
        # A file, not a message: it stays UTF-8 whatever the console's code page.
        sys.stdout.buffer.write(text.encode())
        return
    out.parent.mkdir(parents=True, exist_ok=True)
    with out.open("x", encoding="utf-8") as file:
        file.write(text)
    _tell(f"Wrote {out}")


@contextmanager
def _reported_errors(stale: Path | None = None) -> Iterator[None]:
    """`stale` is an earlier run's output, which a failed run leaves as it was."""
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
    _tell(message)
    if stale is not None and stale.exists():
        _tell(f"Nothing was written: {stale} and its report are from an earlier run.")
    raise typer.Exit(status)


def main() -> None:
    # A console's code page may lack Greek or Japanese, which must not end a finished run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="suimon")
