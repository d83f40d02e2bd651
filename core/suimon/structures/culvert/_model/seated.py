"""The combinations of the piers that stand on the culvert."""

from collections.abc import Iterator

from suimon._messages import say
from suimon.results._results import Case
from suimon.results._unfinished import OutsideMethodError, unfinished_case
from suimon.structures._combination import CASE_PREFIX
from suimon.structures._kind import Context
from suimon.structures.culvert._input.culvert import Culvert, PierSeat
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._model.beam import PointLoad

_ADDED = "added_down_kN", "added_along_kN", "added_moment_kNm"


def seated_cases(culvert: Culvert, context: Context) -> Iterator[tuple[PierSeat, Case]]:
    for seat in culvert.pier:
        cases = context.finished[seat.name].cases
        yield from ((seat, case) for case in cases if case.name.startswith(CASE_PREFIX))


def pier_actions(geometry: CulvertGeometry, name: str, context: Context) -> Iterator[PointLoad]:
    """Of each pier's case `name`. Its base is the top of the box."""
    for seat, case in seated_cases(geometry.culvert, context):
        if case.name != name:
            continue
        if _ADDED[0] not in case.values:
            raise OutsideMethodError(say("culvert.pier_unfinished", name=seat.name))
        down, along, moment = (float(str(case.values[key])) for key in _ADDED)
        title = say("culvert.pier_actions", name=seat.name)
        yield PointLoad(title, seat.at_m, down, along, -moment - along * geometry.height / 2)


def uncarried_cases(culvert: Culvert, context: Context) -> list[Case]:
    """A pier's combination loads the box whether or not the culvert has one for it."""
    carried = {CASE_PREFIX + each.name for each in culvert.combination or ()}
    cases = {
        case.name: unfinished_case(
            case.name, case.title, say("culvert.needs_combination", name=seat.name)
        )
        for seat, case in seated_cases(culvert, context)
        if case.name not in carried
    }
    return list(cases.values())
