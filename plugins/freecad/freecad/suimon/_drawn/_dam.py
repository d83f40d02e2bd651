"""A dam's zones, each from one closed sketch."""

from __future__ import annotations

from typing import Any

import Part

from freecad.suimon._drawn import _shapes as shapes
from freecad.suimon._drawn._shapes import TOLERANCE, Refusal, X, Y, Z, alike, metres
from freecad.suimon._errors import InputError
from freecad.suimon._kind import Reading
from freecad.suimon._objects import fields_of, kind_of
from freecad.suimon._solids import MM
from freecad.suimon._tables import Table
from freecad.suimon._words import say


def read_dam(obj: Any) -> Reading:
    """The heel is the origin. How the zones fit together is for the engine to check."""
    with shapes.refusing(obj):
        rings = [_corners(source) for source in obj.Drawing]
        placement = _frame(obj.Drawing[0], rings[0], obj.ReverseFlow)
        every = [placement.inverse().multVec(corner) for ring in rings for corner in ring]
        if not alike(point.y for point in every):
            raise Refusal("the sketches should be in one plane", "同一平面上に作図してください")
        bottom = min(point.z for point in every)
        if (height := (max(point.z for point in every) - bottom) / MM) < 1:
            raise Refusal(
                f"it is only {height:g} m high; draw it at full size",
                f"高さが {height:g} m しかありません。実寸で作図してください",
            )
        base = [point for point in every if point.z - bottom <= TOLERANCE]
        if alike(point.x for point in base):
            raise Refusal("it should stand on a level base", "底面は水平にしてください")
        placement.Base = placement.multVec(min(base, key=lambda point: point.x))
    polygons = {s.Label: _polygon(ring, placement) for s, ring in zip(obj.Drawing, rings)}
    return Reading({"HasPolygons": True, "Zones": _rows(obj, polygons)}, placement)


def _corners(source: Any) -> list[Any]:
    shape, name = shapes.world_shape(source), source.Label
    wires = shape.Wires
    if len(wires) != 1 or len(shape.Edges) != len(wires[0].Edges) or not wires[0].isClosed():
        raise Refusal(
            f"{name} should be one closed outline; draw each zone in a sketch of its own",
            f"{name} は 1 つの閉じた輪郭にしてください。ゾーンごとにスケッチを分けます",
        )
    for edge in shape.Edges:
        if edge.Length - edge.Vertexes[0].Point.distanceToPoint(edge.Vertexes[-1].Point) > 1e-6:
            raise Refusal(
                f"{name} should have straight lines only", f"{name} は直線だけで作図してください"
            )
    if len(shape.Vertexes) != len(shape.Edges) or not Part.Face(wires[0]).isValid():
        raise Refusal(f"{name} crosses itself", f"{name} の輪郭が自己交差しています")
    return [vertex.Point for vertex in wires[0].OrderedVertexes]


def _frame(source: Any, ring: list[Any], is_reversed: bool) -> Any:
    """Upright, z is up and the flow follows the sketch's own x. Flat, its own y is up."""
    own = shapes.own_rotation(source)
    normal = Part.Face(Part.makePolygon([*ring, ring[0]])).normalAt(0, 0)
    if abs(normal.dot(Z)) < 1e-6:
        flow, up = shapes.pointing(Z.cross(normal).normalize(), own.multVec(X), X, Y), Z
    elif shapes.is_parallel(normal, Z) and shapes.is_parallel(own.multVec(Z), Z):
        flow, up = own.multVec(X), own.multVec(Y)
    else:
        raise Refusal(
            "it should be in a vertical plane, or flat on the XY plane",
            "鉛直面、または XY 平面に作図してください",
        )
    return shapes.frame(flow * -1 if is_reversed else flow, up)


def _polygon(ring: list[Any], placement: Any) -> list[list[float]]:
    """Anticlockwise from its first corner upstream, so that the order of drawing is no input."""
    points = [[metres(p.x), metres(p.z)] for p in map(placement.inverse().multVec, ring)]
    if sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(points, points[1:] + points[:1])) < 0:
        points.reverse()
    start = points.index(min(points))
    return points[start:] + points[:start]


def _rows(obj: Any, polygons: Table) -> list[Table]:
    """Matched by name and never by order, which could give a zone another's material."""
    try:
        rows = fields_of(kind_of(obj))["Zones"].read(obj)
    except ValueError as error:
        raise InputError(str(error), obj, "Zones") from None
    labels = sorted(source.Label for source in obj.Drawing)
    if sorted(str(row.get("name")) for row in rows) != labels:
        names = ", ".join(labels)
        message = say(
            f"should have one row named after each sketch: {names}",
            f"スケッチと同じ名称の行が 1 行ずつ必要です: {names}",
        )
        raise InputError(message, obj, "Zones")
    return [{**row, "points_m": polygons[str(row["name"])]} for row in rows]
