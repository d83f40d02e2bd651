"""Parts of a section that bend, and are too few elements thick for their stresses to show it."""

import shapely

from suimon._messages import say
from suimon.codes._clause import own_rule
from suimon.results._check import incomplete
from suimon.results._outcome import Outcome
from suimon.structures.dam._input.section import DamSection

LEAST_ELEMENTS_ACROSS = 4
_SLENDER = 1.5
"""The length, in thicknesses, from which a part acts as a beam."""


def incomplete_if_mesh_too_coarse(section: DamSection, stresses: Outcome) -> Outcome:
    """So few elements are too stiff in bending and give no slope, so the checks cannot pass."""
    if not stresses.checks:
        return stresses
    for zone in section.zones:
        reach = LEAST_ELEMENTS_ACROSS * zone.mesh_size / 2 * (1 - 1e-6)
        # Mitres restore the corners, which are thin but do not bend.
        core = section.outline.buffer(-reach, join_style="mitre")
        thick = core.buffer(reach * 1.001, join_style="mitre", mitre_limit=50)
        for part in shapely.get_parts(section.outline.difference(thick)):
            if part.intersection(zone.shape).area < zone.mesh_size**2 / 4:
                continue
            circle = shapely.maximum_inscribed_circle(part)
            thickness, (x, y) = 2 * circle.length, circle.coords[0]
            if part.area > _SLENDER * thickness**2 and thickness < 2 * reach:
                size = thickness / LEAST_ELEMENTS_ACROSS
                cause = say("dam.thin_part", x=x, y=y, key=zone.mesh_key, size=size)
                stresses.checks.append(incomplete("dam_mesh", cause, own_rule("dam_mesh")))
                return stresses
    return stresses
