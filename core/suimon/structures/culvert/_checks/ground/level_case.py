"""The results of one level of earthquake on the ground."""

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon._units import MM
from suimon.codes._clause import own_rule
from suimon.codes._motion_levels import Level2
from suimon.codes.river._clauses import sheet_item
from suimon.codes.road_bridge import _soil_clauses as clauses
from suimon.results._check import Check, compare, incomplete
from suimon.results._results import Case, Series, Table
from suimon.results._working import Step, Working
from suimon.site._liquefaction import Assessment
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._checks.ground.stages_case import as_series
from suimon.structures.culvert._input.levee_section import FILL
from suimon.structures.culvert._model.ground.earthquake import SETTLEMENT_LIMIT, ShakenGround
from suimon.structures.culvert._model.ground.liquefaction import material_name

_LIMIT = sheet_item("16", "ground_limit")
_RECONSOLIDATION = sheet_item("17", "ground_reconsolidation")
_REVIEW = sheet_item("28, 29", "ground_review")
_SOFTENING = own_rule("ground_softening")
_SCALING = own_rule("ground_scaling")
_SIDES = own_rule("ground_sides")
_SIDES_SHARE, _SIDES_MM = 0.02, 1.0


def level_case(
    blank: Case,
    shaken: ShakenGround,
    wider: Array,
    borehole: Assessment,
    site: ResolvedSite,
    level: Level2,
) -> Case:
    """`wider` holds the undrained displacements with the model's sides twice as far."""
    model, judged = shaken.built.model, shaken.judged
    quake, total = shaken.by_earthquake / MM, shaken.since_built[model.underside] / MM
    numbers = {
        "crest_settlement_mm": model.crest_settlement(quake),
        "unlimited_settlement_mm": (shaken.sinking + shaken.compression) / MM,
        "settlement_limit_mm": shaken.limit / MM,
        "reconsolidation_mm": shaken.compression / MM,
        "max_horizontal_mm": np.abs(quake[:, 0]).max(),
        "underside_settlement_mm": -total[:, 1].min(),
        "underside_stretch_mm": total[-1, 0] - total[0, 0],
        "liquefied_area_m2": model.areas[judged.liquefies & model.is_under_levee].sum(),
        "khg": site.khg(level),
    }
    if np.isfinite(judged.fl).any():
        numbers["FL_min"] = judged.fl.min()
    values: dict[str, float | str] = {key: float(value) for key, value in numbers.items()}
    values["limit_governs"] = "yes" if shaken.scale < 1 else "no"
    layers = _layers(shaken, borehole)
    return blank.model_copy(
        update={
            "values": values,
            "checks": [_sides_check(shaken, wider), *_missed_liquefaction(shaken, borehole)],
            "working": _working(shaken),
            "tables": {"liquefied_layers": layers, "ground_softening": _softening(shaken)},
            "clauses": [
                clauses.SCREENING,
                clauses.resistance_factor(site.liquefaction_method),
                clauses.surface_coefficient(level, site.liquefaction_method),
                own_rule("ground_element_fl"),
                _REVIEW,
                clauses.VOLUMETRIC_STRAIN,
                clauses.RELATIVE_DENSITY,
            ],
            "series": _series(shaken),
            "notes": _notes(shaken),
        }
    )


def limit_doubts(shaken: ShakenGround) -> tuple[Check, ...]:
    """Scaling shrinks the spreading too, so that looser ground would load the culvert less."""
    if shaken.scale == 1:
        return ()
    cause = say(
        "ground_cause.limit_governs",
        unlimited=(shaken.sinking + shaken.compression) / MM,
        limit=shaken.limit / MM,
        scale=shaken.scale,
    )
    return (incomplete("settlement_limit", cause, _LIMIT),)


def _sides_check(shaken: ShakenGround, wider: Array) -> Check:
    underside = shaken.built.model.underside
    moved = shaken.undrained.displacements[underside] / MM
    change = round(float(np.abs(wider[underside] / MM - moved).max()), 1)
    most = float(np.abs(moved).max())
    limit = _SIDES_SHARE * most + _SIDES_MM
    if change > limit:
        return incomplete("ground_sides", say("ground_cause.sides", change=change), _SIDES)
    template = f"{{Δδ}} ≤ {_SIDES_SHARE:g} × {{δ}} + {_SIDES_MM:g}"
    return compare("ground_sides", change, limit, "mm", _SIDES, template, {"Δδ": change, "δ": most})


def _missed_liquefaction(shaken: ShakenGround, borehole: Assessment) -> list[Check]:
    """The section's own lines may hide all that the site finds, and leave the culvert unmoved."""
    weakest = borehole.weakest
    if weakest is None or weakest.fl > 1 or shaken.judged.liquefies.any():
        return []
    where = {"layer": weakest.slice.layer.name, "depth": weakest.slice.depth}
    cause = say("ground_cause.missed", fl=weakest.fl, **where)
    return [incomplete("ground_liquefaction", cause, _REVIEW)]


def _working(shaken: ShakenGround) -> list[Step]:
    working = Working()
    working.given({"H": shaken.built.model.section.levee_height / MM})
    working.step("Su", "", shaken.sinking / MM, "mm", _SOFTENING)
    working.step("Sv", "", shaken.compression / MM, "mm", _RECONSOLIDATION)
    working.step("Smax", f"{SETTLEMENT_LIMIT} × {{H}}", shaken.limit / MM, "mm", _LIMIT)
    template = "({Smax} − {Sv}) / {Su}" if 0 < shaken.scale < 1 else ""
    working.step("αS", template, shaken.scale, "", _SCALING)
    settlement = shaken.scale * shaken.sinking + shaken.compression
    working.step("Screst", "{αS} × {Su} + {Sv}", settlement / MM, "mm", _LIMIT)
    return working.steps


def _layers(shaken: ShakenGround, borehole: Assessment) -> Table:
    model, fl, rows = shaken.built.model, shaken.judged.fl, Table()
    under = model.is_under_levee
    wet_fill = [FILL] if model.section.given.fill_rl else []
    for material in [*wet_fill, *(stratum.number for stratum in model.strata)]:
        layer = model.strata[material - 1].layer if material else None
        logged = min((p.fl for p in borehole.points if p.slice.layer is layer), default=None)
        inside = (model.material == material) & np.isfinite(fl)
        outer, inner = (
            float(fl[part].min()) if part.any() else None
            for part in (inside & ~under, inside & under)
        )
        areas = model.areas[inside & under]
        share = 100 * areas[fl[inside & under] <= 1].sum() / areas.sum() if len(areas) else None
        agrees = (logged is not None and logged <= 1) == (fl[inside] <= 1).any()
        rows.append(
            {
                "soil_name": material_name(model, material),
                "ground_FL_borehole": logged,
                "ground_FL_beyond": outer,
                "ground_FL_under": inner,
                "ground_liquefied_percent": None if share is None else float(share),
                "ground_agreement": say("ground.agrees" if agrees else "ground.differs"),
            }
        )
    return rows


def _softening(shaken: ShakenGround) -> Table:
    model, judged, rows = shaken.built.model, shaken.judged, Table()
    for material in np.unique(model.material[judged.liquefies]).tolist():
        inside = judged.liquefies & (model.material == material)
        ratios, given = shaken.undrained.ratios[inside], model.given_ratios[material]
        rows.append(
            {
                "soil_name": material_name(model, material),
                "ground_G1_from": say("ground.from_table" if given is None else "ground.given"),
                "ground_ratio_min": float(ratios.min()),
                "ground_ratio_max": float(ratios.max()),
                "ground_G1_min_kPa": float((ratios * model.shear_modulus[inside]).min()),
                "ground_strain_max_percent": float(100 * judged.strain[inside].max()),
            }
        )
    return rows


def _series(shaken: ShakenGround) -> dict[str, Series]:
    model, judged, quake = shaken.built.model, shaken.judged, shaken.by_earthquake / MM
    has_fl, total = np.isfinite(judged.fl), model.movement(shaken.since_built)
    undrained = model.movement(shaken.scale * shaken.undrained.displacements)
    return {
        "nodes": as_series({"ux_mm": quake[:, 0], "uy_mm": quake[:, 1]}),
        "judged": as_series(
            {
                "element": np.flatnonzero(has_fl),
                "FL": judged.fl[has_fl],
                "RL": judged.rl[has_fl],
                "stiffness_ratio": shaken.undrained.ratios[has_fl],
                "strain_percent": 100 * judged.strain[has_fl],
            }
        ),
        "underside": as_series(
            {
                "x_m": total.x,
                "settlement_mm": total.settlement / MM,
                "horizontal_mm": total.horizontal / MM,
                "undrained_settlement_mm": undrained.settlement / MM,
                "undrained_horizontal_mm": undrained.horizontal / MM,
                "reconsolidation_mm": model.movement(shaken.reconsolidation).settlement / MM,
            }
        ),
    }


def _notes(shaken: ShakenGround) -> list[Text]:
    model, liquefies = shaken.built.model, bool(shaken.judged.liquefies.any())
    applies = {
        "limit_governs": shaken.scale < 1,
        "no_levee": shaken.limit == 0,
        "element_fl": True,
        "undrained" if liquefies else "no_liquefaction": True,
        "no_tension": liquefies and model.section.given.no_tension,
        "reconsolidation": True,
    }
    fields = {"scale": shaken.scale, "rounds": shaken.undrained.rounds}
    return [say(f"ground_note.{key}", **fields) for key, yes in applies.items() if yes]
