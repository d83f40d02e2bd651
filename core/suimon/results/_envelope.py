"""One case that stands for the worst of several parts."""

from collections.abc import Sequence

from suimon._messages import Text
from suimon.results._check import Check, severity_of
from suimon.results._results import Case


def envelope(title: Text, parts: Sequence[Case], ranked_by: Sequence[str] = ()) -> Case:
    """One case over `parts`. Among passing parts, the checks in `ranked_by` pick the governing."""
    if len(parts) == 1:
        return parts[0]
    worst_checks: dict[str, Check] = {}
    for part in parts:
        for check in part.checks:
            if check.id not in worst_checks or severity_of(check) > severity_of(
                worst_checks[check.id]
            ):
                worst_checks[check.id] = check.model_copy(
                    update={"where": check.where or part.title}
                )

    def severity(part: Case) -> tuple[int, float]:
        deciding = [c for c in part.checks if c.id in ranked_by or c.verdict != "OK"]
        return max(map(severity_of, deciding or part.checks))

    governing = max(parts, key=severity)
    return Case(
        name=governing.name,
        title=title,
        part=governing.part,
        values=governing.values,
        checks=list(worst_checks.values()),
        parts=list(parts),
    )
