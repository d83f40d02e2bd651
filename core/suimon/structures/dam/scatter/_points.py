"""The elements whose statistics are tabulated."""

import numpy as np
import shapely

from suimon._arrays import Indices, Mask
from suimon.structures.dam._mesh import DamMesh
from suimon.structures.dam.scatter._input import ON_THE_EDGE_M, Scatter


def point_elements(scatter: Scatter, body: DamMesh, varies: Mask) -> Indices:
    if not scatter.points_m:
        return _usual_elements(body, varies)
    quads, elements = shapely.polygons(body.nodes[body.elements]), []
    for point in scatter.points_m:
        distances = shapely.distance(quads, shapely.Point(point))
        touching = distances <= distances.min() + ON_THE_EDGE_M
        # A point on the border between zones is meant for the material that varies.
        among = touching & varies if (touching & varies).any() else touching
        elements.append(_nearest(body, among, point))
    return np.array(elements)


def _usual_elements(body: DamMesh, varies: Mask) -> Indices:
    """At the heel or the corner of its concrete, the centroid and the downstream end."""
    section, dam = body.section, body.section.dam
    blocks = [block for block in (dam.seepage_concrete, dam.structural_concrete) if block]
    corner = blocks[-1].length_m if blocks else section.heel, sum(b.height_m for b in blocks)
    x, y = np.average(body.centroids[varies], axis=0, weights=body.areas[varies])
    return np.array([_nearest(body, varies, at) for at in (corner, (x, y), (section.toe, 0.0))])


def _nearest(body: DamMesh, among: Mask, point: tuple[float, float]) -> int:
    return int(np.where(among, np.hypot(*(body.centroids - point).T), np.inf).argmin())
