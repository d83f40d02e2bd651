"""What the tables keep of one case's results."""

import math
import sys
from dataclasses import dataclass, field

from suimon._messages import Text, say
from suimon.report.front_page._findings import notices
from suimon.results._caution import shown
from suimon.results._check import SEVERITY, Check, Verdict
from suimon.results._overview import overall
from suimon.results._results import Case, Results, leaves
from suimon.results._shown import check_numbers
from suimon.studies._quantities import ACTION, Quantity, cases_of, quantities_of


@dataclass(frozen=True)
class CaseSummary:
    remarks: list[Text]
    verdict: Verdict = "INCOMPLETE"
    shown_verdict: str = "INCOMPLETE"
    governing: Text | None = None
    ratio: Quantity | None = None
    """Of the governing check."""
    quantities: dict[str, Quantity] = field(default_factory=dict)
    has_results: bool = False
    has_caution: bool = False
    is_final: bool = False
    """Whether running it again would give the same."""
    effect: int | None = None
    """Equal for two cases whose structures and actions give the same numbers."""


def outcome_of(results: Results, wanted: list[str], titles: dict[str, Text]) -> CaseSummary:
    """Adds each quantity's title to `titles`, which all the cases share."""
    quantities = {}
    for name, title, quantity in quantities_of(results, wanted):
        quantities[sys.intern(name)] = quantity
        titles[name] = title
    # The site and the motions are what is verified only where there is nothing else.
    cases = list(cases_of(results))
    verified = [(owner, case) for owner, case in cases if owner] or cases
    prefixes = tuple(f"{owner}{case.name}/" for owner, case in verified)
    numbers = tuple((name, q.value) for name, q in quantities.items() if name.startswith(prefixes))
    causes = [check.cause for _, case in cases for check in case.checks if check.cause]
    remarks = [*dict.fromkeys(causes), *map(shown, results.cautions)]
    remarks += [notice.text for notice in notices(results) if notice.is_warning]
    if overall(results) == "UNCHECKED":
        remarks.append(say("study.unchecked"))
    return CaseSummary(
        remarks,
        results.verdict,
        overall(results),
        *_governing(results),
        quantities,
        has_results=True,
        has_caution=bool(results.cautions),
        is_final=not any(_may_not_recur(case) for _, case in cases),
        effect=hash((results.verdict, numbers)),
    )


def _governing(results: Results) -> tuple[Text | None, Quantity | None]:
    # A motion's fit to its spectrum says nothing of the structure's margin, unless it fails.
    deciding = [
        (owner, case, check)
        for owner, case in cases_of(results)
        for check in case.checks
        if owner or check.verdict != "OK" or not (results.structures or results.actions)
    ]
    if not deciding:
        return None, None
    verdict = results.verdict
    owner, case, check = max(deciding, key=lambda e: (e[2].verdict == verdict, _severity(e[2])))
    if owner == ACTION and case in results.actions:
        owner = f"{case.name} "
    else:
        owner = owner.removesuffix("/") + " " if owner and len(results.structures) > 1 else ""
    title = say("study.governing", structure=owner, case=case.title, check=check.title)
    if check.ratio is None or check.verdict == "INCOMPLETE":
        return title, None
    return title, Quantity(check.ratio, check_numbers(check)[2])


def _severity(check: Check) -> tuple[int, float]:
    """A limit of zero has no ratio: that check governs when it fails, and not when it passes."""
    without = -math.inf if check.verdict == "OK" else math.inf
    return SEVERITY.index(check.verdict), without if check.ratio is None else check.ratio


def _may_not_recur(case: Case) -> bool:
    """Unlike an input that a check lacks, a failure may be due to the machine."""
    checks = [check for part in (case, *leaves(case)) for check in part.checks]
    causes = [check.cause.en for check in checks if check.cause]
    if case.name == "cross-check":
        # A second solver that fails leaves a note, and no cause. One that declines always will.
        causes += [note.en for note in case.notes if "does not support" not in note.en]
    signs = [say(key, error="").en.strip() for key in ("cause.solver", "cause.internal")]
    has_failed = any(
        sign in cause for sign in (*signs, "time limit", "crashed") for cause in causes
    )
    return has_failed or any(check.id == "analysis" and check.cause for check in checks)
