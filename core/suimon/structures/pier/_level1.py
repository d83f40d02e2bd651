"""The Level 1 allowable-stress verification of one uncracked model."""

from collections.abc import Callable

from suimon._messages import say
from suimon._units import MPA
from suimon.codes.road_bridge import _allowable as allowable
from suimon.codes.road_bridge import _clauses as bridge
from suimon.codes.road_bridge._interaction import SIGNS
from suimon.codes.road_bridge._materials import LOWEST_TABULATED_STRENGTH, nominal_yield
from suimon.codes.road_bridge._shear import web_numbers
from suimon.model import StaticResponse
from suimon.model._responses import Array
from suimon.results._check import Check, compare, gravity_of, incomplete
from suimon.results._results import Case, Table
from suimon.results._working import Working
from suimon.site._resolved import ResolvedSite
from suimon.structures._coefficient import show_coefficient, show_period
from suimon.structures._concrete import main_yield
from suimon.structures.pier._input import Pier
from suimon.structures.pier._model import Piece, PierModel
from suimon.structures.pier._shear import weaker_web

_INCREASE = allowable.SEISMIC_INCREASE


def level1_case(
    blank: Case, pier: Pier, site: ResolvedSite, model: PierModel, response: StaticResponse
) -> Case:
    """`response` is to the weights applied sideways; both senses follow by superposition."""
    working = Working()
    period = show_period(working, model.period_displacement(response))
    kh, _ = show_coefficient(working, site, "L1", period)
    dead, shaken = response.member_forces
    states = [dead + sense * kh * (shaken - dead) for sense in SIGNS]
    checks: list[Check] = []
    rows: Table = []
    for piece in model.pieces:
        forces = [member for state in states for member in state[piece.span.members]]
        stresses = {
            (float(f[0]), float(m)): allowable.cracked_stresses(piece.section.section, f[0], m)
            for f in forces
            for m in f[2:]
        }
        axial, moment = max(stresses, key=lambda place: stresses[place].steel)
        concrete = max(stress.concrete for stress in stresses.values())
        steel = stresses[axial, moment].steel
        shear = _largest_shear(forces)
        checks += [
            _concrete_check(pier, piece, concrete),
            _steel_check(pier, piece, steel),
            _shear_check(pier, piece, shear),
        ]
        rows.append(
            {
                "member": piece.title,
                "N_kN": axial,
                "M_kNm": abs(moment),
                "sigma_s_MPa": steel / MPA,
                "sigma_c_MPa": concrete / MPA,
                "V_kN": shear,
            }
        )
    by_id = [[c for c in checks if c.id == id] for id in dict.fromkeys(c.id for c in checks)]
    return blank.model_copy(
        update={
            "values": {"T_s": period, "kh": kh, "W_kN": model.carried_weight + model.own_weight},
            "checks": [max(alike, key=gravity_of) for alike in by_id],
            "working": working.steps,
            "tables": {"stresses": rows},
        }
    )


def _largest_shear(forces: list[Array]) -> float:
    return max(abs(float(member[1])) for member in forces)


def _for_concrete(pier: Pier, given: float | None, table: Callable[[float], float]) -> float | None:
    if given is not None:
        return given * MPA
    strength = pier.fck_MPa * MPA
    return table(strength) if strength >= LOWEST_TABULATED_STRENGTH else None


def _concrete_check(pier: Pier, piece: Piece, stress: float) -> Check:
    id, clause = "concrete_stress", bridge.ALLOWABLE_CONCRETE
    basic = _for_concrete(pier, pier.allowable.concrete_MPa, allowable.concrete_stress)
    if basic is None:
        return incomplete(id, say("cause.missing_input", key="allowable.concrete_MPa"), clause)
    numbers, template = {"σc": stress / MPA, "σca": basic / MPA}, f"{{σc}} ≤ {_INCREASE} × {{σca}}"
    limit = _INCREASE * basic / MPA
    return compare(id, stress / MPA, limit, "N/mm²", clause, template, numbers, piece.title)


def _steel_check(pier: Pier, piece: Piece, stress: float) -> Check:
    # Bars measured weaker than their grade lose allowable stress in proportion.
    tabulated = allowable.main_bar_stress(pier.steel) / MPA
    basic = pier.allowable.steel_MPa or tabulated * min(
        main_yield(pier) / nominal_yield(pier.steel), 1
    )
    numbers, template = {"σs": stress / MPA, "σsa": basic}, f"{{σs}} ≤ {_INCREASE} × {{σsa}}"
    clause, limit = bridge.allowable_steel(pier.steel), _INCREASE * basic
    return compare(
        "steel_stress", stress / MPA, limit, "N/mm²", clause, template, numbers, piece.title
    )


def _shear_check(pier: Pier, piece: Piece, shear: float) -> Check:
    clause, section = bridge.ALLOWABLE_SHEAR, piece.section
    mean = _for_concrete(pier, pier.allowable.shear_MPa, allowable.mean_shear_stress)
    if mean is None:
        return incomplete("shear", say("cause.missing_input", key="allowable.shear_MPa"), clause)
    weakened = min(section.hoop_yield / nominal_yield(section.hoop_steel), 1)
    hoop = pier.allowable.hoop_MPa or allowable.hoop_stress(section.hoop_steel) / MPA * weakened
    web = weaker_web(pier, piece)
    # With earthquake, τc stands in for the increased τa1.
    limit = web.strength(1.0, _INCREASE * hoop * MPA, _INCREASE * mean)
    template = (
        "{V} ≤ min({ce} × {cpt} × {τc} × {b} × {d}"
        " + {Aw} × {k} × {σsa} × min({d} / 1.15, {L}) / {a}, {k} × {τa2} × {b} × {d}) / 1000"
    ).replace("{k}", str(_INCREASE))
    numbers = web_numbers(web) | {"V": shear, "σsa": hoop, "τa2": mean / MPA}
    return compare("shear", shear, limit, "kN", clause, template, numbers, piece.title)
