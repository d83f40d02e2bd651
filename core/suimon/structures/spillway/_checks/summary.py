"""The gate's own tables, and what its analysis assumes."""

from suimon._messages import Text, say
from suimon._units import MM, MM2, MPA
from suimon.results._results import Cell, Table
from suimon.structures._steel.grades import Steel
from suimon.structures.spillway._input.parts import Method
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.members import Member

_CM = 0.01


def summary(frame: GateFrame) -> dict[str, Table]:
    spillway, bay = frame.spillway, frame.spillway.bay
    sizes: dict[str, Cell] = {
        "width_m": spillway.width_m,
        "height_m": spillway.height_m,
        "radius_m": frame.outline.radius or None,
        "sill_m": bay.sill_m,
        "water_m": spillway.water_depth_m,
        "setback_m": bay.setback_m,
        "pier_m": bay.pier_width_m,
        "slope": bay.upstream_slope,
        "skin_mm": frame.thickness / MM,
        "nodes": len(frame.model.nodes),
    }
    steels = [
        (say("gate.skin"), frame.skin),
        *((m.beam.title, m.beam.steel) for m in frame.members),
    ]
    return {
        "spillway_gate": [{f"spillway_{key}": value for key, value in sizes.items()}],
        "leaf_steel": [_steel(*each) for each in steels],
        "leaf_sections": [_section(member) for member in frame.members],
    }


def _steel(title: Text, steel: Steel) -> dict[str, Cell]:
    values = {"sigma_a": steel.bending, "tau_a": steel.shear, "E": steel.modulus}
    return {
        "leaf_part": title,
        "leaf_grade": steel.grade,
        "corrosion_mm": steel.corrosion / MM,
        **{f"leaf_{key}_MPa": value and value / MPA for key, value in values.items()},
    }


def _section(member: Member) -> dict[str, Cell]:
    profile, section = member.beam.profile, member.beam.section
    sizes = profile.depth_mm, profile.width_mm, profile.web_mm, profile.flange_mm
    shape = {"H": "H", "channel": "[", "flat": "FB"}[profile.shape]
    return {
        "leaf_part": member.beam.title,
        "profile": f"{shape}-" + "×".join(f"{size:g}" for size in sizes if size),
        "skin_width_mm": profile.skin_width_mm,
        "spillway_A_mm2": member.area / MM2,
        "profile_I_cm4": section.inertia / _CM**4,
        "spillway_Z_cm3": section.least_modulus / _CM**3,
        "spillway_Zy_cm3": member.weak_modulus / _CM**3,
        "spillway_unbraced_m": member.beam.unbraced,
    }


def assumptions(frame: GateFrame) -> list[Text]:
    spillway = frame.spillway
    keys = ["model", "radial" if spillway.radial else "flat", "checks", "accuracy", "not_checked"]
    notes = [say(f"spillway_note.{key}") for key in keys]
    if (share := frame.stiffeners.share) < 0.999:
        notes.append(say("spillway_note.smeared", share=share))
    if spillway.stiffener.shape == "flat":
        notes.append(say("gate_note.flat_bar"))
    if spillway.allowable:
        notes.append(say("gate_note.own_allowable", grades=", ".join(spillway.allowable)))
    limits = "seismic_increase", "deflection_ratio", "seismic_deflection_ratio"
    own = [f"method.{k}" for k in limits if getattr(spillway.method, k) != getattr(Method(), k)]
    parts = {f"girder[{k}]": girder for k, girder in enumerate(spillway.girder)}
    for name, part in {**parts, "stiffener": spillway.stiffener, "arm": spillway.arm}.items():
        own += [f"{name}.{k}" for k in ("buckling_MPa", "strut_MPa") if getattr(part, k, None)]
    return [*notes, say("gate_note.own_limits", keys=", ".join(own))] if own else notes
