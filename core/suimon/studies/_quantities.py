"""A case's results as named numbers, and the choice among them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from suimon._messages import Text, catalogue, say
from suimon.loads._labels import label_of, unit_of
from suimon.results._results import Case, Results
from suimon.results._shown import check_numbers
from suimon.results._working import figures

_LONGEST_LIST = 12
ACTION = "action/"


@dataclass(frozen=True, slots=True)
class Quantity:
    value: float | str
    shown: str


def cases_of(results: Results) -> Iterator[tuple[str, Case]]:
    """Each case, after the name of its structure and a slash, or after `ACTION`, or after ""."""
    for structure in results.structures:
        yield from ((f"{structure.name}/", case) for case in structure.cases)
    yield from ((ACTION, case) for case in results.actions)
    yield from (("", case) for case in results.conditions)


def quantities_of(results: Results, wanted: list[str]) -> Iterator[tuple[str, Text, Quantity]]:
    """(name, title, quantity) for values and ratios, and for what else a pattern asks for."""
    for owner, case in cases_of(results):
        is_action = any(case is action for action in results.actions)
        heading = (owner if len(results.structures) > 1 and not is_action else "") + case.name
        for name, title, quantity, is_usual in _of_case(case, is_action):
            name = f"{owner}{case.name}/{name}"
            if is_usual or any(matches(pattern, name) for pattern in wanted):
                yield name, say("study.quantity", case=heading, title=title), quantity


def matches(pattern: str, name: str) -> bool:
    """Whether `name` is `pattern`, or ends in a slash and `pattern`."""
    first, *others = map(re.escape, pattern.split("*"))
    # Atomic groups keep a pattern of many stars from taking for ever.
    middle = "".join(f"(?>.*?{part})" for part in others[:-1])
    last = f".*{others[-1]}" if others else ""
    return bool(re.search(f"(?:^|/){first}{middle}{last}$", name))


def chosen(patterns: Iterable[str], names: list[str]) -> list[str]:
    return list(dict.fromkeys(n for pattern in patterns for n in names if matches(pattern, n)))


def _of_case(case: Case, is_action: bool) -> Iterator[tuple[str, Text, Quantity, bool]]:
    for key, value in case.values.items():
        if not isinstance(value, list):
            title = _of_action(case, key) if is_action else _title("study_value", key)
            yield key, title, _quantity(value), True
            continue
        for k, entry in enumerate(value):
            title = say("study.entry", title=_title("study_value", key), number=k + 1)
            yield f"{key}[{k}]", title, _quantity(entry), k < _LONGEST_LIST
    for check in case.checks:
        # A check's own title may tell its outcome, as a basin's does, and a column has many.
        subject = catalogue().get(f"check.{check.id}", check.title)
        numbers = {"demand": check.demand, "limit": check.limit, "ratio": check.ratio}
        for (part, number), shown in zip(numbers.items(), check_numbers(check), strict=True):
            if number is not None and check.verdict != "INCOMPLETE":
                unit = f" ({check.unit})" if check.unit and part != "ratio" else ""
                title = say("study.of", whole=subject, part=say(f"report.{part}"), unit=unit)
                yield f"{check.id}.{part}", title, Quantity(number, shown), part == "ratio"
    for table, rows in case.tables.items():
        labels = [next(iter(row.values()), "") for row in rows]
        is_named = all(isinstance(each, Text | str) for each in labels)
        is_named = is_named and len(set(map(str, labels))) == len(rows)
        for k, (label, row) in enumerate(zip(labels, rows, strict=True)):
            for column, cell in row.items():
                if isinstance(cell, int | float) and not isinstance(cell, bool):
                    whole = label if is_named else f"{table}[{k}]"
                    title = say("study.of", whole=whole, part=_title("column", column), unit="")
                    name = f"{table}[{label if is_named else k}].{column}"
                    yield name, title, _quantity(cell), False


def _of_action(case: Case, key: str) -> Text:
    try:
        label = label_of(case.values["type"], key)
    except KeyError:
        return Text(key, key)
    unit = f" ({unit_of(key)})" if unit_of(key) else ""
    return Text(label.en + unit, label.ja + unit)


def _title(group: str, key: str) -> Text:
    return catalogue().get(f"{group}.{key}", Text(key, key))


def _quantity(value: float | str) -> Quantity:
    return Quantity(value, value if isinstance(value, str) else figures(value))
