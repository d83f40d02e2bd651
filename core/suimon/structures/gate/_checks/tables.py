"""The loads of one case with their formulas, and its stresses, member by member."""

from suimon._units import GRAVITY, MPA
from suimon.actions import _water as water
from suimon.actions._silt import silt_pressure
from suimon.codes._clause import own_rule
from suimon.results._results import Cell, Series, Table
from suimon.results._working import Working
from suimon.structures.gate._model.forces import Forces, Response
from suimon.structures.gate._model.loading import COMPONENTS, Loading

_LOADS = own_rule("gate_loads")


def resultants(loading: Loading) -> dict[str, float]:
    """Of each component, on the whole leaf."""
    leaf, totals = loading.leaf, dict.fromkeys(COMPONENTS, 0.0)
    for height, weight in loading.stations(0.0, leaf.height):
        for name, pressure in loading.components(height).items():
            totals[name] += pressure * weight * leaf.width
    for each in loading.added:
        totals["other"] -= (1 - each.covered) * each.scale * each.spread.total * leaf.width
    return totals


def case_tables(responses: list[Response]) -> dict[str, Table]:
    """A member's row is for the sense that loads it more."""
    loads: Table = []
    for each in responses:
        totals = resultants(each.loading)
        cells = {f"leaf_{name}_kN": force for name, force in totals.items()}
        loads.append({"loading": each.loading.title, **cells, "leaf_net_kN": sum(totals.values())})
    panels = [
        max(senses, key=lambda loaded: loaded.stress)
        for senses in zip(*(each.panels for each in responses), strict=True)
    ]
    girders = zip(*(each.girders for each in responses), strict=True)
    skin: Table = []
    for loaded in panels:
        stiffener = max(loaded.stiffener, key=lambda forces: forces.moment, default=None)
        skin.append(
            {
                "leaf_part": loaded.panel.title,
                "panel_p_kPa": loaded.pressure,
                "skin_sigma_MPa": loaded.stress / MPA,
                "stiffener_sigma_MPa": stiffener.bending_stress / MPA if stiffener else None,
                "stiffener_tau_MPa": stiffener.shear_stress / MPA if stiffener else None,
            }
        )
    return {
        "leaf_loads": loads,
        "skin_stresses": skin,
        "girder_stresses": [_girder_row(senses) for senses in girders],
    }


def _girder_row(senses: tuple[Forces, ...]) -> dict[str, Cell]:
    forces = max(senses, key=lambda each: each.moment)
    return {
        "leaf_part": forces.beam.title,
        "w_max_kN_m": max(each.load for each in senses),
        "w_min_kN_m": min(each.load for each in senses),
        "girder_M_kNm": forces.moment,
        "girder_V_kN": forces.shear,
        "girder_sigma_MPa": forces.bending_stress / MPA,
        "girder_tau_MPa": forces.shear_stress / MPA,
    }


def pressure_series(loading: Loading) -> Series:
    heights = [height for height, _ in loading.stations(0.0, loading.leaf.height)]
    rows = [loading.components(height) for height in heights]
    columns = {"height_m": heights, "net_kPa": [sum(row.values()) for row in rows]}
    columns |= {f"{name}_kPa": [row[name] for row in rows] for name in COMPONENTS}
    return {key: [round(value, 4) + 0.0 for value in column] for key, column in columns.items()}


def show_loads(working: Working, loadings: list[Loading]) -> None:
    """Sizes without signs. Suffix 1 is the front and 2 the back."""
    first = loadings[0]
    leaf, kh, unit_weight = first.leaf, first.kh, first.unit_weight
    for side, pool in enumerate(first.pools, 1):
        working.given({"γw": unit_weight, "z": pool.surface, "H": pool.depth})
        if pool.surface > 0:
            still = water.hydrostatic_pressure(pool.surface, unit_weight)
            working.step(f"pw{side}", "{γw} × {z}", still, "kN/m²", _LOADS)
            if kh:
                shaken = water.westergaard_pressure(kh, pool.depth, pool.surface, unit_weight)
                template = water.WESTERGAARD_FORMULA
                working.step(f"pd{side}", template, shaken, "kN/m²", water.WESTERGAARD)
        if pool.wave:
            working.given({"τ": water.SEISMIC_WAVE_PERIOD, "g": GRAVITY})
            template = water.SEISMIC_WAVE_FORMULA
            working.step(f"he{side}", template, pool.wave, "m", water.SEISMIC_WAVE)
    if kh:
        working.given({"WG": leaf.gate.weight_kN, "B": leaf.width, "HG": leaf.height})
        working.step("pG", "{kh} × {WG} / ({B} × {HG})", first.inertia, "kN/m²", _LOADS)
    for each in loadings:
        if each.silt:
            factors = each.silt_coefficient, each.silt.unit_weight_kN_m3, each.silt_surface
            working.given(dict(zip(("Ce", "γe", "d"), factors, strict=True)))
            working.step("pe", "{Ce} × {γe} × {d}", silt_pressure(*factors), "kN/m²", _LOADS)
            break
