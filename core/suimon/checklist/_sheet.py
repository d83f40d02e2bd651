"""Fills in the sheet: each item's findings, then the engineer's signatures."""

import logging
from typing import TYPE_CHECKING

from suimon._checklist_input import Signature
from suimon._messages import say
from suimon.checklist._finding import Finding, State
from suimon.checklist._fingerprints import Inputs, fingerprint
from suimon.checklist._items import GROUP_STARTS, ITEMS, Item
from suimon.checklist._subject import Sluice, lacking
from suimon.checklist._wording import evidence_lines
from suimon.results._caution import caution
from suimon.results._results import ChecklistEntry, Place, Results, Signed, Status

if TYPE_CHECKING:
    from suimon._loading import Resolved

_ONCE_SIGNED = {State.JUDGEMENT: State.OK, State.ABSENT: State.NOT_APPLICABLE}
_STATUS: dict[State, Status] = {State.OK: "OK", State.NG: "NG", State.NOT_APPLICABLE: "N/A"}


def filled(results: Results, resolved: "Resolved") -> Results:
    """`results` with the sheet, if the project has a culvert or asks for one."""
    project = resolved.project
    if not project.culvert and project.checklist is None:
        return results
    # An earlier release's signatures cover only what was typed. They hold, but not in silence.
    sluice, inputs = Sluice(project, results), [Inputs(resolved), Inputs(resolved, as_typed=True)]
    entries = [_entry(number, item, sluice, inputs) for number, item in ITEMS.items()]
    partly = [
        str(each.item)
        for each in entries
        if each.fingerprint
        and each.fingerprint != fingerprint(ITEMS[each.item].depends_on(inputs[0]))
    ]
    doubts = [caution("signed_as_typed", items=", ".join(partly))] if partly else []
    cautions = [*results.cautions, *doubts]
    return results.model_copy(update={"checklist": entries, "cautions": cautions})


def _entry(number: int, item: Item, sluice: Sluice, inputs: list[Inputs]) -> ChecklistEntry:
    findings = _findings(item, sluice)
    state = max(finding.state for finding in findings)
    checklist, current = sluice.project.checklist, None
    given = [s for s in (checklist.signature if checklist else []) if number in (s.item, *s.items)]
    if state in _ONCE_SIGNED:
        prints = [fingerprint(item.depends_on(each)) for each in inputs]
        current = next((p for p in prints if any(p in s.fingerprint for s in given)), prints[0])
    signatures = [_signed(each, current) for each in given]
    if any(each.state == "valid" for each in signatures):
        state = max(_ONCE_SIGNED.get(finding.state, finding.state) for finding in findings)
    has_several = item.kind is None or len(getattr(sluice.project, item.kind)) > 1
    places = dict.fromkeys(finding.place for finding in findings if finding.place)
    return ChecklistEntry(
        item=number,
        status=_STATUS.get(state, "ENGINEER"),
        group=say(f"sheet_group.{max(start for start in GROUP_STARTS if start <= number)}"),
        title=say(f"sheet_item.{number}"),
        evidence=list(evidence_lines(findings, name_owners=has_several)),
        places=sorted(places, key=_page_order),
        fingerprint=current,
        signatures=signatures,
    )


def _findings(item: Item, sluice: Sluice) -> list[Finding]:
    """Never empty, since having found nothing is not OK."""
    try:
        findings, cause = list(item.findings(sluice)), say("evidence.not_run")
    except Exception as error:
        # A fault of ours in one item must not cost the user the results, nor tick the item.
        logging.getLogger("suimon").debug("a check-sheet item failed", exc_info=True)
        findings, cause = [], say("cause.internal", error=f"{type(error).__name__}: {error}")
    return findings or [Finding(State.MISSING, lacking(cause))]


def _signed(signature: Signature, current: str | None) -> Signed:
    return Signed(
        name=signature.name,
        date=signature.date,
        comment=signature.comment,
        state=(
            "unused"
            if current is None
            else "valid"
            if current in signature.fingerprint
            else "lapsed"
        ),
    )


def _page_order(place: Place) -> list[str]:
    return [number.zfill(4) for number in place.section.replace("A", "9999").split(".")]
