"""A dam's cross-section, with everything about it that can be wrong found before any analysis."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from suimon._messages import say
from suimon.inputs._schema import KeyProblem
from suimon.structures.dam._input.dam import Dam
from suimon.structures.dam._input.scatter import ON_THE_EDGE_M
from suimon.structures.dam._input.zones import Region, regions_of

MOST_ELEMENTS = 200_000
# On a coarser mesh, not even the error of a stress could be estimated.
LEAST_ROWS = 10
_CORNER_LENGTHS_IN_THE_HEIGHT = 20
_NARROWEST_GAP = 0.05


@dataclass(frozen=True)
class DamSection:
    dam: Dam
    zones: list[Region]
    rock: Region | None
    outline: Polygon
    heel: float
    toe: float
    height: float

    @property
    def width(self) -> float:
        return self.toe - self.heel

    @property
    def corner_length(self) -> float:
        return self.dam.corner_length_m or self.height / _CORNER_LENGTHS_IN_THE_HEIGHT

    @property
    def regions(self) -> list[Region]:
        return [*self.zones, self.rock] if self.rock else self.zones

    @property
    def bonded_lengths(self) -> dict[str, float]:
        """From the heel, in each sliding case that the input describes."""
        bond, concrete = self.dam.bond, self.dam.seepage_concrete
        lengths = {"A": 0.0}
        if bond is not None:
            lengths["B"] = bond.length_m or (concrete.length_m if concrete else 0.0)
            if bond.csg_length_m is not None:
                lengths["C"] = lengths["B"] + bond.csg_length_m
        return lengths


def section_of(dam: Dam) -> DamSection:
    """Raises KeyProblem."""
    zones = regions_of(dam)
    outline = _outline(zones)
    heel, toe = _base(outline)
    height = outline.bounds[3]
    section = DamSection(dam, zones, _rock(dam, heel, toe, height), outline, heel, toe, height)
    _require_inside(section)
    _require_workable_mesh(section)
    return section


def _outline(zones: list[Region]) -> Polygon:
    whole = shapely.union_all([zone.shape for zone in zones])
    if not isinstance(whole, Polygon):
        raise KeyProblem("zone", "the zones should join along their sides into one section")
    reach = _NARROWEST_GAP / 2
    closed = whole.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre")
    if (gaps := closed.difference(whole.buffer(1e-5))).area > 1e-3:
        at = gaps.representative_point()
        message = f"there is a gap under {_NARROWEST_GAP:g} m wide near ({at.x:.2f}, {at.y:.2f})"
        raise KeyProblem("zone", message)
    return shapely.geometry.polygon.orient(whole)


def _base(outline: Polygon) -> tuple[float, float]:
    _, bottom, _, top = outline.bounds
    undersides = [
        (a, b)
        for a, b in pairwise(outline.exterior.coords)
        # Higher up, a side that faces down is an overhang and not a step in the foundation.
        if b[0] - a[0] > abs(b[1] - a[1]) and min(a[1], b[1]) < top / 3
    ]
    joined = all(before[1] == after[0] for before, after in pairwise(sorted(undersides)))
    level = all(a[1] == b[1] == 0 for a, b in undersides)
    if bottom != 0 or not (undersides and joined and level):
        raise KeyProblem("zone", "the section should stand on one level base at y = 0")
    return min(a[0] for a, _ in undersides), max(b[0] for _, b in undersides)


def _rock(dam: Dam, heel: float, toe: float, height: float) -> Region | None:
    if (rock := dam.foundation) is None:
        return None
    depth, margin = rock.depth_m or 2 * height, rock.margin_m or 2 * height
    for key, length in (("depth_m", depth), ("margin_m", margin)):
        if length < height / 2:
            raise KeyProblem(f"foundation.{key}", "should be at least half the dam's height")
    shape = shapely.box(heel - margin, -depth, toe + margin, 0)
    size = rock.mesh_size_m or height / 12
    title = say("dam_zone.rock")
    return Region("foundation", title, shape, rock.material, size, "foundation.mesh_size_m")


def _require_inside(section: DamSection) -> None:
    dam, base = section.dam, f"the base, which is {section.width:g} m long"
    if dam.water_depth_m > section.height:
        raise KeyProblem("water_depth_m", f"is above the crest, at {section.height:g} m")
    if (dam.uplift.drain_m or 0) >= section.width:
        raise KeyProblem("uplift.drain_m", f"should lie within {base}")
    if max(section.bonded_lengths.values()) > section.width + 1e-6:
        raise KeyProblem("bond", f"is longer than {base}")
    for key in ("base_tension_m", "static_base_tension_m"):
        if (getattr(dam.stability, key) or 0) > section.width / 2:
            raise KeyProblem(f"stability.{key}", f"should be at most half of {base}")
    if section.corner_length > (longest := section.height / 5):
        raise KeyProblem("corner_length_m", f"should be at most {longest:g} m, 1/5 of the height")
    for k, point in enumerate(dam.stress_points_m):
        if section.outline.distance(shapely.Point(point)) > 1e-3:
            raise KeyProblem(f"stress_points_m[{k}]", "lies outside the dam")


def _require_workable_mesh(section: DamSection) -> None:
    coarsest = section.height / LEAST_ROWS
    for zone in section.zones:
        if zone.mesh_size > coarsest * (1 + 1e-9):
            message = f"should be at most {coarsest:g} m, which is 1/{LEAST_ROWS} of the height"
            raise KeyProblem(zone.mesh_key, message)
    # The second term is the band of finer elements that a zone brings to its neighbours.
    counts = [
        r.shape.area / r.mesh_size**2 + 2 * r.shape.length / r.mesh_size for r in section.regions
    ]
    if sum(counts) > MOST_ELEMENTS:
        message = f"gives about {sum(counts):,.0f} elements; the limit is {MOST_ELEMENTS:,}"
        raise KeyProblem(section.regions[int(np.argmax(counts))].mesh_key, message)


def require_scatter_fits(dam: Dam, section: DamSection) -> None:
    """Raises KeyProblem."""
    histories = [history.name for history in dam.time_history]
    materials = sorted({zone.material for zone in section.zones})
    for k, scatter in enumerate(dam.scatter):
        key = f"scatter[{k}]"
        if scatter.time_history not in histories:
            message = f"there is no [[dam.time_history]] named {scatter.time_history!r}"
            raise KeyProblem(f"{key}.time_history", message)
        if (scatter.material or dam.material) not in materials:
            message = f"should be one of the dam's own: {', '.join(materials)}"
            raise KeyProblem(f"{key}.material", message)
        for n, point in enumerate(scatter.points_m):
            if section.outline.distance(shapely.Point(point)) > ON_THE_EDGE_M:
                raise KeyProblem(f"{key}.points_m[{n}]", "lies outside the dam")
