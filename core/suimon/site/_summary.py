"""The site as the report's design conditions show it."""

from suimon._messages import say
from suimon.codes.river._coefficients import regional_factor
from suimon.results._results import Case, Cell
from suimon.site._resolved import ResolvedSite


def site_conditions(site: ResolvedSite) -> list[Case]:
    """Their names start with `site`."""
    edition = site.edition
    values: dict[str, float | str] = {
        "edition": edition,
        "region": site.region,
        "ground_type": site.ground_type,
        "cz": regional_factor("L1", site.region, edition),
        "c1z": regional_factor("L2-1", site.region, edition),
        "c2z": regional_factor("L2-2", site.region, edition),
    }
    row: dict[str, Cell] = dict(values)
    return [Case(name="site", title=say("case.site"), values=values, tables={"site": [row]})]
