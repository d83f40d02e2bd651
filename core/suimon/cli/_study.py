"""`suimon study`: one project, run over many values of its keys."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from suimon._errors import InputError
from suimon.cli._common import EXIT_STATUS, Lang, Strict, exit_with, reported_errors, tell

if TYPE_CHECKING:
    from suimon._messages import Language
    from suimon.studies._comparison import Comparison


def study(
    file: Annotated[Path, typer.Argument(help="A study file; `suimon new study` gives one.")],
    out: Annotated[Path, typer.Option(help="The folder for the cases and tables.")] = Path("study"),
    workers: Annotated[int | None, typer.Option(help="By default, one for each core.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this dask scheduler's workers.")
    ] = None,
    reports: Annotated[bool, typer.Option("--reports", help="Write each case's report.")] = False,
    lang: Annotated[Lang, typer.Option(help="Of the tables, plots and reports.")] = Lang.en,
    solver: Annotated[str | None, typer.Option(help="As for `suimon run`.")] = None,
    time_limit: Annotated[float | None, typer.Option(help="As for `suimon run`.")] = None,
    cross_check: Annotated[
        bool, typer.Option("--cross-check", help="As for `suimon run`.")
    ] = False,
    strict: Strict = False,
) -> None:
    """Run a project over a grid or list of values, and compare. The same command resumes."""
    try:
        from suimon.studies._folder import CSV, PAGE, WORKBOOK
        from suimon.studies._study import compare
        from suimon.studies._tasks import Options

        options = Options(solver, time_limit, cross_check)
        with reported_errors(), _warning_of_old(out / CSV):
            comparison = compare(file, out, options, workers, scheduler, reports, lang.value, tell)
    except KeyboardInterrupt:
        tell(f"INCOMPLETE: stopped. The finished cases are in {out}, and the same command resumes.")
        raise typer.Exit(EXIT_STATUS["INCOMPLETE"]) from None
    _print_cases(comparison, lang.value)
    tell(f"Comparison: {out / PAGE}, with {CSV} and {WORKBOOK}")
    verdict = comparison.results(out, lang.value).verdict
    has_caution = any(line.outcome.has_caution for line in comparison.lines)
    exit_with("INCOMPLETE" if comparison.problems else verdict, strict and has_caution, lang)


@contextmanager
def _warning_of_old(table: Path) -> Iterator[None]:
    """Bad input is found before the tables are touched. Any later failure replaces them."""
    try:
        yield
    except InputError:
        if table.exists():
            tell(f"Nothing was written: {table} and its page are from an earlier run.")
        raise


def _print_cases(comparison: "Comparison", language: "Language") -> None:
    from suimon._messages import say
    from suimon.cli._console import console, table

    out = console()
    columns = "number", "case", "verdict", "ratio", "governing"
    for sweep in comparison.plan.axes:
        headings = (say(f"study_column.{column}")[language] for column in columns)
        rows = table(*headings, numeric=range(0, 4, 3))
        for line in comparison.of_sweep(sweep):
            outcome = line.outcome
            rows.add_row(
                str(line.number),
                line.point.name,
                say(f"verdict.{outcome.shown_verdict}")[language],
                outcome.ratio.shown if outcome.ratio else "–",
                outcome.governing[language] if outcome.governing else "",
            )
        out.print(*filter(None, [sweep]), rows)
    remarks: dict[str, list[str]] = {}
    for line in comparison.lines:
        for remark in line.outcome.remarks:
            remarks.setdefault(remark[language], []).append(str(line.number))
    for text, numbers in remarks.items():
        out.print(f"No. {', '.join(numbers)}: {text}", soft_wrap=True)
    for notice in comparison.notices():
        out.print(notice[language], soft_wrap=True)
    verdict = say(f"verdict.{comparison.shown_verdict}")
    out.print(f"{say('study.worst')[language]}: {verdict[language]}")
