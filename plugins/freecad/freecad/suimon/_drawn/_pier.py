"""A pier from solids: one rectangular column, or columns in a row under a deck."""

from __future__ import annotations

from typing import Any

import FreeCAD

from freecad.suimon._drawn import _shapes as shapes
from freecad.suimon._drawn._memory import remembered
from freecad.suimon._drawn._shapes import Extent, Refusal, X, Y, Z, alike, metres
from freecad.suimon._kind import Reading
from freecad.suimon._solids import about, block
from freecad.suimon._tables import Table


def read_pier(obj: Any) -> Reading:
    return remembered(_read, obj, "UprightSide", "FlowTurn", "InnerColumnsDiffer")


def _read(obj: Any) -> Reading:
    with shapes.refusing(obj):
        first, *others = shapes.solids_of(obj.Drawing)
        shape = (first.fuse(others, shapes.TOLERANCE / 10) if others else first).removeSplitter()
        if len(shape.Solids) != 1:
            raise Refusal("the solids do not all touch", "ソリッドどうしが接していません")
        axes, own = shapes.square_axes(shape), shapes.own_rotation(obj.Drawing[0])
        if all(len(Extent(shape, shapes.frame(axes[0], axes[1])).levels(k)) == 2 for k in range(3)):
            return _column(shape, axes, own, obj.UprightSide, int(obj.FlowTurn))
        reading = _portal(shape, axes, own, int(obj.FlowTurn))
        # Inner columns of the same size may still have bars of their own.
        if obj.InnerColumnsDiffer and len(reading.values["Bays"]) > 1:
            reading.values["InnerColumnsDiffer"] = True
        return reading


def _flow(axis: Any, up: Any, own: Any, turn: int) -> Any:
    flow = shapes.pointing(axis, *(own.multVec(way) for way in (X, Y, Z)))
    return FreeCAD.Rotation(up, turn).multVec(flow)


def _column(shape: Any, axes: list[Any], own: Any, upright: str, turn: int) -> Reading:
    """A plain block does not say which way is up, so the user sees this and can correct it."""
    axes = sorted(
        axes,
        key=lambda a: -max((v.Point - shape.Vertexes[0].Point).dot(a) ** 2 for v in shape.Vertexes),
    )
    vertical = [a for a in axes if any(abs(a.dot(z)) > 0.999 for z in (Z, own.multVec(Z)))]
    chosen = dict(zip(("longest", "middle", "shortest"), axes)).get(upright)
    up = shapes.pointing(chosen if chosen is not None else (vertical or axes)[0], Z, own.multVec(Z))
    level = [axis for axis in axes if not shapes.is_parallel(axis, up)]
    nearest = max(level, key=lambda a: (round(abs(a.dot(own.multVec(X))), 6), abs(a.dot(X))))
    placement = shapes.frame(_flow(nearest, up, own, turn), up)
    extent = Extent(shape, placement)
    depth, width, height = map(metres, extent.size)
    placement.Base = placement.multVec(FreeCAD.Vector(*extent.middle[:2], extent.low[2]))
    shapes.require_same(shape, [block(about(0, depth), about(0, width), (0, height))], placement)
    values = {
        "PierType": "column",
        "ClearHeight": height,
        "ColumnWidth": width,
        "ColumnDepth": depth,
    }
    return Reading(values, placement)


def _portal(shape: Any, axes: list[Any], own: Any, turn: int) -> Reading:
    """Up is away from the feet, and the flow runs through the bays."""
    found = [
        (axis, up)
        for up in (*axes, *(axis * -1 for axis in axes))
        for axis in axes
        if not shapes.is_parallel(axis, up) and _is_row_of_feet(shape, shapes.frame(axis, up))
    ]
    if len(found) != 1:
        raise Refusal(
            "it is neither one plain column nor a row of columns of one height under a flat deck. "
            "Leave out any footing, and give a single column's cap as a Load",
            "単柱とも、同じ高さの柱が一列に並び操作台を支える門型とも読み取れません。"
            "フーチングは除き、単柱の頭部は上載荷重として入力してください",
        )
    axis, up = found[0]
    if up.dot(Z) < -0.7 and up.dot(own.multVec(Z)) < 0.7:
        raise Refusal(
            "the slab is under the columns; select the columns and the deck, without the footing",
            "版が柱の下にあります。フーチングを除き、柱と操作台を選択してください",
        )
    if turn % 180:
        raise Refusal(
            "the flow runs through a portal's bays, so FlowTurn can only be 0 or 180",
            "門型の水流方向は径間の向きで決まるため、回転は 0 または 180 に限ります",
        )
    return _measure(shape, shapes.frame(_flow(axis, up, own, turn), up))


def _faces_at(shape: Any, placement: Any, level: float) -> list[Extent]:
    faces = [Extent(face, placement) for face in shape.Faces]
    return sorted((f for f in faces if alike((f.low[2], f.high[2], level))), key=lambda f: f.low[1])


def _is_row_of_feet(shape: Any, placement: Any) -> bool:
    levels = Extent(shape, placement).levels(2)
    feet, tops = (_faces_at(shape, placement, level) for level in (levels[0], levels[-1]))
    in_a_row = all(a.high[1] < b.low[1] for a, b in zip(feet, feet[1:]))
    return len(levels) == 3 and len(feet) > 1 and len(tops) == 1 and in_a_row


def _measure(shape: Any, placement: Any) -> Reading:
    base, soffit, top = Extent(shape, placement).levels(2)
    feet, (deck,) = _faces_at(shape, placement, base), _faces_at(shape, placement, top)
    first, *inner, last = feet
    if not alike(foot.middle[0] for foot in feet):
        raise Refusal("the columns' centres are not in one line", "柱の中心が一直線上にありません")
    if not all(
        alike(foot.size[k] for foot in same) for same in ((first, last), inner) for k in (0, 1)
    ):
        raise Refusal(
            "the two outer columns must have one section, and the inner ones another",
            "両端の柱どうし、中柱どうしは同じ断面にしてください",
        )
    overhang = first.low[1] - deck.low[1]
    if not alike((overhang, deck.high[1] - last.high[1])) or overhang < -shapes.TOLERANCE:
        raise Refusal(
            "the deck must cover the columns and overhang equally at both ends",
            "操作台は両端の柱を覆い、張出し長を左右で等しくしてください",
        )
    values: Table = {
        "PierType": "portal",
        "Bays": [metres(b.low[1] - a.high[1]) for a, b in zip(feet, feet[1:])],
        "ClearHeight": metres(soffit - base),
        "ColumnWidth": metres(first.size[1]),
        "ColumnDepth": metres(first.size[0]),
        "DeckThickness": metres(top - soffit),
        "DeckDepth": metres(deck.size[0]),
        "DeckOverhang": max(metres(overhang), 0.0),
        "DeckOffset": metres(deck.middle[0] - first.middle[0]),
        "InnerColumnsDiffer": any(
            not alike((f.size[k], first.size[k])) for f in inner for k in (0, 1)
        ),
    }
    if inner:
        values.update(InnerWidth=metres(inner[0].size[1]), InnerDepth=metres(inner[0].size[0]))
    placement.Base = placement.multVec(FreeCAD.Vector(first.middle[0], deck.middle[1], base))
    shapes.require_same(shape, _ideal(values), placement)
    return Reading(values, placement)


def _ideal(values: Table) -> list[Any]:
    """The solids of the pier that will be analysed."""
    from freecad.suimon._kinds._pier_shape import PierShape

    table = {
        "clear_height_m": values["ClearHeight"],
        "bays_m": values["Bays"],
        "column": {"width_m": values["ColumnWidth"], "depth_m": values["ColumnDepth"]},
        "deck": {
            "thickness_m": values["DeckThickness"],
            "depth_m": values["DeckDepth"],
            "overhang_m": values["DeckOverhang"],
            "along_m": values["DeckOffset"],
        },
    }
    if values["InnerColumnsDiffer"]:
        table["inner_column"] = {"width_m": values["InnerWidth"], "depth_m": values["InnerDepth"]}
    return list(PierShape(table).members().values())
