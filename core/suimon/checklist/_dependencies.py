"""The input that each item depends on.

A scope that judges results names what it leaves out, so that a new input key counts by default.
"""

from collections.abc import Callable

from suimon.checklist._fingerprints import Data, Inputs

_REQUIREMENTS = ("importance", "performance")
_BOX_BARS = ("bar", "spacing_mm", "cover_mm", "hoop_bar", "hoop_spacing_mm")
_ONLY_THE_BEAMS = ("joint", "springs", "breast_wall", "cutoff_wall", "pier", "load")
_CONCRETE = ("fck_MPa", "Ec_MPa", "tau_c_MPa", "steel", "fy_MPa")


def _only(data: Data, *keys: str) -> Data:
    return {key: data[key] for key in keys if key in data}


def _without(data: Data, *keys: str) -> Data:
    return {key: value for key, value in data.items() if key not in keys}


def keys(*names: str) -> Callable[[Inputs, Data], object]:
    return lambda _, structure: _only(structure, *names)


def _of_all(inputs: Inputs, *names: str) -> object:
    return [inputs.each(kind, keys(*names)) for kind in ("culvert", "pier", "gate")]


def _of_grounds(inputs: Inputs, *names: str) -> Data:
    found = inputs.each("culvert", lambda _, culvert: _only(culvert.get("ground", {}), *names))
    return {name: given for name, given in found["culvert"].items() if given}


def standards(inputs: Inputs) -> object:
    return {"edition": inputs.edition, "method": inputs.fl_method}


def importance(inputs: Inputs) -> object:
    return [inputs.each(kind, keys("importance")) for kind in ("culvert", "pier")]


def performance(inputs: Inputs) -> object:
    return [_of_all(inputs, *_REQUIREMENTS), inputs.each("gate", keys("pier"))]


def parts(inputs: Inputs) -> object:
    return _of_all(inputs, "type", "foundation")


def zone(inputs: Inputs) -> object:
    return {"edition": inputs.edition, **_only(inputs.site, "region")}


def ground_type(inputs: Inputs) -> object:
    layers = inputs.site.get("layer", [])
    stiffness = [_only(layer, "bottom_m", "name", "soil", "n", "vs_m_s") for layer in layers]
    return [_only(inputs.site, "ground_type", "borehole", "sheet", "natural_ground_m"), stiffness]


def coefficients(inputs: Inputs) -> object:
    return [inputs.each("pier", pier_results), inputs.each("gate", _gate_coefficient)]


def water_level(inputs: Inputs) -> object:
    levels = "water_level_m", "boring_water_level_m", "natural_ground_m"
    given = _only(inputs.site, *levels, "borehole", "sheet")
    return [given, _of_grounds(inputs, "water_table_m")]


def soil_data(inputs: Inputs) -> object:
    def constants(_: Inputs, culvert: Data) -> object:
        bearing = _only(culvert.get("springs", {}), "bearing_capacity_kPa")
        return [culvert.get("soil"), _without(culvert["levee"], "surface_m"), bearing]

    ground = _of_grounds(inputs, "boundary", "fill_rl", "fill_dr_percent")
    log = _only(inputs.site, "borehole", "sheet", "layer")
    return [log, inputs.each("culvert", constants), ground]


def liquefaction(inputs: Inputs) -> object:
    return [_soil_column(inputs), inputs.shaking, inputs.fl_method]


def cyclic_strength(inputs: Inputs) -> object:
    return [_soil_column(inputs), inputs.fl_method, _of_grounds(inputs, "fill_rl")]


def _soil_column(inputs: Inputs) -> Data:
    return _without(inputs.site, "region", "ground_type", "liquefaction_method")


def ground_method(_: Inputs, culvert: Data) -> object:
    ground = culvert.get("ground")
    stiffness = ("stiffness_table", "stiffness_file", "stiffness_sheet", "fill_liquefied_ratio")
    softened = (soil for soil in culvert.get("soil", []) if "liquefied_ratio" in soil)
    if ground is None:
        return _only(culvert, "displacement")
    ratios = [_only(soil, "layer", "liquefied_ratio") for soil in softened]
    return [_only(ground, *stiffness, "no_tension"), ratios]


def ground_model(inputs: Inputs, culvert: Data) -> object:
    body = _without(culvert, *_REQUIREMENTS, *_ONLY_THE_BEAMS, *_CONCRETE)
    return [body | {"box": _without(culvert["box"], *_BOX_BARS)}, _soil_column(inputs)]


def ground_results(inputs: Inputs, culvert: Data) -> object:
    return [ground_model(inputs, culvert), liquefaction(inputs)]


def beam_results(inputs: Inputs, culvert: Data) -> object:
    joints = [
        {key: value for key, value in joint.items() if not key.startswith("allowable_")}
        for joint in culvert.get("joint", [])
    ]
    beam = _without(culvert, *_REQUIREMENTS) | {"joint": joints}
    return [beam, _seated_piers(inputs, culvert), liquefaction(inputs)]


def culvert_weights(inputs: Inputs, culvert: Data) -> object:
    carried = _only(culvert, "spans_m", "underside_m", "breast_wall", "load", "pier")
    walls = [_only(wall, "at_m", "weight_kN") for wall in culvert.get("cutoff_wall", [])]
    box = _without(culvert["box"], *_BOX_BARS)
    return [carried, walls, box, _seated_piers(inputs, culvert), water_level(inputs)]


def joint_types(_: Inputs, culvert: Data) -> object:
    springs = ("type", "axial_kN_m", "shear_kN_m", "rotation_kNm_rad")
    return [len(culvert["spans_m"]), [_only(j, *springs) for j in culvert.get("joint", [])]]


def _seated_piers(inputs: Inputs, culvert: Data) -> object:
    return [pier_weights(inputs, inputs.pier(seat["name"])) for seat in culvert.get("pier", [])]


def pier_shape(_: Inputs, pier: Data) -> object:
    sizes = ("width_m", "depth_m", "thickness_m", "overhang_m", "along_m")
    members = [_only(pier.get(member, {}), *sizes) for member in ("column", "inner_column", "deck")]
    return [_only(pier, "type", "bays_m", "clear_height_m"), members]


def pier_loads(_: Inputs, pier: Data) -> object:
    return [_only(load, "name", "weight_kN") for load in pier.get("load", [])]


def pier_weights(inputs: Inputs, pier: Data) -> object:
    return [pier_shape(inputs, pier), pier.get("load")]


def pier_drawings(inputs: Inputs, pier: Data) -> object:
    return _without(pier_model(inputs, pier), "load", "method")


def pier_model(_: Inputs, pier: Data) -> Data:
    return _without(pier, *_REQUIREMENTS, "allowable", "allowable_residual_mm", "time_history")


def pier_results(inputs: Inputs, pier: Data) -> object:
    return [pier_ductility(inputs, pier), inputs.shaking]


def pier_ductility(inputs: Inputs, pier: Data) -> object:
    return [pier_model(inputs, pier), _only(pier, *_REQUIREMENTS), inputs.edition]


def pier_level1(inputs: Inputs, pier: Data) -> object:
    cells = inputs.each("culvert", lambda _, culvert: culvert["box"].get("cells"))
    return [pier_model(inputs, pier), pier.get("allowable"), inputs.shaking, cells]


def pier_limits(inputs: Inputs, pier: Data) -> object:
    return [pier_ductility(inputs, pier), pier.get("allowable_residual_mm")]


def _gate_coefficient(inputs: Inputs, gate: Data) -> object:
    from_pier = "pier" in gate and "period_s" not in gate
    pier = pier_model(inputs, inputs.pier(gate["pier"])) if from_pier else None
    return [_only(gate, "kh", "period_s"), pier, inputs.shaking]


def gate_combinations(_: Inputs, gate: Data) -> object:
    wave = _only(gate.get("method", {}), "seismic_wave")
    return [_only(gate, "water", "silt", "combination"), wave]


def gate_loads(inputs: Inputs, gate: Data) -> object:
    leaf = _only(gate, "span_m", "loaded_width_m", "height_m", "sill_m", "weight_kN")
    return [leaf, gate_combinations(inputs, gate), _gate_coefficient(inputs, gate)]


def gate_steel(_: Inputs, gate: Data) -> object:
    members = _only(
        gate, "span_m", "steel", "corrosion_mm", "skin", "girder", "stiffener", "allowable"
    )
    increases = [each.get("stress_increase") for each in gate.get("combination", [])]
    return [members, _without(gate.get("method", {}), "seismic_wave"), increases]


def gate_results(inputs: Inputs, gate: Data) -> object:
    return [gate, _gate_coefficient(inputs, gate)]
