"""Cases that could not be brought to a verdict."""

from suimon._errors import SolverError
from suimon._messages import Text, say
from suimon.codes._clause import own_rule
from suimon.results._check import incomplete
from suimon.results._results import Case


class OutsideMethodError(Exception):
    """The structure behaves in a way that the method does not cover."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.en)
        self.cause = cause


UNFINISHED = (SolverError, OutsideMethodError)


def cause_of(error: Exception) -> Text:
    return (
        error.cause if isinstance(error, OutsideMethodError) else say("cause.solver", error=error)
    )


def unfinished_case(name: str, title: Text, cause: Text, part: str = "") -> Case:
    check = incomplete("analysis", cause, own_rule("finished"))
    return Case(name=name, title=title, part=part, checks=[check])
