"""The metre of a dam that is analysed. The file's (x, y) is the object's (x, z)."""

from __future__ import annotations

import math
from typing import Any, Iterator, List, Tuple

import Part

from freecad.suimon._errors import InputError
from freecad.suimon._solids import vector
from freecad.suimon._tables import Table
from freecad.suimon._words import say

Ring = List[Tuple[float, float]]
FACES_AT = -0.5, 0.5


def outlines(table: Table) -> list[Ring]:
    """The zones' polygons, or the whole trapezoid."""
    if "zone" in table:
        return [[(float(x), float(y)) for x, y in row.get("points_m", [])] for row in table["zone"]]
    return [_trapezoid(table, 0.0)]


def zone_solids(obj: Any, table: Table) -> dict[str, Any]:
    """By a polygon's name, or by the key of a trapezoid's part."""
    if "zone" in table:
        names = [str(row.get("name", "")) for row in table["zone"]]
        if not names or len(set(names)) < len(names):
            message = say("needs rows with different names", "名称の異なる行が必要です")
            raise InputError(message, obj, "Zones")
        return {name: _slice(ring, obj, "Zones") for name, ring in zip(names, outlines(table))}
    rest, solids = _slice(_trapezoid(table, 0.0), obj, "DamHeight"), {}
    # Where parts meet, the earlier wins, as in the engine.
    for key, name, claim in _claims(obj, table, rest):
        solids[key], rest = rest.common(claim), rest.cut(claim)
        if len(solids[key].Solids) != 1 or len(rest.Solids) != 1:
            raise InputError(say("does not fit in the dam", "堤体に収まりません"), obj, name)
    return {**solids, "body": rest}


def _claims(obj: Any, table: Table, whole: Any) -> Iterator[tuple[str, str, Any]]:
    level = 0.0
    for key, word in (("seepage_concrete", "Seepage"), ("structural_concrete", "Structural")):
        if key in table:
            top, name = level + float(table[key]["height_m"]), f"{word}Length"
            yield key, name, _slice(_box(float(table[key]["length_m"]), level, top), obj, name)
            level = top
    if "protective_concrete" in table:
        name = "ProtectiveThickness"
        core = _trapezoid(table, float(table["protective_concrete"]["thickness_m"]))
        yield "protective_concrete", name, whole.cut(_slice(core, obj, name))
    if "rich_csg" in table:
        name, toe = "RichCsgThickness", _trapezoid(table, 0.0)[1][0]
        layer = _box(toe + 1, 0.0, float(table["rich_csg"]["thickness_m"]))
        yield "rich_csg", name, _slice(layer, obj, name)


def _trapezoid(table: Table, cover: float) -> Ring:
    """What lies inside a cover of this thickness."""
    height, up, down = (float(table[k]) for k in ("height_m", "upstream_slope", "downstream_slope"))
    heel, top = cover * math.hypot(1, up), height - cover
    toe = (up + down) * height + float(table["crest_width_m"]) - cover * math.hypot(1, down)
    return [(heel, 0.0), (toe, 0.0), (toe - down * top, top), (heel + up * top, top)]


def _box(end: float, bottom: float, top: float) -> Ring:
    return [(-1.0, bottom), (end, bottom), (end, top), (-1.0, top)]


def _slice(ring: Ring, obj: Any, name: str) -> Any:
    front, back = FACES_AT
    corners = [vector((x, front, z)) for x, z in dict.fromkeys(ring)]
    try:
        face = Part.Face(Part.makePolygon([*corners, corners[0]])) if corners[2:] else None
    except Part.OCCError:
        face = None
    if face is None or not face.isValid() or face.Area < 1:
        message = say(
            "gives an outline that crosses itself or encloses nothing",
            "輪郭が自己交差しているか、面積がありません",
        )
        raise InputError(message, obj, name)
    return face.extrude(vector((0, back - front, 0)))
