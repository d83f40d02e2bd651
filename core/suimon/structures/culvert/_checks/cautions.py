"""What may well be wrong in a culvert's imported movement, or in how it sits in the site."""

from collections.abc import Iterator, Mapping

import numpy as np

from suimon._messages import say
from suimon._units import MM
from suimon.codes._motion_levels import Level2
from suimon.results._caution import Caution, caution
from suimon.site._liquefaction import assess, divide
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.movement import Movement

_TINY = 5 * MM
_UNEVEN_GROUND = 1.0
_LEAST_SPREADING = 0.25
"""Of the undrained settlement, for ground that keeps its volume spreads as it sinks. Ours."""


def culvert_cautions(
    geometry: CulvertGeometry, imported: Mapping[Level2, Movement], site: ResolvedSite
) -> Iterator[Caution]:
    for level, movement in imported.items():
        yield from _of_import(geometry, level, movement, site)
    toe, given = -geometry.culvert._toes().natural, site.given.natural_ground_m
    if given is not None and toe > given + _UNEVEN_GROUND:
        yield caution("natural_ground_above_toe", given=given, toe=toe)


def _of_import(
    geometry: CulvertGeometry, level: Level2, movement: Movement, site: ResolvedSite
) -> Iterator[Caution]:
    """Only the part under the culvert counts, and only the soil below it can settle it."""
    x = np.clip(movement.x, 0, geometry.length)
    settlement = np.interp(x, movement.x, movement.settlement)
    start, end = np.interp([0, geometry.length], movement.x, movement.horizontal)
    stretch = end - start
    own, liquefies = 0.0, False
    if site.profile is not None and site.ground is not None:
        column = divide(site.profile, site.liquefaction_method, site.ground.base_depth is not None)
        found, depth = assess(column, level, site.khg(level)), -geometry.underside
        own = found.settlement_below(depth)
        liquefies = any(point.fl <= 1 and point.slice.bottom > depth for point in found.points)
    if own >= _TINY and settlement.max() < own:
        numbers = {"most": settlement.max() / MM, "own": own / MM}
        yield caution("profile_below_site", level=say(f"level.{level}"), **numbers)
    elif 0 < np.abs(settlement).max() < _TINY:
        yield caution("profile_tiny", most=np.abs(settlement).max() / MM)
    if stretch <= -_TINY:
        yield caution("profile_shortens", shortening=-stretch / MM)
    elif liquefies and stretch < max(_TINY, _LEAST_SPREADING * (settlement.max() - own)):
        yield caution("profile_without_spreading", stretch=abs(stretch) / MM)
