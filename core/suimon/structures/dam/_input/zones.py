"""A dam's zones as polygons, from the dimensions of a trapezoid or as they were drawn."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from suimon._messages import Text, say
from suimon.inputs._schema import KeyProblem
from suimon.structures.dam._input.dam import Dam
from suimon.structures.dam._input.parts import Part

SAME_PLACE = 2e-3
"""A corner this close to another zone's corner or side lies on it, so millimetres are enough."""
_DECIMALS = 6


@dataclass(frozen=True)
class Region:
    key: str
    """The input that it comes from."""
    title: Text
    shape: Polygon
    material: str
    mesh_size: float
    mesh_key: str


def regions_of(dam: Dam) -> list[Region]:
    regions = _welded(_drawn(dam) if dam.zone else _trapezoid(dam))
    for region in regions:
        _require_simple(region)
    for first, second in combinations(regions, 2):
        if (shared := first.shape.intersection(second.shape)).area > 1e-6:
            at = shared.representative_point()
            message = f"overlaps {first.key} by {shared.area:.3g} m², near ({at.x:.2f}, {at.y:.2f})"
            raise KeyProblem(second.key, message)
    return regions


def _region(dam: Dam, key: str, title: Text, shape: Polygon, part: Part) -> Region:
    size_key = f"{key}.mesh_size_m" if part.mesh_size_m else "mesh_size_m"
    return Region(key, title, shape, part.material, part.mesh_size_m or dam.mesh_size_m, size_key)


def _drawn(dam: Dam) -> list[Region]:
    regions = [
        _region(dam, f"zone[{k}]", Text(zone.name, zone.name), Polygon(zone.points_m), zone)
        for k, zone in enumerate(dam.zone)
    ]
    for region in regions:
        _require_simple(region)
    return regions


def _require_simple(region: Region) -> None:
    if not region.shape.is_valid or region.shape.area < 1e-4:
        place = shapely.is_valid_reason(region.shape).partition("[")[2].rstrip("]").split()
        near = f", near ({float(place[0]):.2f}, {float(place[1]):.2f})" if place else ""
        raise KeyProblem(region.key, f"its outline crosses itself or encloses nothing{near}")


def _trapezoid(dam: Dam) -> list[Region]:
    height, up, down = dam.height_m or 0, dam.upstream_slope or 0, dam.downstream_slope or 0
    width = (up + down) * height + (dam.crest_width_m or 0)
    outline = Polygon([(0, 0), (width, 0), (width - down * height, height), (up * height, height)])
    claims: list[tuple[str, Part, Polygon]] = []
    level = 0.0
    for key in ("seepage_concrete", "structural_concrete"):
        if (block := getattr(dam, key)) is not None:
            top = level + block.height_m
            if top >= height or not up * top < block.length_m < width - down * top:
                raise KeyProblem(key, "its upper downstream corner should lie inside the dam")
            claims.append((key, block, shapely.box(-1, level, block.length_m, top)))
            level = top
    if (cover := dam.protective_concrete) is not None:
        left, right = (cover.thickness_m * math.hypot(1, slope) for slope in (up, down))
        top = height - cover.thickness_m
        if top <= 0 or left + up * top >= width - right - down * top:
            raise KeyProblem("protective_concrete.thickness_m", "leaves no CSG under the crest")
        core = [(left, 0), (width - right, 0), (width - right - down * top, top)]
        # Built from its corners, since a difference would leave a hairline along the base.
        shell = [*outline.exterior.coords[1:], core[0], (left + up * top, top), *core[:0:-1]]
        claims.append(("protective_concrete", cover, Polygon(shell)))
    if (rich := dam.rich_csg) is not None:
        claims.append(("rich_csg", rich, shapely.box(-1, 0, width + 1, rich.thickness_m)))
    claims.append(("material", Part(material=dam.material or ""), outline))
    regions: list[Region] = []
    rest = outline
    for key, part, claim in claims:
        shape = _one_piece(key, rest.intersection(claim, grid_size=10.0**-_DECIMALS))
        rest = rest.difference(claim, grid_size=10.0**-_DECIMALS)
        name = key if key != "material" else "inner" if regions else "body"
        regions.append(_region(dam, key, say(f"dam_zone.{name}"), shape, part))
    return regions


def _one_piece(key: str, shape: shapely.Geometry) -> Polygon:
    pieces = [piece for piece in shapely.get_parts(shape) if piece.area > 1e-3]
    if len(pieces) != 1:
        raise KeyProblem(key, "the other parts leave no room for it, or cut it in two")
    return shapely.set_precision(pieces[0], 0)


def _welded(regions: list[Region]) -> list[Region]:
    """Give neighbours the same corners along the sides that they share."""
    every = np.round(shapely.get_coordinates([region.shape for region in regions]), _DECIMALS)
    corners = every[:1]
    for corner in every:
        if np.hypot(*(corners - corner).T).min() > SAME_PLACE:
            corners = np.vstack([corners, corner])

    def welded(region: Region) -> Region:
        ring = np.array(region.shape.exterior.coords)
        ring = corners[[np.hypot(*(corners - corner).T).argmin() for corner in ring]]
        snapped = shapely.snap(Polygon(ring), shapely.multipoints(corners), SAME_PLACE)
        return replace(region, shape=snapped)

    return [welded(region) for region in regions]
