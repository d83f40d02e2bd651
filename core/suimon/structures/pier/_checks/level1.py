"""The Level 1 allowable-stress verification of one uncracked model."""

from suimon._arrays import Array
from suimon._units import MPA
from suimon.codes.road_bridge import _allowable as allowable
from suimon.codes.road_bridge import _clauses as bridge
from suimon.codes.road_bridge._interaction import SIGNS
from suimon.codes.road_bridge._materials import nominal_yield
from suimon.loads._coefficient import show_coefficient
from suimon.model import StaticResponse
from suimon.model._frame_arrays import AXIAL, MOMENT
from suimon.results._check import Check
from suimon.results._results import Case, Table
from suimon.results._working import Working
from suimon.site._resolved import ResolvedSite
from suimon.structures._rc.allowable import Allowables, worst_of_each
from suimon.structures._rc.keys import main_yield
from suimon.structures.pier._checks.period import show_period
from suimon.structures.pier._checks.shear import weaker_web
from suimon.structures.pier._input.pier import Pier
from suimon.structures.pier._model.frame import Piece, PierModel


def level1_case(
    blank: Case, pier: Pier, site: ResolvedSite, model: PierModel, response: StaticResponse
) -> Case:
    """`response` is to the weights applied sideways; both senses follow by superposition."""
    working, limits = Working(), _allowables(pier)
    period = show_period(working, model.period_displacement(response))
    kh, _ = show_coefficient(working, site, "L1", period)
    dead, shaken = response.member_forces
    states = [dead + sense * kh * (shaken - dead) for sense in SIGNS]
    checks: list[Check] = []
    rows: Table = []
    for piece in model.pieces:
        forces = [member for state in states for member in state[piece.span.members]]
        stresses = {
            (float(f[AXIAL]), float(m)): allowable.cracked_stresses(
                piece.section.section, f[AXIAL], m
            )
            for f in forces
            for m in f[MOMENT:]
        }
        axial, moment = max(stresses, key=lambda place: stresses[place].steel)
        concrete = max(stress.concrete for stress in stresses.values())
        steel = stresses[axial, moment].steel
        shear = _largest_shear(forces)
        checks += [
            limits.concrete_check(concrete, piece.title),
            limits.steel_check(steel, piece.title),
            limits.shear_check(
                shear, weaker_web(pier, piece), hoop_allowable(pier, piece), piece.title
            ),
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
    return blank.model_copy(
        update={
            "values": {"T_s": period, "kh": kh, "W_kN": model.carried_weight + model.own_weight},
            "checks": worst_of_each(checks),
            "working": working.steps,
            "tables": {"stresses": rows},
        }
    )


def _largest_shear(forces: list[Array]) -> float:
    return max(abs(float(member[1])) for member in forces)


def _allowables(pier: Pier) -> Allowables:
    # Bars measured weaker than their grade lose allowable stress in proportion.
    weakened = min(main_yield(pier) / nominal_yield(pier.steel), 1)
    return Allowables(
        allowable.SEISMIC_INCREASE,
        pier.fck_MPa,
        pier.allowable.concrete_MPa,
        pier.allowable.shear_MPa,
        pier.allowable.steel_MPa or allowable.main_bar_stress(pier.steel) / MPA * weakened,
        bridge.allowable_steel(pier.steel),
        "allowable.",
    )


def hoop_allowable(pier: Pier, piece: Piece) -> float:
    """In N/mm², before any increase."""
    section = piece.section
    weakened = min(section.hoop_yield / nominal_yield(section.hoop_steel), 1)
    return pier.allowable.hoop_MPa or allowable.hoop_stress(section.hoop_steel) / MPA * weakened
