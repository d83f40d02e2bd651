"""The commands. Each imports what it needs, so that `suimon --help` is instant."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from suimon._errors import InputError
from suimon._version import __version__
from suimon.cli._actions import actions
from suimon.cli._borehole import borehole
from suimon.cli._common import (
    EXIT_STATUS,
    Lang,
    OutFile,
    Strict,
    emit,
    exit_with,
    reported_errors,
    tell,
)
from suimon.cli._freecad import freecad
from suimon.cli._motion import motion
from suimon.cli._new import new
from suimon.cli._schema import schema
from suimon.cli._screen import screen
from suimon.cli._study import study

app = typer.Typer(
    help="Seismic verification of river and dam structures. "
    "Exit status: 0 OK, 1 NG, 2 bad input, 3 incomplete.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


ProjectFile = Annotated[Path, typer.Argument(help="A project file, TOML or JSON.")]
SolverName = Annotated[str | None, typer.Option(help="A solver that `suimon doctor` lists.")]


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
    cross_check: Annotated[
        bool, typer.Option("--cross-check", help="Repeat it in the other solver, and compare.")
    ] = False,
    strict: Strict = False,
) -> None:
    """Verify everything in a project file, and write results.json and report.html."""
    import suimon
    from suimon.cli._verdicts import print_cross_checks, print_verdicts

    with reported_errors(stale=out / "results.json"):
        project = suimon.load(file)
        if not next(path for path in (out, *out.parents, Path()) if path.exists()).is_dir():
            raise InputError(str(out), [("", "--out should be a folder")])
        results = suimon.run(
            project, solver=solver, time_limit_s=time_limit, cross_check=cross_check, progress=tell
        )
        suimon.write(results, out, lang=lang.value)
    print_cross_checks(results, lang.value)
    print_verdicts(results, lang.value)
    tell(f"Report: {out / 'report.html'}")
    exit_with(results.verdict, strict and bool(results.cautions), lang)


@app.command()
def export(
    file: ProjectFile,
    case: Annotated[
        str | None, typer.Option(help="As named in the verdict table; a pier's is across/L2-2.")
    ] = None,
    structure: Annotated[str | None, typer.Option(help="Its name, if there are several.")] = None,
    part: Annotated[
        str | None, typer.Option(help="Such as C1+ or frame-; by default the one that governs.")
    ] = None,
    out: OutFile = None,
    solver: SolverName = None,
) -> None:
    """Write one case as a standalone OpenSeesPy script that prints its results."""
    import suimon
    from suimon._prepare import exported

    with reported_errors():
        project = suimon.load(file)
        script = exported(
            project, case, structure=structure, part=part, solver=solver, progress=tell
        )
        emit(script, out)


@app.command()
def doctor() -> None:
    """Show what is installed, and try each solver on a problem with a known answer."""
    from suimon.cli._doctor import examine

    raise typer.Exit(0 if examine() else EXIT_STATUS["INCOMPLETE"])


app.command()(screen)
app.command()(new)
app.command()(study)
app.command()(actions)
app.command()(motion)
app.command()(borehole)
app.command()(schema)
app.add_typer(freecad, name="freecad")


def main() -> None:
    # A console's code page may lack Greek or Japanese, which must not end a finished run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="suimon")
