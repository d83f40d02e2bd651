"""What the sheet's columns say, on the page and in Excel alike."""

from suimon._messages import Text, say
from suimon.results._results import ChecklistEntry, Results, Signed

COLUMNS = ("number", "item", "confirmed", "date", "evidence")


def status_of(entry: ChecklistEntry) -> Text:
    return say(f"sheet_status.{entry.status}")


def basis_of(entry: ChecklistEntry) -> Text:
    """Who settled the item, or why nobody has."""
    states = {signature.state for signature in entry.signatures}
    if entry.status != "ENGINEER":
        return say("sheet.signed" if "valid" in states else "sheet.computed")
    if entry.fingerprint is None:
        return say("sheet.blocked")
    return say("sheet.lapsed" if "lapsed" in states else "sheet.unsigned")


def date_of(entry: ChecklistEntry, results: Results) -> str:
    """Of the latest valid signature, or else of the run. Empty while the item waits."""
    if entry.status == "ENGINEER":
        return ""
    signed = (each.date.isoformat() for each in entry.signatures if each.state == "valid")
    return max(signed, default=results.created[:10])


def signature_line(signature: Signed) -> Text:
    line = say(f"sheet_signature.{signature.state}", name=signature.name, date=signature.date)
    if signature.comment:
        return say("sheet_signature.commented", line=line, comment=signature.comment)
    return line


def line_to_paste(entry: ChecklistEntry) -> str:
    return f'fingerprint = "{entry.fingerprint}"' if entry.fingerprint else ""
