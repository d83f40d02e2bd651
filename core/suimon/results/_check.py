"""One comparison of a demand with its limit."""

import math
from collections.abc import Iterable, Mapping
from typing import Literal

from pydantic import computed_field

from suimon._messages import Text, say
from suimon.codes._clause import Clause
from suimon.results._working import StoredModel, substitute

Verdict = Literal["OK", "NG", "INCOMPLETE"]
SEVERITY: tuple[Verdict, ...] = ("OK", "NG", "INCOMPLETE")


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """Having checked nothing is not OK."""
    return max(verdicts, key=SEVERITY.index, default="INCOMPLETE")


class Check(StoredModel):
    """The verdict and ratio follow from the numbers, so they cannot disagree with them."""

    id: str
    title: Text
    demand: float | None = None
    limit: float | None = None
    unit: str = ""
    clause: Clause
    formula: str = ""
    substituted: str = ""
    where: Text | None = None
    cause: Text | None = None
    """Why the check is INCOMPLETE."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def ratio(self) -> float | None:
        if self.demand is None or self.limit is None or self.limit <= 0:
            return None
        return self.demand / self.limit

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        if self.cause is not None or self.demand is None or self.limit is None:
            return "INCOMPLETE"
        return "OK" if self.demand <= self.limit else "NG"


def severity_of(check: Check) -> tuple[int, float]:
    """A sort key that puts the check that matters most last."""
    return SEVERITY.index(check.verdict), math.inf if check.ratio is None else check.ratio


def compare(
    id: str,
    demand: float,
    limit: float,
    unit: str,
    clause: Clause,
    template: str,
    numbers: Mapping[str, float],
    where: Text | None = None,
) -> Check:
    """`template` is the inequality, as for `substitute`. The title is the message `check.ID`."""
    if not (math.isfinite(demand) and math.isfinite(limit)):
        return incomplete(id, say("cause.not_a_number"), clause)
    formula, substituted = substitute(template, numbers)
    return Check(
        id=id,
        title=say(f"check.{id}"),
        demand=demand,
        limit=limit,
        unit=unit,
        clause=clause,
        formula=formula,
        substituted=substituted,
        where=where,
    )


def incomplete(id: str, cause: Text, clause: Clause) -> Check:
    return Check(id=id, title=say(f"check.{id}"), clause=clause, cause=cause)
