"""Where a rule comes from, and how far that has been confirmed."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["printed", "secondary", "unverified"]


@dataclass(frozen=True)
class Clause:
    """A rule's source.

    `status` is `printed` when the rule was read in the cited document, `secondary` when it agrees
    with somebody else's account of it, and `unverified` when it was compared with nothing.
    """

    standard: str
    edition: str
    number: str
    status: Status
    topic: str


def own_rule(topic: str) -> Clause:
    """The clause of a choice made where the standards at hand are silent (独自の規定); a rule of
    ours.
    """
    return Clause("Suimon", "", "", "unverified", topic)
