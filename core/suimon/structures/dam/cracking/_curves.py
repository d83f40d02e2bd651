"""Each zone's softening curve, and the elements that are too large to follow it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from suimon._arrays import Array, Mask
from suimon._messages import say
from suimon._units import MM, MPA
from suimon.codes.dam import _clauses as clauses
from suimon.codes.dam import _softening as formulas
from suimon.model import Softening
from suimon.results._check import incomplete
from suimon.results._working import Working
from suimon.structures.dam._material import Material, softening_of
from suimon.structures.dam._models import Models
from suimon.structures.dam._outcome import Outcome
from suimon.structures.dam._strengths import strengths_of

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

    models: Models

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


def described(curves: Curves) -> Outcome:
    outcome, zones = Outcome(tables={"dam_softening": []}), curves.models.mesh.section.zones
    for zone, material, curve in zip(zones, curves.materials, curves.of_zones, strict=True):
        kind = softening_of(material)
        outcome.tables["dam_softening"].append(
            {
                "dam_zone": zone.title,
                "dam_curve": say(f"dam_cracking.curve_{kind}"),
                "dam_ft_MPa": curve.stresses[0] / MPA,
                "dam_GF_N_m": fracture_energy_of(material) / formulas.NEWTON,
                "dam_area_N_m": curve.energy / formulas.NEWTON,
                "dam_knee_mm": curve.widths[1] / MM,
                "dam_knee_MPa": curve.stresses[1] / MPA,
                "dam_open_mm": curve.widths[-1] / MM,
            }
        )
        is_csg = kind == "csg"
        outcome.clauses += (
            [clauses.CSG_SOFTENING, clauses.FIRST_DROP] if is_csg else [clauses.QUARTER_POINT]
        )
    working = Working()
    for material in dict.fromkeys(curves.materials):
        if material.fracture_energy_N_m is None:
            strength = (strengths_of(material).compressive or 0.0) / MPA
            working.given({"dmax": material.max_aggregate_mm or 0.0, "fc": strength})
            energy = fracture_energy_of(material) / formulas.NEWTON
            template = "(0.79 × {dmax} + 80) × ({fc} / 10)^0.7"
            working.step("GF", template, energy, "N/m", clauses.FRACTURE_ENERGY)
    outcome.working, outcome.clauses = working.steps, list(dict.fromkeys(outcome.clauses))
    return outcome


def check_sizes(curves: Curves, softened: Mask) -> Outcome:
    """Until it softens, an element's size does not matter to its curve."""
    body, too_large = curves.models.mesh.body, curves.oversize > 1
    outcome = Outcome(
        values={"snap_back_elements": int((too_large & softened).sum())},
        tables={"dam_snap_back": []},
        clauses=[clauses.CRACK_BAND],
    )
    causes = []
    for k, zone in enumerate(body.section.zones):
        own, largest = body.zones == k, float(curves.largest[k])
        used = np.flatnonzero(own & too_large & softened)
        outcome.tables["dam_snap_back"].append(
            {
                "dam_zone": zone.title,
                "dam_size_needed_m": _rounded_down(largest),
                "dam_size_largest_m": round(math.sqrt(body.areas[own].max()), 3),
                "dam_too_large": int((own & too_large).sum()),
                "dam_too_large_softened": len(used),
            }
        )
        if len(used):
            worst = used[curves.oversize[used].argmax()]
            x, y = body.centroids[worst]
            sizes = {"size": math.sqrt(body.areas[worst]), "needed": _rounded_down(largest)}
            place = {"zone": zone.title, "x": x, "y": y, "key": zone.mesh_key}
            causes.append(say("dam_cracking.snap_back", count=len(used), **sizes, **place))
    outcome.checks += [incomplete("dam_snap_back", cause, clauses.CRACK_BAND) for cause in causes]
    if too_large.any() and not causes:
        outcome.notes.append(say("dam_cracking.large_but_elastic", count=int(too_large.sum())))
    return outcome


def _rounded_down(size: float) -> float:
    digits = 1 - math.floor(math.log10(size))
    return round(float(math.floor(size * 10**digits) / 10**digits), digits)
