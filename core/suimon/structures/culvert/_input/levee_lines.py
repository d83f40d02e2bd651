"""The cross-section from the input and the site, refused where they make no sense together."""

from dataclasses import replace

import numpy as np

from suimon._arrays import Array
from suimon.codes.road_bridge._liquefaction import DEEPEST_LAYER
from suimon.inputs._schema import KeyProblem
from suimon.model._mesher import SAME_PLACE
from suimon.site._profile import SoilProfile
from suimon.site._resistance import exemption_of
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.ground import Ground
from suimon.structures.culvert._input.levee_section import LeveeSection, flat, level

MOST_ELEMENTS = 50_000
_LEAST_MARGIN_DEPTHS = 2


def section_of(geometry: CulvertGeometry, given: Ground, site: ResolvedSite) -> LeveeSection:
    """Raises KeyProblem for lines that make no sense together, or too large a mesh."""
    profile = site.profile
    assert profile is not None
    assert site.ground is not None
    least = profile.bottom if site.ground.base_depth is None else site.ground.base_depth
    depth = given.depth_m or profile.bottom
    if depth < least:
        raise KeyProblem(
            "ground.depth_m", f"should reach the base layer or the log's end, {least:g} m"
        )
    tops = _tops(profile, given)
    bottoms = [*(-top[:, 1].min() for top in tops[1:]), depth]
    judged = [
        b for b, layer in zip(bottoms, profile.layers, strict=True) if not exemption_of(layer)
    ]
    natural = geometry.natural(site)

    def fine_depth(datum: float) -> float:
        return max(min(max(judged, default=0.0), DEEPEST_LAYER - datum), 2 - geometry.underside)

    # Without a water level the analysis is INCOMPLETE, so this stand-in is only ever meshed.
    water = np.array(given.water_table_m or flat(-(profile.water_depth or 0.0)))
    section = LeveeSection(
        geometry, given, tops, water, depth, fine_depth(min(natural, 0.0)), natural
    )
    _require_sense(section)
    # The rows that a log from a levee adds are not counted, so that no released file is refused.
    _require_few_elements(section if natural >= 0 else replace(section, fine_depth=fine_depth(0.0)))
    return section


def _tops(profile: SoilProfile, given: Ground) -> list[Array]:
    tops, taken = [flat(-layer.top) for layer in profile.layers], set()
    for k, boundary in enumerate(given.boundary):
        key = f"ground.boundary[{k}].layer"
        named = [
            n for n, layer in enumerate(profile.layers) if boundary.layer in (n + 1, layer.name)
        ]
        if len(named) != 1:
            known = ", ".join(f"{n} {layer.name}" for n, layer in enumerate(profile.layers, 1))
            raise KeyProblem(key, f"should name just one of the site's layers: {known}")
        if named[0] in taken:
            raise KeyProblem(key, "names a layer a second time")
        taken.add(named[0])
        tops[named[0]] = np.array(boundary.top_m)
    return tops


def _require_sense(section: LeveeSection) -> None:
    geometry = section.geometry
    x = np.unique(np.concatenate([line[:, 0] for line in section.lines]))
    along = x[(x >= 0) & (x <= geometry.length)]
    if level(section.finished, along).min() < geometry.underside - SAME_PLACE:
        raise KeyProblem("levee.surface_m", "falls below the culvert's underside")
    dug = np.minimum(level(section.pit, along), section.existing(along))
    if dug.max() > geometry.underside + SAME_PLACE:
        raise KeyProblem("ground.excavation_m", "should reach the culvert's underside all along it")
    surfaces = section.existing(x), level(section.pit, x), level(section.finished, x)
    if min(np.min(surfaces), geometry.underside) < 0.5 - section.depth:
        raise KeyProblem("ground.depth_m", "the model should reach below the pit and every surface")
    for k, boundary in enumerate(section.given.boundary):
        if min(y for _, y in boundary.top_m) < -section.depth:
            message = f"goes below the model's bottom, {-section.depth:g} m; raise `depth_m`"
            raise KeyProblem(f"ground.boundary[{k}].top_m", message)
    if section.margin < (least := _LEAST_MARGIN_DEPTHS * section.depth):
        raise KeyProblem("ground.margin_m", f"should be at least twice the depth, {least:g} m")


def _require_few_elements(section: LeveeSection) -> None:
    x = section.grid.columns[1:]
    surface = np.maximum(section.existing(x), level(section.finished, x))
    count = 4 * int(np.searchsorted(section.grid.rows, surface).sum())
    if count > MOST_ELEMENTS:
        message = f"gives about {count:,} elements, and the limit is {MOST_ELEMENTS:,}"
        raise KeyProblem("ground.mesh_size_m", f"{message}; raise it, or give lines fewer points")
