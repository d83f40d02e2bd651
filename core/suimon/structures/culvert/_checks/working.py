"""How the springs were derived, shown where the cover is deepest."""

from suimon.actions import _earth as earth
from suimon.actions._water import WATER_UNIT_WEIGHT
from suimon.codes.river._clauses import sheet_item
from suimon.codes.road_bridge import _subgrade as subgrade
from suimon.codes.road_bridge._soil_clauses import REDUCTION
from suimon.results._results import Table
from suimon.results._working import Step, Working
from suimon.structures.culvert._model.beam import Beam

_VERTICAL = sheet_item("19, 22", "vertical_springs")
_SHEAR = sheet_item("20, 21", "shear_springs")
_WEIGHT = sheet_item("25", "culvert_weight")


def spring_working(beam: Beam) -> list[Step]:
    support, geometry = beam.support, beam.support.geometry
    culvert, springs = geometry.culvert, geometry.culvert.springs
    station = max((s for span in beam.spans for s in span.stations), key=lambda s: s.bedding.cover)
    bedding, working = station.bedding, Working()
    buried = min(max(geometry.surface(station.x) - geometry.underside, 0.0), geometry.height)
    working.given(
        {
            "B": geometry.width,
            "L": culvert.spans_m[beam.span_at(station.x)],
            "H": buried,
            "h": bedding.cover,
            "γ": support.fill_weight,
            "α": bedding.surcharge,
            "qu": support.capacity,
            "μ": support.mu,
            "K0": earth.AT_REST,
            "W": geometry.weight,
            "λ": springs.shear_ratio,
            "γw": WATER_UNIT_WEIGHT,
            "Hw": bedding.submerged,
        }
    )
    working.step("x0", "", station.x, "m", _VERTICAL)
    working.step("U", "{γw} × {B} × {Hw}", bedding.buoyancy, "kN/m", _WEIGHT)
    template = ""
    if springs.kv_kN_m3 is None:
        working.given({"αE0": support.factored_modulus(station.x, support.base)})
        template = "{αE0} / 0.3 × (√({B} × {L}) / 0.3)^(−3/4)"
    working.step("kv", template, bedding.kv, "kN/m³", subgrade.CLAUSE)
    working.step("DE0", "", bedding.reduction, "", REDUCTION)
    working.step("Kv", "{DE0} × {kv} × {B}", bedding.vertical_stiffness, "kN/m²", _VERTICAL)
    working.step("Pvmax", "{α} × {γ} × {h}", bedding.overburden, "kN/m²", earth.SURCHARGE)
    working.step("Rdown", "{Pvmax} × {B}", bedding.drag, "kN/m", _VERTICAL)
    working.step("Rup", "{DE0} × {qu} × {B}", bedding.bearing, "kN/m", _VERTICAL)
    perimeter = ("{B} + " if bedding.cover > 0 else "") + "2 × {H} + {DE0} × {B}"
    working.step("Ks", f"{{λ}} × {{kv}} × ({perimeter})", bedding.shear_stiffness, "kN/m²", _SHEAR)
    templates = (
        "{μ} × {Pvmax} × {B}",
        "{μ} × {K0} × {γ} × ({h} + {H} / 2) × {H}",
        "{μ} × ({Pvmax} × {B} + {W})",
    )
    for k, (template, force) in enumerate(zip(templates, bedding.frictions, strict=True), 1):
        working.step(f"F{k}", template, force, "kN/m", _SHEAR)
    working.step("Fmax", "{F1} + 2 × {F2} + {DE0} × {F3}", bedding.friction, "kN/m", _SHEAR)
    return working.steps


def spring_table(beam: Beam) -> Table:
    """At the ends and the middle of each span."""
    return [
        {
            "span": k,
            "x_m": station.x,
            "soil_cover_m": station.bedding.cover,
            "spring_DE": station.bedding.reduction,
            "kv_kN_m3": station.bedding.kv,
            "Pvmax_kPa": station.bedding.overburden,
            "drag_kN_m": station.bedding.drag,
            "bearing_kN_m": station.bedding.bearing,
            "Ks_kPa": station.bedding.shear_stiffness,
            "friction_kN_m": station.bedding.friction,
        }
        for k, span in enumerate(beam.spans, 1)
        for station in (span.stations[0], span.stations[len(span.stations) // 2], span.stations[-1])
    ]


def load_table(beam: Beam) -> Table:
    return [
        {
            "load": load.title,
            "x_m": load.x,
            "vertical_kN": load.weight,
            "horizontal_kN": load.horizontal,
            "M_kNm": load.moment,
        }
        for load in beam.loads
    ]
