"""The ground's deformation under the levee's weight and liquefaction."""

from dataclasses import dataclass

from suimon.codes._motion_levels import Level2
from suimon.inputs._files import Files
from suimon.results._results import Case
from suimon.site._resolved import ResolvedSite
from suimon.structures._kind import Context
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._movement import Movement
from suimon.structures.culvert._soils import Stratum


@dataclass(frozen=True)
class GroundFindings:
    """A level is absent from `movements` when its case is INCOMPLETE."""

    cases: list[Case]
    movements: dict[Level2, Movement]


def read_ground(geometry: Geometry, site: ResolvedSite, files: Files) -> object:
    """Read what `[culvert.ground]` names, and raise KeyProblem for bad input. It must be quick."""
    return None


def analyse_ground(
    geometry: Geometry, strata: list[Stratum], read: object, context: Context
) -> GroundFindings:
    raise NotImplementedError
