"""A levee's surface from a sketch."""

from __future__ import annotations

from typing import Any

from freecad.suimon._drawn import _shapes as shapes
from freecad.suimon._drawn._shapes import Refusal, Z, alike, metres
from freecad.suimon._kind import Reading


def read_levee(obj: Any, culvert: Any) -> Reading:
    """`culvert` is the culvert's global placement."""
    with shapes.refusing(obj):
        shape = shapes.world_shape(obj.Drawing[0])
        if (
            len(obj.Drawing) > 1
            or len(shape.Wires) != 1
            or len(shape.Edges) != len(shape.Wires[0].Edges)
        ):
            raise Refusal(
                "it should be one unbroken line", "途切れのない 1 本の折れ線にしてください"
            )
        for edge in shape.Edges:
            chord = edge.Vertexes[0].Point.distanceToPoint(edge.Vertexes[-1].Point)
            if edge.Length - chord > 1e-6:
                raise Refusal("it should have straight lines only", "直線だけで作図してください")
        points = _in_section(
            [v.Point for v in shape.Wires[0].OrderedVertexes], culvert, obj.Drawing[0]
        )
        if shape.Wires[0].isClosed():
            points = _without_base(points)
        points = points if points[0] < points[-1] else points[::-1]
        if any(a[0] >= b[0] for a, b in zip(points, points[1:])):
            raise Refusal(
                "the ground line should run one way, with no vertical or overhanging part",
                "地表面は一方向に進む、鉛直部やオーバーハングのない線にしてください",
            )
        return Reading({"LeveeSurface": points}, culvert)


def _in_section(corners: list[Any], culvert: Any, source: Any) -> list[list[float]]:
    """As it stands beside the culvert; or, from a sketch that lies flat, by its own x and y."""
    local = [culvert.inverse().multVec(corner) for corner in corners]
    if alike(point.y for point in local):
        return [[metres(point.x), metres(point.z)] for point in local]
    if shapes.is_parallel(shapes.own_rotation(source).multVec(Z), Z) and alike(
        c.z for c in corners
    ):
        own = source.getGlobalPlacement().inverse()
        return [[metres(point.x), metres(point.y)] for point in map(own.multVec, corners)]
    raise Refusal(
        "it should be in a vertical plane along the culvert, or flat on the XY plane",
        "函軸に平行な鉛直面、または XY 平面に作図してください",
    )


def _without_base(ring: list[list[float]]) -> list[list[float]]:
    start = ring.index(min(ring))
    ring = ring[start:] + ring[:start]
    if ring[1] == max(ring):
        ring = [ring[0], *ring[:0:-1]]
    (x0, z0), (x1, z1) = ring[0], ring[-1]
    if ring[-1] != max(ring) or any((z - z0) * (x1 - x0) < (z1 - z0) * (x - x0) for x, z in ring):
        raise Refusal(
            "a closed outline should have one straight base from toe to toe",
            "閉じた形状では、のり尻どうしを 1 本の直線の底辺で結んでください",
        )
    return ring
