"""One structure against one score table, for a project file and an inventory alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from suimon._messages import Text, say
from suimon.codes._clause import Clause
from suimon.codes.waterworks import _clauses as clauses
from suimon.codes.waterworks import _scores as scores
from suimon.structures.basin._input.basin import Basin
from suimon.structures.basin._input.score_table import Class, Factor, ScoreTable, basin_table
from suimon.structures.basin._model.facts import Facts
from suimon.structures.basin._model.impact import Points, impact_points
from suimon.structures.basin._model.walls import BlockAreas

Outcome = Literal["scored", "extremely-low", "excluded", "given"]
LAST_YEAR_BEFORE_GUIDELINES = 1956
_GUIDELINE_YEAR = 1997


@dataclass(frozen=True)
class Scored:
    factor: Factor
    chosen: Class
    basis: Text | str


class Means:
    """Of some factors' scores, and of the worst that they could have had."""

    def __init__(self, rows: Sequence[Scored]) -> None:
        self.scores = [row.chosen.score for row in rows]
        self.worst_scores = [row.factor.worst for row in rows]
        self.total = scores.total_score(self.scores)
        self.mean = scores.geometric_mean(self.scores)
        self.worst_mean = scores.geometric_mean(self.worst_scores)
        self.ten_point = scores.ten_point_score(self.mean, self.worst_mean)


@dataclass(frozen=True)
class Assessment:
    table: ScoreTable
    outcome: Outcome
    reasons: dict[str, Text] = field(default_factory=dict)
    """Why there is no score."""
    rows: list[Scored] = field(default_factory=list)
    overall: Means | None = None
    groups: dict[str, Means] = field(default_factory=dict)
    rating: scores.Rating | None = None
    ten_point: float | None = None
    points: list[Points] = field(default_factory=list)
    impact: float | None = None
    blocks: list[BlockAreas] = field(default_factory=list)
    derived: dict[str, float | str] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    @cached_property
    def priority(self) -> float | None:
        if self.ten_point is None or self.impact is None:
            return None
        return scores.priority_score(self.ten_point, self.impact)

    @cached_property
    def weakest(self) -> list[str]:
        shown = {key: scores.two_places(group.ten_point) for key, group in self.groups.items()}
        return [key for key, score in shown.items() if score == max(shown.values())]

    def values(self) -> dict[str, float | str]:
        values: dict[str, float | str | None] = {
            "outcome": self.outcome,
            "reason": ", ".join(self.reasons) or None,
            "total_score": self.overall.total if self.overall else None,
            "rating": self.rating,
            "geometric_mean": self.overall.mean if self.overall else None,
            "ten_point_score": self.ten_point,
            "impact": self.impact,
            "priority_score": self.priority,
            "weakest_group": ", ".join(self.weakest) or None,
        }
        for key, group in self.groups.items():
            values |= {f"{key}_group_mean": group.mean, f"{key}_group_score": group.ten_point}
        return {key: value for key, value in (values | self.derived).items() if value is not None}


def assess(basin: Basin, table: ScoreTable) -> Assessment:
    """Raises Gaps. The scope comes first, then the rule of 1956, which needs no drawings."""
    facts = Facts(basin)
    _find_contradictions(basin, table, facts)
    is_old = basin.completed is not None and basin.completed <= LAST_YEAR_BEFORE_GUIDELINES
    is_old_on_liquefying = is_old and basin.liquefaction == "yes"
    reasons = dict(_exclusions(basin, table))
    if reasons and not (is_old_on_liquefying and list(reasons) == ["no-data"]):
        facts.raise_problems()
        notes = [say("basin_note.also_old")] if is_old_on_liquefying else []
        return Assessment(table, "excluded", reasons, clauses=[clauses.SCOPE], notes=notes)

    rows = [] if is_old_on_liquefying else list(_scored(table, facts))
    points = impact_points(basin.impact, facts)
    facts.raise_problems()
    if is_late(basin, table):
        facts.clauses.append(clauses.LATE_OLD_DESIGN)
        facts.notes.append(late_note(table))
    overall = Means(rows) if rows else None
    source = clauses.TABLE if table is basin_table() else clauses.users_table(table.source)
    used = [source, clauses.TEN_POINT] if overall else [clauses.OLD_ON_LIQUEFYING]
    return Assessment(
        table,
        "scored" if overall else "extremely-low",
        {} if overall else {"liquefaction-by-1956": say("basin_reason.old", year=basin.completed)},
        rows,
        overall,
        {key: Means([r for r in rows if r.factor.group == key]) for key in table.groups if rows},
        scores.rating(overall.total, table.high_below, table.low_above) if overall else "low",
        overall.ten_point if overall else scores.WORST_TEN_POINT,
        points,
        scores.geometric_mean([each.points for each in points]) if points else None,
        facts.blocks,
        facts.values,
        [*used, *facts.clauses, *([clauses.IMPACT, clauses.PRIORITY] if points else [])],
        facts.notes,
    )


def is_late(basin: Basin, table: ScoreTable) -> bool:
    return table.last_year is not None and (basin.completed or 0) > table.last_year


def late_note(table: ScoreTable) -> Text:
    """For an inventory's row. A project has a caution in its place."""
    return say("basin_note.late_old_design", last=table.last_year)


def _find_contradictions(basin: Basin, table: ScoreTable, facts: Facts) -> None:
    if basin.designed_to_1997 and (basin.completed or _GUIDELINE_YEAR) < _GUIDELINE_YEAR:
        facts.problems["designed_to_1997"] = say("basin_gap.too_early", year=basin.completed)
    for key in basin.facts:
        if key not in table.own_factors:
            known = ", ".join(table.own_factors) or "–"
            facts.problems[f"facts.{key}"] = say("basin_gap.unknown_fact", keys=known)


def _exclusions(basin: Basin, table: ScoreTable) -> Iterator[tuple[str, Text]]:
    if basin.designed_to_1997:
        yield "designed-to-1997", say("basin_reason.designed-to-1997")
    elif is_late(basin, table) and basin.designed_to_1997 is None:
        yield "designed-to-1997", say("basin_reason.late", year=basin.completed)
    if basin.material and basin.material not in table.materials:
        yield "material", say("basin_reason.material", name=say(f"basin_material.{basin.material}"))
    if table.height_below_m and (basin.wall_height_m or 0) >= table.height_below_m:
        limit = table.height_below_m
        yield "depth", say("basin_reason.depth", height=basin.wall_height_m, limit=limit)
    for exclusion in basin.exclusions:
        yield exclusion, say(f"basin_reason.{exclusion}")


def _scored(table: ScoreTable, facts: Facts) -> Iterator[Scored]:
    for factor in table.factor:
        if (fact := facts.get(factor.key)) is None:
            continue
        if chosen := factor.class_of(fact.value):
            yield Scored(factor, chosen, fact.basis)
            continue
        words = [word for each in factor.classes for word in each.values or each.title[:1]]
        key = f"facts.{factor.key}" if factor.key in table.own_factors else factor.key
        facts.problems[key] = say("basin_gap.no_class", value=fact.value, classes=", ".join(words))
