"""A basin's case. Only a `high` rating passes, and only as a screening."""

from collections.abc import Iterator

from suimon._messages import Text, say
from suimon.codes.waterworks import _clauses as clauses
from suimon.codes.waterworks._scores import total_score, two_places
from suimon.results._caution import Caution, caution
from suimon.results._check import Check, compare, incomplete
from suimon.results._results import Case
from suimon.results._working import Step, Working
from suimon.structures.basin._checks.sheet import sheet_tables
from suimon.structures.basin._input.basin import Basin
from suimon.structures.basin._model.assessment import (
    LAST_YEAR_BEFORE_GUIDELINES,
    Assessment,
    is_late,
    late_note,
)


def screened(blank: Case, basin: Basin, assessment: Assessment) -> Case:
    reasons = () if assessment.outcome == "excluded" else assessment.reasons.values()
    return Case(
        name=blank.name,
        title=blank.title,
        values=assessment.values(),
        checks=[_check(basin, assessment)],
        working=_working(assessment),
        tables=sheet_tables(assessment),
        clauses=[*assessment.clauses, clauses.VERDICT],
        notes=[n for n in (*reasons, *assessment.notes) if n != late_note(assessment.table)],
    )


def cautions_of(basin: Basin, assessment: Assessment) -> Iterator[Caution]:
    """Of a structure that is rated. One that is excluded is INCOMPLETE already."""
    table = assessment.table
    if assessment.impact is None:
        yield caution("basin_no_impact")
    if is_late(basin, table):
        yield caution("basin_late_design", year=basin.completed, last=table.last_year)
    # The manual's table scores these keys, and so requires them. The user's own may not.
    needed = {
        "wall_height_m": table.height_below_m is not None,
        "completed": table.last_year is not None or basin.liquefaction == "yes",
        "liquefaction": basin.completed is not None
        and basin.completed <= LAST_YEAR_BEFORE_GUIDELINES,
    }
    for key in (key for key, is_needed in needed.items() if is_needed):
        if getattr(basin, key) is None:
            yield caution("basin_scope_unchecked", key=key)


def _check(basin: Basin, assessment: Assessment) -> Check:
    """Every outcome has a check, since a case without one would be OK in results.json."""
    if assessment.outcome == "excluded":
        reasons = assessment.reasons.values()
        cause = Text(" ".join(text.en for text in reasons), "".join(text.ja for text in reasons))
        return incomplete("basin_scope", cause, clauses.SCOPE)
    clause = assessment.clauses[0]
    if assessment.overall is None:
        assert basin.completed is not None
        first, year = LAST_YEAR_BEFORE_GUIDELINES + 1, basin.completed
        return compare("basin_age", first, year, "", clause, f"{first} ≤ {{Y}}", {"Y": year})
    total, limit = assessment.overall.total, assessment.table.high_below
    numbers = {"S_total": total, "S_high": limit}
    if total == limit:
        # A check passes at its limit, where the rating is already `medium`.
        limit *= 1 - 1e-6
    check = compare("basin_rating", total, limit, "", clause, "{S_total} < {S_high}", numbers)
    return check.model_copy(update={"title": say(f"basin_rated.{assessment.rating}")})


def _working(assessment: Assessment) -> list[Step]:
    working, ten_point = Working(), assessment.ten_point
    if ten_point is None:
        return []
    if means := assessment.overall:
        table = assessment.clauses[0]
        working.given({"n": len(means.scores)})
        for symbol, scores in (("S_total", means.scores), ("S_worst", means.worst_scores)):
            working.step(symbol, " × ".join(map(str, scores)), total_score(scores), "", table)
        working.step("G_all", "{S_total} ^ (1 / {n})", means.mean, "", clauses.TEN_POINT)
        working.step("G_worst", "{S_worst} ^ (1 / {n})", means.worst_mean, "", clauses.TEN_POINT)
        working.step("P_ten", "10 × {G_all} / {G_worst}", ten_point, "", clauses.TEN_POINT)
    else:
        working.step("P_ten", "", ten_point, "", clauses.OLD_ON_LIQUEFYING)
    if assessment.impact is not None and assessment.priority is not None:
        product = " × ".join(str(each.points) for each in assessment.points)
        working.step("I_reach", f"({product}) ^ (1 / 4)", assessment.impact, "", clauses.IMPACT)
        working.given({"P_ten": two_places(ten_point), "I_reach": two_places(assessment.impact)})
        working.step("N_priority", "{P_ten} × {I_reach}", assessment.priority, "", clauses.PRIORITY)
    return working.steps
