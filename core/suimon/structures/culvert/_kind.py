"""The culvert as a kind of structure."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from suimon._messages import Language, Text, say
from suimon._units import MM, MM2
from suimon.codes._motion_levels import LEVEL2, Level2
from suimon.results._envelope import envelope
from suimon.results._results import Case, StructureResult, Table
from suimon.results._unfinished import UNFINISHED, cause_of, unfinished_case
from suimon.structures._combination import CASE_PREFIX
from suimon.structures._concrete import performance_of
from suimon.structures._kind import Context, Findings
from suimon.structures.culvert._attachments import Attachments
from suimon.structures.culvert._cautions import culvert_cautions
from suimon.structures.culvert._combination import combination_case
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._input import Culvert
from suimon.structures.culvert._level2 import level2_parts
from suimon.structures.culvert._movement import Movement, with_doubts
from suimon.structures.culvert._seated import uncarried_cases
from suimon.structures.culvert._section import BoxSection
from suimon.structures.culvert._states import shaken_states
from suimon.structures.culvert.ground._analysis import analyse_ground

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def verify(culvert: Culvert, context: Context) -> Findings:
    attachments, site = context.attachments, context.site
    assert isinstance(attachments, Attachments)
    assert site is not None
    section = BoxSection(Geometry(culvert))
    cases, movements = [], attachments.movements
    cautions = list(culvert_cautions(section.geometry, attachments.movements, site))
    if culvert.ground is not None and site.profile is not None:
        of_ground = replace(context, only_case=_ground_case(culvert, context.only_case))
        ground = analyse_ground(section.geometry, attachments.strata, attachments.ground, of_ground)
        cases = list(ground.cases)
        cautions += ground.cautions
        movements = {level: _consolidated(culvert, m) for level, m in ground.movements.items()}
    cases += [_level2(level, section, movements.get(level), context) for level in LEVEL2]
    cases += [
        combination_case(section, each, movements, context) for each in culvert.combination or ()
    ]
    cases += uncarried_cases(culvert, context)
    return Findings(cases, _summary(section), _assumptions(culvert, attachments), cautions)


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.culvert._drawing import drawings
    from suimon.structures.culvert._plots import beam_plots

    if case is None:
        return [drawings(Geometry(Culvert.model_validate(result.input)), language)]
    if case.name.startswith("ground/"):
        from suimon.structures.culvert.ground._plots import figures as ground_figures

        return ground_figures(result, case, language)
    return beam_plots(case, language) if "beam" in case.series else []


def _ground_case(culvert: Culvert, case: str | None) -> str | None:
    """The ground's case that `case` rests on, or else `case` itself."""
    levels: dict[str | None, Level2 | None] = {level: level for level in LEVEL2}
    levels |= {CASE_PREFIX + each.name: each.after for each in culvert.combination or ()}
    return f"ground/{level}" if (level := levels.get(case)) else case


def _level2(
    level: Level2, section: BoxSection, movement: Movement | None, context: Context
) -> Case:
    title = say("culvert.case", level=say(f"level.{level}"))
    blank, parts = Case(name=level, title=title), list[Case]()
    if context.only_case not in (None, level):
        return blank
    context.progress(level)
    try:
        for support, moved in shaken_states(section.geometry, level, movement, context):
            parts.extend(level2_parts(blank, support, section, moved, context))
    except UNFINISHED as error:
        parts.append(unfinished_case(level, title, cause_of(error)))
    return with_doubts(envelope(title, parts), movement).model_copy(update={"title": title})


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
