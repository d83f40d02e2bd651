"""The softening curves as the report shows them, and elements too large to follow theirs."""

import math

import numpy as np

from suimon._arrays import Mask
from suimon._messages import say
from suimon._units import MM, MPA
from suimon.codes.dam import _clauses as clauses
from suimon.codes.dam import _softening as formulas
from suimon.results._check import incomplete
from suimon.results._outcome import Outcome
from suimon.results._working import Working
from suimon.structures._dam_site.material import softening_of
from suimon.structures._dam_site.strengths import strengths_of
from suimon.structures.dam._model.softening import Curves, fracture_energy_of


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
