"""A material's strengths: those that are given, and the rest from the ratios."""

import math
from dataclasses import replace

from suimon._units import MPA
from suimon.codes.dam._strength import Strengths, concrete_strengths, csg_strengths
from suimon.structures._dam_site.material import Material


def strengths_of(material: Material) -> Strengths:
    strengths = Strengths()
    if material.csg_strength_MPa is not None:
        strengths = csg_strengths(material.csg_strength_MPa * MPA)
    if material.concrete_strength_MPa is not None:
        strengths = concrete_strengths(material.concrete_strength_MPa * MPA)
    given = {
        "compressive": (material.compressive_strength_MPa, MPA),
        "tensile": (material.tensile_strength_MPa, MPA),
        "shear": (material.shear_strength_MPa, MPA),
        "friction_angle": (material.friction_angle_deg, math.pi / 180),
    }
    return replace(strengths, **{k: v * unit for k, (v, unit) in given.items() if v is not None})


def in_mpa(stress: float | None) -> float | None:
    return None if stress is None else stress / MPA
