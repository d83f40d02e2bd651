"""The verdict table."""

from rich.table import Table
from rich.text import Text

from suimon._messages import Language, say
from suimon.cli._console import console, table
from suimon.report.front_page._findings import notices, proviso
from suimon.results._caution import shown
from suimon.results._overview import checked_groups, overall
from suimon.results._results import Results
from suimon.results._shown import check_numbers
from suimon.results._working import figures

_STYLE = {"OK": "green", "NG": "bold white on red", "INCOMPLETE": "bold black on yellow"}
_WARNING = "bold yellow"


def print_verdicts(results: Results, language: Language) -> None:
    def styled(verdict: str) -> Text:
        return Text(say(f"verdict.{verdict}")[language], _STYLE.get(verdict, ""))

    out = console()
    if results.actions:
        out.print(_action_table(results, language))
    keys = "case", "check", "demand", "limit", "ratio", "unit", "verdict"
    for name, verdict, cases in checked_groups(results):
        rows = table(*(say(f"report.{key}")[language] for key in keys), numeric=range(2, 5))
        causes: dict[str, list[str]] = {}
        for case in cases:
            labels = [case.name, case.title[language]]
            labels = labels if len(case.checks) > 1 else ["\n".join(labels)]
            for k, check in enumerate(case.checks):
                cells = check.title[language], *check_numbers(check), check.unit
                rows.add_row(labels[k] if k < len(labels) else "", *cells, styled(check.verdict))
                if check.cause:
                    causes.setdefault(check.cause[language], []).append(case.name)
        heading = styled(verdict)
        if verdict == "OK" and (qualified := proviso(results)):
            heading = Text(qualified[language], _WARNING)
        out.print(Text.assemble((name[language], "bold"), ": ", heading))
        if rows.row_count:
            out.print(rows)
        for case in cases:
            for key, value in case.values.items():
                if isinstance(value, list) and not case.checks:
                    out.print(f"{case.name}: {key} = {', '.join(map(figures, value))}\n")
        for cause, names in causes.items():
            out.print(f"{', '.join(names)}: {cause}\n", soft_wrap=True)
    for notice in notices(results):
        out.print(
            Text(notice.text[language], _WARNING if notice.is_warning else ""), soft_wrap=True
        )
    out.print(Text.assemble(say("report.verdict")[language], ": ", styled(overall(results))))
    if results.cautions:
        heading = Text(say("cautions.heading", count=len(results.cautions))[language], _WARNING)
        out.print(heading, soft_wrap=True)
        for each in results.cautions:
            out.print(f"- {shown(each)[language]}", soft_wrap=True)


def _action_table(results: Results, language: Language) -> Table:
    """Each action's main result, which is the last step of its working."""
    keys = "column.placed_action", "report.subject", "action.result"
    rows = table(*(say(key)[language] for key in keys))
    for case in results.actions:
        found = [f"{step.symbol} = {figures(step.value)} {step.unit}" for step in case.working]
        rows.add_row(case.name, case.title[language], found[-1] if found else "–")
    return rows


def print_cross_checks(results: Results, language: Language) -> None:
    for structure in results.structures:
        for case in structure.cases:
            if case.name == "cross-check":
                lines = [note[language] for note in case.notes]
                if (percent := case.values.get("difference_max_percent")) is not None:
                    fields = {"name": structure.name, "count": case.values["compared"]}
                    lines.insert(0, say("cross_check.largest", percent=percent, **fields)[language])
                console().print("\n".join(lines) + "\n", soft_wrap=True)
