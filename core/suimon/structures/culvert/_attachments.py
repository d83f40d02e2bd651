"""What a culvert needs from other files and from the site, read when the project is loaded."""

from dataclasses import dataclass

from suimon.codes._motion_levels import Level2
from suimon.inputs._files import Files
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._movement import Movement, imported_movements
from suimon.structures.culvert._soils import Stratum, strata_of
from suimon.structures.culvert.ground._analysis import read_ground


@dataclass(frozen=True)
class Attachments:
    strata: list[Stratum]
    movements: dict[Level2, Movement]
    ground: object


def read_attachments(geometry: Geometry, site: ResolvedSite, files: Files) -> Attachments:
    culvert = geometry.culvert
    return Attachments(
        strata_of(site.profile, culvert.soil) if site.profile else [],
        imported_movements(culvert.displacement, geometry.length, files),
        read_ground(geometry, site, files) if culvert.ground and site.profile else None,
    )
