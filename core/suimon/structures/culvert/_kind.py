"""The culvert as a kind of structure."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from suimon._messages import Language, Text, say
from suimon._units import MM, MM2
from suimon.codes._motion_levels import LEVEL2, Level2
from suimon.results._results import Case, StructureResult, Table
from suimon.structures._combination import blank_case, require_placeable
from suimon.structures._concrete import performance_of
from suimon.structures._kind import Context, Sources
from suimon.structures._plan import Findings, Plan, PlannedCase, PlannedPart, in_parts
from suimon.structures.culvert._attachments import Attachments, read_attachments
from suimon.structures.culvert._cautions import culvert_cautions
from suimon.structures.culvert._combination import combination_parts
from suimon.structures.culvert._combination_input import culvert_loads
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._input import Culvert
from suimon.structures.culvert._level2 import level2_parts
from suimon.structures.culvert._movement import Movement
from suimon.structures.culvert._seated import uncarried_cases
from suimon.structures.culvert._section import BoxSection
from suimon.structures.culvert._states import shaken_states
from suimon.structures.culvert.ground._analysis import GroundAnalysis

if TYPE_CHECKING:
    from suimon.report._figure import Figure

_Parts = Callable[[Movement | None, Context], Iterator[PlannedPart]]


def read(culvert: Culvert, sources: Sources) -> Attachments:
    assert sources.site is not None
    attachments = read_attachments(Geometry(culvert), sources.site, sources.files)
    length, actions = sum(culvert.spans_m), sources.actions
    require_placeable(culvert.combination, lambda each: culvert_loads(length, each, actions))
    return attachments


def plan(culvert: Culvert, context: Context) -> Plan:
    attachments, site = context.attachments, context.site
    assert isinstance(attachments, Attachments)
    assert site is not None
    section, ground = BoxSection(Geometry(culvert)), None
    if attachments.ground is not None:
        ground = GroundAnalysis(attachments.strata, attachments.ground, context)

    def movement(level: Level2 | None) -> Movement | None:
        if level is None or ground is None:
            return level and attachments.movements.get(level)
        found = ground.finished(level)
        return _consolidated(culvert, found.movement) if found else None

    def with_doubts(level: Level2 | None, case: Case) -> Case:
        found = ground.finished(level) if ground and level else None
        return found.doubts.added_to(case) if found else case

    def on_moved_ground(blank: Case, level: Level2 | None, parts: _Parts) -> PlannedCase:
        return replace(
            in_parts(blank, lambda: parts(movement(level), context)),
            amend=partial(with_doubts, level),
            runs_with=level,
        )

    def conclude(cases: list[Case]) -> Findings:
        return Findings(
            [*cases, *uncarried_cases(culvert, context)],
            _summary(section),
            _assumptions(culvert, attachments),
            list(culvert_cautions(section.geometry, attachments.movements, site)),
        )

    cases = ground.cases() if ground else []
    for level in LEVEL2:
        blank = Case(name=level, title=say("culvert.case", level=say(f"level.{level}")))
        cases.append(on_moved_ground(blank, level, partial(_level2, blank, level, section)))
    for each in culvert.combination or ():
        parts = partial(combination_parts, section, each)
        cases.append(on_moved_ground(blank_case(each), each.after, parts))
    return Plan(cases, conclude)


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.culvert._drawing import drawings
    from suimon.structures.culvert._plots import beam_plots

    if case is None:
        return [drawings(Geometry(Culvert.model_validate(result.input)), language)]
    if case.name.startswith("ground/"):
        from suimon.structures.culvert.ground._plots import figures as ground_figures

        return ground_figures(result, case, language)
    return beam_plots(case, language) if "beam" in case.series else []


def _level2(
    blank: Case, level: Level2, section: BoxSection, movement: Movement | None, context: Context
) -> Iterator[PlannedPart]:
    for support, moved in shaken_states(section.geometry, level, movement, context):
        yield from level2_parts(blank, support, section, moved, context)


def _consolidated(culvert: Culvert, movement: Movement) -> Movement:
    if culvert.levee.consolidation_mm is None:
        return movement
    added = np.interp(movement.x, *np.transpose(culvert.levee.consolidation_mm)) * MM
    return replace(movement, settlement=movement.settlement + added)


def _summary(section: BoxSection) -> dict[str, Table]:
    geometry, culvert = section.geometry, section.culvert
    return {
        "culvert": [
            {
                "performance": performance_of(culvert),
                "fck_MPa": culvert.fck_MPa,
                "steel": culvert.steel,
                "box_width_m": geometry.width,
                "box_height_m": geometry.height,
                "box_area_m2": section.area,
                "box_inertia_m4": section.inertia,
                "As_mm2": sum(area for _, area in section.section.rows) / MM2,
                "box_weight_kN_m": geometry.weight,
            }
        ]
    }


def _assumptions(culvert: Culvert, attachments: Attachments) -> list[Text]:
    applies = {
        "borrowed_n": any(stratum.borrowed_n for stratum in attachments.strata),
        "consolidation": culvert.levee.consolidation_mm is not None,
        "springs": True,
        "given_DE" if culvert.springs.DE is not None else "DE": True,
        "strength": True,
        "imported": bool(culvert.displacement),
        "walls": bool(culvert.cutoff_wall),
        "performance_3": performance_of(culvert) == 3,
        "limits": True,
    }
    borrowed = ", ".join(f"{s.number} {s.layer.name}" for s in attachments.strata if s.borrowed_n)
    return [say(f"culvert_note.{key}", layers=borrowed) for key, yes in applies.items() if yes]
