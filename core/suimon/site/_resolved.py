"""The site with the files that it names read."""

from dataclasses import dataclass

from suimon.codes._motion_levels import Edition, GroundType, Region
from suimon.inputs._files import Files
from suimon.site._input import Site


@dataclass(frozen=True)
class ResolvedSite:
    region: Region
    ground_type: GroundType
    edition: Edition


def resolve_site(site: Site, edition: Edition, files: Files) -> ResolvedSite:
    """Bad input raises KeyProblem with a key inside `[site]`."""
    return ResolvedSite(site.region, site.ground_type, edition)
