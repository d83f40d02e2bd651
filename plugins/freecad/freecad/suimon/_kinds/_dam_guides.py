"""The reservoir and the rock, as lines. They are not checked, so they must never be coloured."""

from __future__ import annotations

from freecad.suimon._kind import Guide
from freecad.suimon._kinds._dam_shape import outlines
from freecad.suimon._tables import Table

_WATER, _ROCK = (0.0, 0.45, 0.85), (0.45, 0.33, 0.2)


def water_and_rock(table: Table) -> list[Guide]:
    rings = outlines(table)
    corners = [corner for ring in rings for corner in ring]
    base = [x for x, z in corners if z == 0]
    if not base:
        return []
    heel, toe, height = min(base), max(base), max(z for _, z in corners)
    guides = []
    if (level := float(table["water_depth_m"])) > 0:
        sides = [side for ring in rings for side in zip(ring, ring[1:] + ring[:1])]
        crossings = [
            x0 + (x1 - x0) * (level - z0) / (z1 - z0)
            for (x0, z0), (x1, z1) in sides
            if min(z0, z1) < level <= max(z0, z1)
        ]
        far, mark = heel - height / 4, height / 40
        sign = [(0, 0), (mark, 1.5 * mark), (-mark, 1.5 * mark), (0, 0)]
        guides += [
            Guide(_WATER, [(far, 0, level), (min(crossings, default=toe), 0, level)]),
            Guide(_WATER, [(far + 3 * mark + x, 0, level + z) for x, z in sign]),
        ]
    if rock := table.get("foundation"):
        depth, margin = (float(rock.get(key, 2 * height)) for key in ("depth_m", "margin_m"))
        left, right = heel - margin, toe + margin
        ring = [(heel, 0), (left, 0), (left, -depth), (right, -depth), (right, 0), (toe, 0)]
        guides.append(Guide(_ROCK, [(x, 0, z) for x, z in ring]))
    return guides
