"""A combination of actions on the culvert's beam, against allowable stresses."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from suimon._messages import Text, say
from suimon._units import MM
from suimon.loads._load import GroundMovement
from suimon.loads._placed_table import placed_notes, placed_table
from suimon.loads._placement import Placed, Placement
from suimon.loads._spread import Spread
from suimon.results._check import incomplete
from suimon.results._results import Case
from suimon.structures._combination import RULE, blank_case
from suimon.structures._kind import Context
from suimon.structures._plan import PlannedPart
from suimon.structures.culvert._checks.level2 import level2_parts
from suimon.structures.culvert._checks.stresses import stress_findings
from suimon.structures.culvert._input.combination import Combination, culvert_loads
from suimon.structures.culvert._input.movement import Movement
from suimon.structures.culvert._model.beam import PointLoad
from suimon.structures.culvert._model.box_section import BoxSection
from suimon.structures.culvert._model.seated import pier_actions, seated_cases
from suimon.structures.culvert._model.states import normal_support, shaken_states

_Loads = list[Placed[Placement]]


def combination_parts(
    section: BoxSection, combination: Combination, shaken: Movement | None, context: Context
) -> Iterator[PlannedPart]:
    """`shaken` is the ground's movement in the earthquake that the combination comes after."""
    blank, geometry = blank_case(combination), section.geometry
    loads = culvert_loads(geometry.length, combination, context.actions)
    if level := combination.after:
        states = list(shaken_states(geometry, level, shaken, context))
    else:
        states = [(normal_support(geometry, combination.seismic, context), _consolidation(section))]
    points = [*_point_loads(loads, geometry.height), *pier_actions(geometry, blank.name, context)]
    added = points, _line_loads(loads), combination.bearing_safety_factor
    notes = placed_notes(loads) + [
        say("culvert.pier_across", name=seat.name)
        for seat, case in seated_cases(section.culvert, context)
        if case.name == blank.name
    ]

    def judged(of_the_beam: Callable[[], Case]) -> Case:
        noted = of_the_beam().model_copy(update={"notes": notes})
        return _judged(noted, section, combination, loads)

    for support, before in states:
        for part in level2_parts(blank, support, section, _moved(before, loads), context, *added):
            yield part._replace(case=part.case and partial(judged, part.case))


def _consolidation(section: BoxSection) -> Movement:
    points = section.culvert.levee.consolidation_mm or [(0.0, 0.0), (section.geometry.length, 0.0)]
    x, settlement = np.transpose(points)
    return Movement(x, settlement * MM, np.zeros_like(x))


def _moved(before: Movement, loads: _Loads) -> Movement:
    terms = [
        (each.given.factor, each.load) for each in loads if isinstance(each.load, GroundMovement)
    ]
    x = np.unique([*before.x, *(place for _, load in terms for place in load.x)])
    down, along = (
        np.interp(x, before.x, getattr(before, name))
        + sum(factor * np.interp(x, load.x, getattr(load, name)) for factor, load in terms)
        for name in ("settlement", "horizontal")
    )
    return Movement(x, down, along)


def _point_loads(loads: _Loads, box_height: float) -> Iterator[PointLoad]:
    for each in loads:
        title, spread = Text(each.given.name, each.given.name), each.spread
        if each.axis == "vertical":
            yield from (PointLoad(title, x, each.sign * force) for x, force in spread.forces)
        elif spread:
            about_axis = spread.moment - spread.total * box_height / 2
            force, moment = each.sign * spread.total, -each.sign * about_axis
            yield PointLoad(title, each.given.at_m or 0.0, 0.0, force, moment)


def _line_loads(loads: _Loads) -> Spread:
    """Downwards."""
    vertical = (each for each in loads if each.axis == "vertical")
    lines = (
        [(x, e.sign * value) for x, value in line] for e in vertical for line in e.spread.lines
    )
    return Spread(lines=tuple(lines))


def _judged(part: Case, section: BoxSection, combination: Combination, loads: _Loads) -> Case:
    """The beam's case, with allowable stresses in place of its ultimate strengths."""
    checks = [check for check in part.checks if not check.id.startswith("culvert_")]
    tables, series = {"placed_actions": placed_table(loads), **part.tables}, part.series
    if "beam" in series:
        stresses, tables["culvert_stresses"], ratios = stress_findings(
            series["beam"], section, combination
        )
        checks, series = [*stresses, *checks], {"beam": series["beam"] | {"ratio": ratios}}
        del tables["spans"]
    settles = combination.after or section.culvert.levee.consolidation_mm
    if not (settles or any(isinstance(each.load, GroundMovement) for each in loads)):
        checks.append(incomplete("levee_settlement", say("culvert.needs_settlement"), RULE))
    springs = "after" if combination.after else "seismic" if combination.seismic else "normal"
    return part.model_copy(
        update={
            "values": part.values
            and part.values | {"stress_increase": combination.stress_increase},
            "checks": checks,
            "tables": tables,
            "series": series,
            "clauses": [*part.clauses, RULE],
            "notes": [
                *part.notes,
                say(f"culvert.springs_{springs}", level=combination.after),
                say("culvert.combined"),
            ],
        }
    )
