"""`suimon screen`, and the templates that go with it."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from suimon._errors import InputError
from suimon.cli._common import BAD_INPUT, Lang, emit, reported_errors, tell

if TYPE_CHECKING:
    from suimon._messages import Language
    from suimon.screening import Ranking

TEMPLATES = ("inventory", "score-table")
_MOST_LINES = 40


def screen(
    file: Annotated[Path, typer.Argument(help="A CSV or Excel inventory, or a project file.")],
    out: Annotated[Path, typer.Option(help="The folder for the results.")] = Path("screening"),
    lang: Annotated[Lang, typer.Option(help="Of the table, workbook and report.")] = Lang.en,
    table: Annotated[
        list[Path] | None, typer.Option(help="A score table of your own; may be repeated.")
    ] = None,
    sheet: Annotated[
        list[str] | None, typer.Option(help="A sheet to read; may be repeated.")
    ] = None,
) -> None:
    """Rank basins for detailed diagnosis. Exits with 2 if a row is bad, having ranked the rest."""
    from suimon import screening
    from suimon.screening._writing import WORKBOOK

    with reported_errors(stale=None if file.name == WORKBOOK else out / WORKBOOK):
        ranking = screening.screen(file, tables=table or (), sheets=sheet or ())
        screening.write(ranking, out, lang=lang.value)
    _print_ranking(ranking, lang.value)
    _tell_problems(ranking, file, lang.value)
    tell(f"Workbook: {out / WORKBOOK}\nReport: {out / 'report.html'}")
    raise typer.Exit(BAD_INPUT if any(entry.problems for entry in ranking.entries) else 0)


def new_template(kind: str, out: Path | None, language: "Language") -> None:
    from suimon.screening._template import template_csv, template_workbook
    from suimon.structures.basin._input.score_table import BASIN_TABLE

    if kind == "score-table":
        emit(BASIN_TABLE.read_text(encoding="utf-8"), out)
        return
    # A workbook is of no use on standard output.
    out = out or Path("inventory.xlsx")
    render = {".xlsx": template_workbook, ".csv": template_csv}.get(out.suffix.lower())
    if render is None:
        raise InputError(str(out), [("--out", "should end in .xlsx or .csv")])
    content = render(language)
    out.parent.mkdir(parents=True, exist_ok=True)
    with out.open("xb") as stream:
        stream.write(content)
    tell(f"Wrote {out}")


def _print_ranking(ranking: "Ranking", language: "Language") -> None:
    from suimon._messages import say
    from suimon.cli._console import console, table
    from suimon.screening._summary import SCORES, headlines, line_of
    from suimon.structures.basin._checks.sheet import shown

    columns = (f"column.{key}" for key in ("basin_finding", *SCORES, "basin_weakest"))
    keys = "screen.rank", "screen.name", *columns
    rows = table(*(say(key)[language] for key in keys), numeric=range(3, 7))
    usable = [entry for entry in ranking.entries if not entry.problems]
    lines = [line_of(entry, language) for entry in usable[:_MOST_LINES]]
    for line in lines:
        rank, scores = str(line.entry.rank or "–"), map(shown, line.scores)
        rows.add_row(rank, line.label, line.finding, *scores, line.weakest)
    out = console()
    if lines:
        out.print(rows)
    if len(usable) > _MOST_LINES:
        out.print(say("screen.more", count=len(usable) - _MOST_LINES)[language])
    for line in lines:
        if line.remarks:
            out.print(f"{line.label}: {' '.join(line.remarks)}", soft_wrap=True)
    for text, is_warning in headlines(ranking):
        out.print(text[language], style="bold yellow" if is_warning else "", soft_wrap=True)


def _tell_problems(ranking: "Ranking", file: Path, language: "Language") -> None:
    from suimon._messages import say
    from suimon.screening._entry import described, place_of

    for text in ranking._account.unread:
        tell(text[language])
    problems = [(entry, problem) for entry in ranking.entries for problem in entry.problems]
    for entry, problem in problems[:_MOST_LINES]:
        tell(f"{file}: {place_of(entry)[language]}, {described(problem)[language]}")
    if len(problems) > _MOST_LINES:
        tell(say("screen.more", count=len(problems) - _MOST_LINES)[language])
