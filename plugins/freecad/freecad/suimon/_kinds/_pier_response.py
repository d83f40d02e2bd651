"""A pier's results, placed on its shape."""

from __future__ import annotations

import re

from freecad.suimon._kind import Point, Response, Step
from freecad.suimon._kinds._pier_shape import PierShape
from freecad.suimon._solids import MM
from freecad.suimon._tables import Table
from freecad.suimon._words import say


def columns_of(case: Table) -> list[int]:
    """The numbers of the columns that a cantilever's case stands for; none for a whole frame."""
    if not case["part"].startswith("C"):
        return []
    rows = [row for table in case["tables"].values() for row in table if "member" in row]
    return sorted({int(n) for row in rows for n in re.findall(r"C(\d+)", str(row["member"]))})


def push_over(shape: PierShape, case: Table) -> Response | None:
    series = case["series"]
    if "deformed" not in series:
        return None
    outline, states, hinges = series["outline"], series["deformed"], case["tables"]["hinges"]
    is_along = case["name"].startswith("along")
    axes = [shape.axes[number - 1] for number in columns_of(case)] or [0.0]

    def placed(x: float, z: float, axis: float = 0.0) -> Point:
        return (x, axis, z) if is_along else (0.0, axis + x, z)

    def moved(column: str, state: int) -> float:
        return float(states[column][state]) / MM if column in states else 0.0

    pieces: dict[float, list[int]] = {}
    for point, piece in enumerate(outline["piece"]):
        pieces.setdefault(piece, []).append(point)
    steps = []
    for k, (delta, force) in enumerate(zip(states["delta_mm"], states["P_kN"])):
        lines = [
            [
                (
                    placed(outline["x_m"][p], outline["y_m"][p], axis),
                    placed(moved(f"x{p}_mm", k), moved(f"y{p}_mm", k)),
                )
                for p in points
            ]
            for axis in axes
            for points in pieces.values()
        ]
        formed = hinges[: int(states["hinges"][k])]
        places = [[placed(hinge["x_m"], hinge["y_m"], axis) for axis in axes] for hinge in formed]
        steps.append(Step(f"δ = {delta:.1f} mm, P = {force:.0f} kN", lines, places, (delta, force)))
    return Response(
        steps,
        list(zip(series["push_over"]["delta_mm"], series["push_over"]["P_kN"])),
        (say("Displacement δ (mm)", "水平変位 δ (mm)"), say("Force P (kN)", "水平力 P (kN)")),
        [(hinge["delta_mm"], hinge["P_kN"]) for hinge in hinges],
    )
