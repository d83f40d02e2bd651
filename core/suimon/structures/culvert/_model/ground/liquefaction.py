"""FL of each element from its own stresses, and what follows from it."""

import math
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array, Mask
from suimon._messages import Text, say
from suimon.codes._motion_levels import Level2
from suimon.codes.road_bridge import _liquefaction as formulas
from suimon.codes.road_bridge._reconsolidation import NO_STRAIN_FL, volumetric_strain
from suimon.results._unfinished import OutsideMethodError
from suimon.site._liquefaction import Assessment, Point, SlicedColumn, divide
from suimon.site._profile import WATER_UNIT_WEIGHT
from suimon.site._resistance import Resistance, exemption_of, resistance_at
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._input.levee_section import CULVERT, FILL, level
from suimon.structures.culvert._input.stiffness_chart import StiffnessChart
from suimon.structures.culvert._input.strata import missing
from suimon.structures.culvert._model.ground.mesh import GroundModel
from suimon.structures.culvert._model.ground.stages import Built

_MOST_UNJUDGED_FILL = 1.0


@dataclass(frozen=True, eq=False)
class Judged:
    """By element. FL is infinite where there is none."""

    fl: Array
    rl: Array
    strain: Array
    """The loss of volume as the pore pressure drains."""

    @property
    def liquefies(self) -> Mask:
        return self.fl <= 1


def borehole_column(site: ResolvedSite) -> SlicedColumn:
    """Ground that cannot be judged at the borehole cannot be judged in the section either."""
    assert site.profile is not None
    assert site.ground is not None
    column = divide(site.profile, site.liquefaction_method, site.ground.base_depth is not None)
    if causes := [_unjudged(lack.top, lack.reason).cause for lack in column.lacks]:
        raise OutsideMethodError(
            Text("; ".join(c.en for c in causes), "。".join(c.ja for c in causes))
        )
    return column


def judge(built: Built, site: ResolvedSite, motion: Level2, borehole: Assessment) -> Judged:
    model, section, khg = built.model, built.model.section, site.khg(motion)
    _require_fill_resistance(model)
    x, y = model.centres.T
    natural, water = section.natural(x), level(section.water, x)
    # Water that stands above the ground has no inertia to shear it with.
    pore = WATER_UNIT_WEIGHT * (np.minimum(water, level(section.finished, x)) - y)
    effective = built.vertical_stress
    judged = Judged(np.full(len(x), math.inf), np.zeros(len(x)), np.zeros(len(x)))
    seams = _seams(model, site, motion, borehole)
    for k in np.flatnonzero(model.stays & model.is_wet & (model.material != CULVERT)).tolist():
        depth, seam = natural[k] - y[k], seams.get(k)
        lower = seam.slice.depth - model.log_depths[k] if seam else 0.0
        if formulas.position_exemption(depth + min(lower, 0.0), round(natural[k] - water[k], 9)):
            continue
        if (resistance := seam.slice.resistance if seam else _resistance(model, site, k)) is None:
            continue
        load = formulas.stress_ratio(max(depth, 0.0), khg, effective[k] + pore[k], effective[k])
        if seam:
            load *= max(seam.load / _level_load(site, motion, model.log_depths[k]), 1.0)
        fl = formulas.resistance_factor(resistance.rl, motion, load)
        judged.fl[k], judged.rl[k] = fl, resistance.rl
        if fl < NO_STRAIN_FL:
            if resistance.dr is None:
                is_fill = model.material[k] == FILL
                raise missing(
                    "ground.fill_dr_percent"
                    if is_fill
                    else f"site.layer[{model.material[k] - 1}].n"
                )
            judged.strain[k] = volumetric_strain(fl, resistance.dr)
    return judged


def _seams(
    model: GroundModel, site: ResolvedSite, motion: Level2, borehole: Assessment
) -> dict[int, Point]:
    """By element: a point that liquefies at the borehole, and that the element's centre misses.

    The element is judged as that point, so that no mesh loses one loose test among dense ones.
    """
    assert site.profile is not None
    heights = model.nodes[model.elements, 1]
    top, bottom = model.log_depths_at(heights.max(axis=1)), model.log_depths_at(heights.min(axis=1))
    deepest, seams = site.profile.natural_depth + formulas.DEEPEST_LAYER, dict[int, Point]()
    numbers = {stratum.layer.top: stratum.number for stratum in model.strata}
    for point in sorted((p for p in borehole.points if p.fl <= 1), key=lambda p: p.fl):
        layer, at = point.slice.layer, point.slice.depth
        holds = (model.material == numbers[layer.top]) & (top <= at) & (at <= bottom)
        for k in np.flatnonzero(holds & model.stays & model.is_wet).tolist():
            depth = model.log_depths[k]
            own = resistance_at(site.profile, layer, depth, site.liquefaction_method)
            assert isinstance(own, Resistance)
            load = _level_load(site, motion, depth)
            if depth > deepest or formulas.resistance_factor(own.rl, motion, load) > 1:
                seams.setdefault(k, point)
    return seams


def _level_load(site: ResolvedSite, motion: Level2, depth: float) -> float:
    """L of level ground at a depth of the log."""
    profile = site.profile
    assert profile is not None
    stresses = profile.total_stress(depth), profile.effective_stress(depth)
    return formulas.stress_ratio(max(depth - profile.natural_depth, 0), site.khg(motion), *stresses)


def _require_fill_resistance(model: GroundModel) -> None:
    """The bottom of a pit's backfill may go unjudged, but not a saturated levee."""
    section, x = model.section, model.centres[:, 0]
    floor = np.minimum(section.logged(x), level(section.pit, x))
    wet = np.minimum(level(section.water, x), level(section.finished, x)) - floor
    if section.given.fill_rl is None and wet.max() > _MOST_UNJUDGED_FILL:
        raise missing("ground.fill_rl")


def stiffness_ratios(built: Built, judged: Judged, chart: StiffnessChart | None) -> Array:
    """G1/G0 of each element, which is 1 unless it liquefies."""
    model, ratios = built.model, np.ones(len(judged.fl))
    given = model.given_ratios
    from_chart = built.confining_stress / model.shear_modulus
    for k in np.flatnonzero(judged.liquefies).tolist():
        ratio = given[model.material[k]]
        if ratio is None and chart and (read := chart.ratio(judged.fl[k], judged.rl[k])):
            ratio = min(read * from_chart[k], 1.0)
        ratios[k] = math.nan if ratio is None else ratio
    if (lacking := np.isnan(ratios)).any():
        names = ["ground.fill_liquefied_ratio", *(s.key("liquefied_ratio") for s in model.strata)]
        keys = ", ".join(f"`{names[n]}`" for n in np.unique(model.material[lacking]))
        fl, rl = (math.floor(100 * v[lacking].min()) / 100 for v in (judged.fl, judged.rl))
        cause = "ground_cause.below_table" if chart else "ground_cause.no_stiffness"
        raise OutsideMethodError(say(cause, keys=keys, fl=fl, rl=rl))
    return ratios


def material_name(model: GroundModel, material: int) -> Text:
    if material > FILL:
        name = f"{material} {model.strata[material - 1].layer.name}"
        return Text(name, name)
    return say("ground.fill" if material == FILL else "ground.culvert")


def _resistance(model: GroundModel, site: ResolvedSite, element: int) -> Resistance | None:
    """None for soil that need not be judged."""
    if model.material[element] == FILL:
        rl, percent = model.section.given.fill_rl, model.section.given.fill_dr_percent
        return None if rl is None else Resistance(rl, dr=percent and percent / 100)
    layer, depth = model.strata[model.material[element] - 1].layer, model.log_depths[element]
    if exemption_of(layer):
        return None
    assert site.profile is not None
    resistance = resistance_at(site.profile, layer, depth, site.liquefaction_method)
    if isinstance(resistance, str):
        raise _unjudged(depth, resistance)
    return resistance


def _unjudged(depth: float, reason: str) -> OutsideMethodError:
    why = say(f"soil_reason.{reason}")
    return OutsideMethodError(say("ground_cause.unjudged", depth=depth, reason=why))
