"""A dam's inputs as tables, and what its analysis assumes."""

import math

import numpy as np

from suimon._messages import Text, say
from suimon.codes.dam._strength import Strengths
from suimon.results._results import Table
from suimon.structures._dam_site.strengths import in_mpa
from suimon.structures.dam._model.models import DamModels


def summary(models: DamModels) -> dict[str, Table]:
    dam, mesh, section = models.dam, models.mesh, models.mesh.section
    counts, areas = np.bincount(mesh.zones), np.bincount(mesh.zones, mesh.areas)
    return {
        "dam": [
            {
                "dam_height_m": section.height,
                "dam_base_m": section.width,
                "dam_water_m": dam.water_depth_m,
                "dam_plane": say(f"dam.plane_{dam.plane}"),
                "dam_lifts": len(mesh.levels) + 1,
                "dam_heel_ratio": dam.uplift.heel_ratio,
                "dam_drain_m": dam.uplift.drain_m,
                "dam_drain_ratio": dam.uplift.drain_ratio,
                "dam_friction": dam.base_friction,
            }
        ],
        "dam_zones": [
            {
                "dam_zone": region.title,
                "dam_material": region.material,
                "dam_E_MPa": material.E_MPa,
                "dam_dynamic_E_MPa": material.dynamic_E_MPa or material.E_MPa,
                "dam_poisson": material.poisson,
                "dam_density_kg_m3": material.density_kg_m3,
                "dam_area_m2": float(area),
                "dam_mesh_m": region.mesh_size,
                "dam_elements": int(count),
            }
            for region, material, area, count in zip(
                section.regions, models.zone_materials, areas, counts, strict=True
            )
        ],
        "dam_strengths": [
            {
                "dam_zone": zone.title,
                "dam_elastic_range_MPa": in_mpa(each.elastic_range),
                "dam_fc_MPa": in_mpa(each.compressive),
                "dam_ft_MPa": in_mpa(each.tensile),
                "dam_tau0_MPa": in_mpa(each.shear),
                "dam_phi_deg": each.friction_angle and math.degrees(each.friction_angle),
            }
            for zone, each in zip(section.zones, models.strengths, strict=True)
            if each != Strengths()
        ],
    }


def uses_strength_ratios(models: DamModels) -> bool:
    return any(m.csg_strength_MPa or m.concrete_strength_MPa for m in models.zone_materials)


def assumptions(models: DamModels) -> list[Text]:
    dam = models.dam
    applies = {
        "linear": not dam.cracking,
        "linear_and_cracking": bool(dam.cracking),
        "stresses": True,
        "ratios": uses_strength_ratios(models),
        "rock" if models.has_rock else "fixed_base": True,
        "uplift": dam.water_depth_m > 0,
        "sliding": dam.base_friction is not None and not dam.cracking,
        "sliding_and_cracking": bool(dam.cracking),
        "modulus_from_strength": any(m.E_from_strength for m in models.zone_materials),
    }
    length = models.mesh.section.corner_length
    return [say(f"dam_note.{key}", length=length) for key, yes in applies.items() if yes]
