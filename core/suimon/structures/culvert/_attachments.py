"""What a culvert needs from other files and from the site, read when the project is loaded."""

from dataclasses import dataclass

from suimon.codes._motion_levels import Level2
from suimon.inputs._files import Files
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._movement import Movement, imported_movements
from suimon.structures.culvert._soils import Stratum, strata_of
from suimon.structures.culvert.ground._section import Section
from suimon.structures.culvert.ground._section_building import section_of
from suimon.structures.culvert.ground._stiffness import StiffnessChart, chart_of


@dataclass(frozen=True)
class GroundInput:
    section: Section
    chart: StiffnessChart | None


@dataclass(frozen=True)
class Attachments:
    strata: list[Stratum]
    movements: dict[Level2, Movement]
    ground: GroundInput | None


def read_attachments(geometry: Geometry, site: ResolvedSite, files: Files) -> Attachments:
    culvert, ground = geometry.culvert, None
    strata = strata_of(site.profile, culvert.soil) if site.profile else []
    movements = imported_movements(culvert.displacement, geometry.length, files)
    if culvert.ground and site.profile:
        section = section_of(geometry, culvert.ground, site)
        ground = GroundInput(section, chart_of(culvert.ground, files))
    return Attachments(strata, movements, ground)
