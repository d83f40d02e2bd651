"""Tools for reading drawn shapes. Lengths here are FreeCAD's millimetres."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Iterable, Iterator

import FreeCAD
import Part

from freecad.suimon._errors import InputError
from freecad.suimon._objects import is_ours
from freecad.suimon._solids import MM
from freecad.suimon._words import say

X, Y, Z = FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, 1, 0), FreeCAD.Vector(0, 0, 1)
TOLERANCE = 0.01
_ANGLE = 1e-6


class Refusal(Exception):
    def __init__(self, en: str, ja: str) -> None:
        super().__init__(say(en, ja))


@contextmanager
def refusing(obj: Any) -> Iterator[None]:
    try:
        yield
    except (Refusal, Part.OCCError) as error:
        raise InputError(str(error), obj, "Drawing") from None


def world_shape(source: Any) -> Any:
    """With the placements of the containers that it is in."""
    if is_ours(source):
        raise Refusal(f"{source.Label} is not a drawing", f"{source.Label} は図形ではありません")
    shape = Part.getShape(source).copy()
    if shape.isNull():
        raise Refusal(f"{source.Label} has no shape", f"{source.Label} に形状がありません")
    shape.Placement = _container(source).multiply(shape.Placement)
    return shape


def own_rotation(source: Any) -> Any:
    return _container(source).multiply(getattr(source, "Placement", FreeCAD.Placement())).Rotation


def _container(source: Any) -> Any:
    group = source.getParentGeoFeatureGroup()
    return group.getGlobalPlacement() if group else FreeCAD.Placement()


def solids_of(sources: list[Any]) -> list[Any]:
    solids = []
    for source in sources:
        shape = world_shape(source)
        if not shape.Solids or not shape.isValid():
            raise Refusal(
                f"{source.Label} is not a valid solid",
                f"{source.Label} は正常なソリッドではありません",
            )
        if len(shape.Faces) > sum(len(solid.Faces) for solid in shape.Solids):
            raise Refusal(
                f"{source.Label} has faces that are in no solid",
                f"{source.Label} にソリッドでない面が含まれています",
            )
        solids += shape.Solids
    return solids


def is_parallel(a: Any, b: Any) -> bool:
    return bool(a.cross(b).Length < _ANGLE)


def square_axes(shape: Any) -> list[Any]:
    """The three directions of a shape whose faces are all flat and at right angles."""
    axes: list[Any] = []
    for face in shape.Faces:
        plane = face.findPlane()
        if plane is None:
            raise Refusal(
                "it has a curved face, and only rectangular members can be analysed",
                "曲面があります。解析できるのは矩形断面の部材だけです",
            )
        if not any(is_parallel(plane.Axis, axis) for axis in axes):
            axes.append(plane.Axis)
    if len(axes) != 3 or any(abs(axes[k].dot(axes[k - 1])) > _ANGLE for k in range(3)):
        raise Refusal(
            "it has a sloping face; draw it without tapers, haunches or chamfers",
            "傾斜した面があります。テーパー、ハンチ、面取りを除いて作図してください",
        )
    return axes


def pointing(axis: Any, *preferred: Any) -> Any:
    """The axis or its reverse, whichever follows the first direction that is not square to it."""
    lean = next((axis.dot(way) for way in preferred if abs(axis.dot(way)) > 1e-3), 1.0)
    return axis if lean > 0 else axis * -1


def frame(flow: Any, up: Any) -> Any:
    return FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(flow, up.cross(flow), up, "ZXY"))


class Extent:
    """The bounds of a shape's corners in a frame. BoundBox would add the shape's tolerances."""

    def __init__(self, shape: Any, placement: Any) -> None:
        inverse = placement.inverse()
        self.points = [inverse.multVec(vertex.Point) for vertex in shape.Vertexes]
        self.low = [min(point[k] for point in self.points) for k in range(3)]
        self.high = [max(point[k] for point in self.points) for k in range(3)]
        self.size = [self.high[k] - self.low[k] for k in range(3)]
        self.middle = [(self.high[k] + self.low[k]) / 2 for k in range(3)]

    def levels(self, axis: int) -> list[float]:
        values = sorted(point[axis] for point in self.points)
        return [b for a, b in zip([-1e99, *values], values) if b - a > TOLERANCE]


def alike(values: Iterable[float]) -> bool:
    found = list(values)
    return not found or max(found) - min(found) <= TOLERANCE


def metres(length: float) -> float:
    """Rounded to a micrometre, so that turning a shape does not change its numbers."""
    return round(length / MM, 6) + 0.0


def require_same(drawn: Any, ideal: list[Any], placement: Any) -> None:
    """The last guard against a misreading: the two must occupy the same space."""
    volume = sum(solid.Volume for solid in ideal)
    shared = 0.0
    for solid in ideal:
        solid.Placement = placement.multiply(solid.Placement)
        shared += drawn.common([solid], TOLERANCE).Volume
    odd = drawn.Volume + volume - 2 * shared
    if max(abs(odd), abs(drawn.Volume - volume)) > TOLERANCE / 10 * drawn.Area:
        raise Refusal(
            f"it differs from plain rectangular members by {abs(odd) / MM**3:.2g} m³; "
            "openings, recesses and projections cannot be analysed",
            f"矩形の部材と {abs(odd) / MM**3:.2g} m³ 異なります。"
            "開口、切欠き、突起は解析できません",
        )
