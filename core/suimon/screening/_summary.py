"""What the terminal, the workbook and the report all say about a ranking."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from suimon._messages import Language, Text, say
from suimon._version import __version__
from suimon.codes.waterworks._scores import two_places
from suimon.screening._entry import Entry, described, place_of
from suimon.screening._ranking import Ranking
from suimon.structures.basin._checks.sheet import finding_key, table_line, weakest_group
from suimon.structures.basin._input.score_table import ScoreTable

SCORES = ("basin_total", "basin_ten_point", "basin_impact", "basin_priority")


@dataclass(frozen=True)
class WordedEntry:
    """An entry in one language."""

    entry: Entry
    place: str
    finding_key: str
    finding: str
    scores: tuple[float | None, ...]
    """As in SCORES, to two places."""
    weakest: str
    remarks: list[str]

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.entry.facility, self.entry.name)))


def line_of(entry: Entry, language: Language) -> WordedEntry:
    place, found = place_of(entry)[language], entry._assessment
    if found is None:
        remarks = [described(problem)[language] for problem in entry.problems]
        return WordedEntry(
            entry, place, "bad", say("screen.bad")[language], (None,) * 4, "", remarks
        )
    total = found.overall.total if found.overall else None
    scores = total, found.ten_point, found.impact, found.priority
    return WordedEntry(
        entry,
        place,
        key := finding_key(found),
        say(f"basin_finding.{key}")[language],
        tuple(None if score is None else two_places(score) for score in scores),
        weakest_group(found)[language],
        [text[language] for text in (*found.reasons.values(), *found.notes)],
    )


def counts(ranking: Ranking) -> Counter[str]:
    def state(entry: Entry) -> str:
        if entry._assessment is None:
            return "bad"
        if entry._assessment.outcome == "excluded":
            return "excluded"
        return "unranked" if entry.rank is None else "ranked"

    return Counter(map(state, ranking.entries))


def headlines(ranking: Ranking) -> Iterator[tuple[Text, bool]]:
    """What a reader must see first, and whether it is a warning."""
    tally = counts(ranking)
    yield say("screen.counts", all=len(ranking.entries), ranked=tally["ranked"]), False
    for state in ("bad", "unranked", "excluded"):
        if tally[state]:
            yield say(f"screen.count_{state}", count=tally[state]), True
    yield say("caveat.basin"), False


def tables_used(ranking: Ranking) -> list[ScoreTable]:
    assessments = (entry._assessment for entry in ranking.entries)
    return list({a.table._sha256: a.table for a in assessments if a and a.rows}.values())


def record(ranking: Ranking) -> Iterator[Text]:
    """How the ranking came about."""
    yield say("report.made", version=__version__, created=ranking.created[:16].replace("T", " "))
    for path, digest in ranking.files.items():
        yield say("screen.file", file=path.name, sha256=digest)
    yield from map(table_line, tables_used(ranking))
    yield say("basin_note.assumed")
    yield say("basin_note.source")
    yield say("screen.conventions")
    yield from ranking._account.read
    yield from ranking._account.unread
