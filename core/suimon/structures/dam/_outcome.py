"""What one group of checks adds to a case."""

from dataclasses import dataclass, field

from suimon._messages import Text, say
from suimon.codes._clause import Clause
from suimon.results._check import Check
from suimon.results._results import Case, Series, Table
from suimon.results._working import Step


@dataclass
class Outcome:
    values: dict[str, float | str | list[float]] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    working: list[Step] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)
    series: dict[str, Series] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)
    unchecked: list[Text] = field(default_factory=list)
    """What was not checked for want of an input, in a word or two."""


def case_of(name: str, title: Text, outcomes: list[Outcome], log: tuple[str, ...] = ()) -> Case:
    # The title stands beside the verdict everywhere, so an OK cannot be read without it.
    if unchecked := [text for outcome in outcomes for text in outcome.unchecked]:
        title = say("dam.partly_checked", title=title, what=listed(unchecked))
    return Case(
        name=name,
        title=title,
        values={k: v for outcome in outcomes for k, v in outcome.values.items()},
        checks=[check for outcome in outcomes for check in outcome.checks],
        working=[step for outcome in outcomes for step in outcome.working],
        tables={k: v for outcome in outcomes for k, v in outcome.tables.items()},
        clauses=[clause for outcome in outcomes for clause in outcome.clauses],
        series={k: v for outcome in outcomes for k, v in outcome.series.items()},
        notes=[note for outcome in outcomes for note in outcome.notes],
        solver_log=list(log),
    )


def listed(texts: list[Text]) -> Text:
    return Text(", ".join(text.en for text in texts), "、".join(text.ja for text in texts))


def at_time(place: Text, time: float | None) -> Text:
    return place if time is None else say("dam.at_time", place=place, time=time)
