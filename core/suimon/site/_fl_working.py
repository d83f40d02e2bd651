"""FL at one point, with its numbers put in."""

from suimon.codes._motion_levels import Level
from suimon.codes.road_bridge import _liquefaction as formulas
from suimon.codes.road_bridge import _soil_clauses as clauses
from suimon.results._working import Working
from suimon.site._liquefaction import Point, Slice
from suimon.site._resolved import ResolvedSite


def show_surface_coefficient(working: Working, site: ResolvedSite, level: Level) -> None:
    regional, standard = site.surface_factors(level)
    clause = clauses.surface_coefficient(level, site.liquefaction_method)
    working.given({"cz": regional, "khg0": standard})
    working.step("khg", "{cz} × {khg0}", site.khg(level), "", clause)


def show_resistance_factor(
    working: Working, point: Point, level: Level, method: formulas.Method
) -> None:
    part, clause = point.slice, clauses.resistance_factor(method)
    rl = part.resistance.rl
    working.given({"x": part.x, "σv": part.total_stress, "σv′": part.effective_stress})
    _show_cyclic_strength(working, part, method)
    cw = formulas.motion_factor(rl, level)
    working.step("cw", "" if cw in (1, 2) else "3.3 × {RL} + 0.67", cw, "", clause)
    working.step("R(x)", "{cw} × {RL}", point.strength, "", clause)
    working.step("rd", "1 − 0.015 × {x}", formulas.depth_factor(part.x), "", clause)
    working.step("L(x)", "{rd} × {khg} × {σv} / {σv′}", point.load, "", clause)
    working.step("FL", "{R(x)} / {L(x)}", point.fl, "", clause)


def _show_cyclic_strength(working: Working, part: Slice, method: formulas.Method) -> None:
    found, clause = part.resistance, clauses.resistance_factor(method)
    if found.n is None or found.n1 is None or found.na is None:
        working.step("RL", "", found.rl, "", clauses.LABORATORY_STRENGTH)
        return
    working.given({"N": found.n, "σvb′": part.boring_stress})
    working.step("N1", "170 × {N} / ({σvb′} + 70)", found.n1, "", clause)
    working.step("Na", _adjustment(working, part, method), found.na, "", clause)
    if found.na >= formulas.DENSE_NA:
        template = "0.0882 × √({Na} / 1.7) + 1.6 × 10^(−6) × ({Na} − 14)^4.5"
    elif method == "H29":
        template = "0.0882 × √((0.85 × {Na} + 2.1) / 1.7)"
    else:
        template = "0.0882 × √({Na} / 1.7)"
    working.step("RL", template, found.rl, "", clause)


def _adjustment(working: Working, part: Slice, method: formulas.Method) -> str:
    """Shows the factors for grain size, and gives the template of Na that uses them."""
    fc, d50, clause = part.layer.fc, part.layer.d50, clauses.resistance_factor(method)
    if d50 is not None and formulas.is_gravel(d50):
        working.given({"D50": d50})
        return "(1 − 0.36 × log10({D50} / 2)) × {N1}"
    working.given({"FC": fc})
    if method == "H29":
        template = "" if fc < 10 else "({FC} + 20) / 30" if fc < 40 else "({FC} − 16) / 12"
        working.step("cFC", template, formulas.fines_factor(fc), "", clause)
        return "{cFC} × ({N1} + 2.47) − 2.47"
    c1, c2 = formulas.fines_factors(fc)
    template = "" if fc < 10 else "({FC} + 40) / 50" if fc < 60 else "{FC} / 20 − 1"
    working.step("c1", template, c1, "", clause)
    working.step("c2", "" if fc < 10 else "({FC} − 10) / 18", c2, "", clause)
    return "{c1} × {N1} + {c2}"
