"""The one runner of planned cases: it takes envelopes, and turns a failure into INCOMPLETE."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from suimon._messages import Text, say
from suimon.results._caution import Caution
from suimon.results._envelope import envelope
from suimon.results._results import Case
from suimon.results._unfinished import UNFINISHED, cause_of, unfinished_case
from suimon.structures._plan import PlannedCase


@dataclass(frozen=True)
class Analysed:
    """What one of a planned case's functions gave."""

    found: Case | list[Case]
    cautions: list[Caution]


def run_case(planned: PlannedCase, progress: Callable[[str], None]) -> Case:
    progress(planned.name)
    return joined(planned, [run_share(planned, k) for k in range(share_count(planned))])


def share_count(planned: PlannedCase) -> int:
    return 2 if planned.analyse_more else 1


def run_share(planned: PlannedCase, share: int) -> Analysed:
    """Whatever stops it leaves the case INCOMPLETE, with the parts that were finished."""
    analyse = planned.analyse_more if share and planned.analyse_more else planned.analyse
    parts: list[Case] = []
    cautions: list[Caution] = []
    try:
        found = analyse()
        for part in () if isinstance(found, Case) else found:
            parts.append(part)
        cautions += () if share else planned.cautions()
        if isinstance(found, Case):
            return Analysed(found, cautions)
    except Exception as error:
        parts.append(unfinished_case(planned.name, planned.title, cause_of_failure(error)))
    unjoined = Analysed(parts, cautions)
    # Joined here if it can be, since `amend` may need an analysis that only this process has.
    return unjoined if planned.analyse_more else Analysed(joined(planned, [unjoined]), cautions)


def joined(planned: PlannedCase, shares: Sequence[Analysed]) -> Case:
    """The envelope of the parts."""
    parts: list[Case] = []
    for share in shares:
        if isinstance(share.found, Case):
            return share.found
        parts += share.found
    try:
        case = envelope(planned.title, parts, planned.ranked_by)
        case = case.model_copy(update={"title": planned.title})
        return planned.amend(case) if planned.amend else case
    except Exception as error:
        return unfinished_case(planned.name, planned.title, cause_of_failure(error))


def cause_of_failure(error: Exception) -> Text:
    """A fault of ours in one case must not cost the user the others."""
    if isinstance(error, UNFINISHED):
        return cause_of(error)
    logging.getLogger("suimon").debug("verification failed", exc_info=error)
    return say("cause.internal", error=f"{type(error).__name__}: {error}")
