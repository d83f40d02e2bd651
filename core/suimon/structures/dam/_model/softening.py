"""Each zone's softening curve."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from suimon._arrays import Array
from suimon._units import MM, MPA
from suimon.codes.dam import _softening as formulas
from suimon.model import Softening
from suimon.structures._dam_site.material import Material, softening_of
from suimon.structures._dam_site.strengths import strengths_of
from suimon.structures.dam._model.models import DamModels

FIRST_DROP = 0.25
# An element at the very limit would drop upright, which no solver can follow.
_OF_THE_LIMIT = 0.99


def fracture_energy_of(material: Material) -> float:
    if material.fracture_energy_N_m is not None:
        return material.fracture_energy_N_m * formulas.NEWTON
    compressive = strengths_of(material).compressive
    assert compressive is not None
    assert material.max_aggregate_mm is not None
    return formulas.concrete_fracture_energy(compressive, material.max_aggregate_mm * MM)


def curve_of(material: Material) -> Softening:
    tensile, energy = strengths_of(material).tensile, fracture_energy_of(material)
    assert tensile is not None
    if softening_of(material) == "csg":
        drop = material.first_drop_ratio or FIRST_DROP
        widths, stresses = formulas.csg_curve(tensile, energy, drop)
    else:
        widths, stresses = formulas.quarter_point_curve(tensile, energy)
    return Softening(widths=widths, stresses=stresses)


@dataclass(frozen=True, eq=False)
class Curves:
    """Arrays count along the dam's own elements."""

    models: DamModels

    @cached_property
    def materials(self) -> list[Material]:
        return self.models.zone_materials[: len(self.models.strengths)]

    @cached_property
    def of_zones(self) -> list[Softening]:
        return [curve_of(material) for material in self.materials]

    @cached_property
    def largest(self) -> Array:
        """[zone]: the size of the largest element that can follow its curve."""
        pairs = zip(self.of_zones, self.materials, strict=True)
        limits = [curve.largest_element((m.dynamic_E_MPa or m.E_MPa) * MPA) for curve, m in pairs]
        return _OF_THE_LIMIT * np.array(limits)

    @cached_property
    def oversize(self) -> Array:
        """Each element's size over the largest, and at least 1."""
        body = self.models.mesh.body
        return np.maximum(np.sqrt(body.areas) / self.largest[body.zones], 1.0)

    @cached_property
    def of_elements(self) -> tuple[Softening | None, ...]:
        """Too large an element gets a wider curve, which `check_sizes` never lets pass if used."""
        mesh, curves = self.models.mesh, list[Softening]()
        for zone, factor in zip(mesh.body.zones, self.oversize.tolist(), strict=True):
            curve = self.of_zones[zone]
            wider = tuple(factor * width for width in curve.widths)
            curves.append(replace(curve, widths=wider) if factor > 1 else curve)
        return *curves, *[None] * (len(mesh.elements) - len(curves))

    @property
    def open_widths(self) -> Array:
        """From which a crack is fully open."""
        by_zone = np.array([curve.widths[-1] for curve in self.of_zones])
        return by_zone[self.models.mesh.body.zones]
