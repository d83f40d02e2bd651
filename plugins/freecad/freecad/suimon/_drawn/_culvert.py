"""A culvert from a sketch of its section, from one solid, or from a solid for each span."""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part

from freecad.suimon._drawn import _shapes as shapes
from freecad.suimon._drawn._memory import remembered
from freecad.suimon._drawn._shapes import Extent, Refusal, X, Y, Z, alike, metres
from freecad.suimon._kind import Reading
from freecad.suimon._solids import MM
from freecad.suimon._tables import Table

_WIDEST_JOINT_MM = 100.0


def read_culvert(obj: Any) -> Reading:
    return remembered(_read, obj, "Spans", "StartAtOtherEnd", "UndersideElevation")


def _read(obj: Any) -> Reading:
    with shapes.refusing(obj):
        own, spans = shapes.own_rotation(obj.Drawing[0]), list(obj.Spans)
        is_section = len(obj.Drawing) == 1 and not shapes.world_shape(obj.Drawing[0]).Solids
        if is_section:
            solids = [_extruded(shapes.world_shape(obj.Drawing[0]), sum(spans))]
        else:
            solids = [solid.removeSplitter() for solid in shapes.solids_of(obj.Drawing)]
        placement = _frame(solids[0], own, obj.StartAtOtherEnd)
        solids.sort(key=lambda solid: Extent(solid, placement).low[0])
        values, section = _section(solids[0], placement), Extent(solids[0], placement)
        underside = obj.UndersideElevation.Value
        origin = FreeCAD.Vector(section.low[0], section.middle[1], section.low[2] - underside)
        placement.Base = placement.multVec(origin)
        ends = [(e.low[0], e.high[0]) for e in (Extent(solid, placement) for solid in solids)]
        for solid, (start, end) in zip(solids, ends):
            shapes.require_same(solid, [_ideal(values, underside, start, end)], placement)
        return Reading(
            values if is_section else {**values, "Spans": _spans(ends, spans)}, placement
        )


def _extruded(section: Any, length: float) -> Any:
    wires = section.Wires
    loose = len(section.Edges) - sum(len(wire.Edges) for wire in wires)
    if (
        len(wires) < 2
        or loose
        or not all(wire.isClosed() for wire in wires)
        or not section.findPlane()
    ):
        raise Refusal(
            "the section should be a closed outline with a closed opening for each cell",
            "断面は、閉じた外形線と、内空ごとの閉じた線で作図してください",
        )
    if length <= 0:
        raise Refusal("Spans should give its length", "スパン割で延長を指定してください")
    face = Part.makeFace(wires, "Part::FaceMakerBullseye")
    if len(face.Faces) != 1 or not face.isValid():
        raise Refusal(
            "the openings should lie inside one outline", "内空が外形線の内側にありません"
        )
    return (
        face.Faces[0]
        .extrude(shapes.pointing(section.findPlane().Axis, X, Y, Z) * length * MM)
        .removeSplitter()
    )


def _frame(solid: Any, own: Any, is_reversed: bool) -> Any:
    axes = shapes.square_axes(solid)
    holed = [face.findPlane().Axis for face in solid.Faces if len(face.Wires) > 1]
    if len(holed) != 2 or not all(shapes.is_parallel(axis, holed[0]) for axis in holed):
        raise Refusal(
            "it should be a box whose cells run from end to end, with no other opening",
            "内空が両端に貫通し、ほかに開口のない函体にしてください",
        )
    across = [axis for axis in axes if not shapes.is_parallel(axis, holed[0])]
    # The top and the base differ, so up is never guessed: it is the world's, or the drawing's own.
    for way in (Z, own.multVec(Z), own.multVec(Y)):
        for axis in across:
            if abs(axis.dot(way)) > 0.999:
                flow = shapes.pointing(holed[0], X, Y, Z) * (-1 if is_reversed else 1)
                return shapes.frame(flow, shapes.pointing(axis, way))
    raise Refusal("it is tilted, so its top is unknown", "傾いているため頂版の向きを特定できません")


def _section(solid: Any, placement: Any) -> Table:
    outer = Extent(solid, placement)
    end = next(face for face in solid.Faces if len(face.Wires) > 1)
    holes = [Extent(wire, placement) for wire in end.Wires if not wire.isSame(end.OuterWire)]
    holes.sort(key=lambda hole: hole.low[1])
    partitions = [b.low[1] - a.high[1] for a, b in zip(holes, holes[1:])]
    wall = holes[0].low[1] - outer.low[1]
    if not all(alike(h.size[k] for h in holes) for k in (1, 2)) or not alike(
        h.low[2] for h in holes
    ):
        raise Refusal(
            "its cells should be equal and side by side", "内空は同じ寸法で横に並べてください"
        )
    if not alike((wall, outer.high[1] - holes[-1].high[1])) or not alike(partitions):
        raise Refusal(
            "its outer walls should have one thickness, and its partitions another",
            "左右の側壁どうし、隔壁どうしは同じ厚さにしてください",
        )
    return {
        "CellCount": len(holes),
        "CellWidth": metres(holes[0].size[1]),
        "CellHeight": metres(holes[0].size[2]),
        "TopSlab": metres(outer.high[2] - holes[0].high[2]),
        "BaseSlab": metres(holes[0].low[2] - outer.low[2]),
        "SideWall": metres(wall),
        **({"PartitionWall": metres(partitions[0])} if partitions else {}),
    }


def _ideal(values: Table, underside: float, start: float, end: float) -> Any:
    from freecad.suimon._kinds._culvert_fields import FIELDS
    from freecad.suimon._kinds._culvert_shape import CulvertShape

    box = {
        field.key.partition(".")[2]: values[field.name] for field in FIELDS if field.name in values
    }
    shape = CulvertShape({"box": box, "spans_m": [], "underside_m": underside / MM})
    return shape.tube((start / MM, end / MM))


def _spans(ends: list[tuple[float, float]], typed: list[float]) -> list[float]:
    if len(ends) == 1:
        last = metres(ends[0][1] - sum(typed[:-1]) * MM)
        if last <= 0:
            raise Refusal(
                "Spans are longer than the solid", "スパン割がソリッドの延長を超えています"
            )
        return [*typed[:-1], last]
    gaps = [(a[1], b[0]) for a, b in zip(ends, ends[1:])]
    if not all(-shapes.TOLERANCE <= b - a <= _WIDEST_JOINT_MM for a, b in gaps):
        raise Refusal(
            f"the spans overlap, or are over {_WIDEST_JOINT_MM:g} mm apart",
            f"スパンが重なっているか、{_WIDEST_JOINT_MM:g} mm を超えて離れています",
        )
    joints = [0.0, *((a + b) / 2 for a, b in gaps), ends[-1][1]]
    return [metres(b - a) for a, b in zip(joints, joints[1:])]
