"""What a culvert needs from other files and from the site, read when the project is loaded."""

from dataclasses import dataclass

from suimon.codes._motion_levels import Level2
from suimon.inputs._files import Files
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.levee_lines import section_of
from suimon.structures.culvert._input.levee_section import LeveeSection
from suimon.structures.culvert._input.movement import Movement, imported_movements
from suimon.structures.culvert._input.stiffness_chart import StiffnessChart, chart_of
from suimon.structures.culvert._input.strata import Stratum, strata_of


@dataclass(frozen=True)
class GroundInput:
    section: LeveeSection
    chart: StiffnessChart | None


@dataclass(frozen=True)
class Attachments:
    strata: list[Stratum]
    movements: dict[Level2, Movement]
    ground: GroundInput | None


def read_attachments(geometry: CulvertGeometry, site: ResolvedSite, files: Files) -> Attachments:
    culvert, ground = geometry.culvert, None
    strata = strata_of(site.profile, culvert.soil) if site.profile else []
    movements = imported_movements(culvert.displacement, geometry.length, files)
    if culvert.ground and site.profile:
        section = section_of(geometry, culvert.ground, site)
        ground = GroundInput(section, chart_of(culvert.ground, files))
    return Attachments(strata, movements, ground)
