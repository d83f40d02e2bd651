"""What is drawn over the solids. It lives only in the 3D view, and is never saved."""

from __future__ import annotations

import math
from typing import Any, Iterable, Sequence

from pivy import coin

from freecad.suimon._contour import Contour
from freecad.suimon._kind import Point
from freecad.suimon._solids import MM

Colour = Sequence[float]

SCALE = (
    (0.5, "≤ 0.5", (0.27, 0.52, 0.80)),
    (0.8, "≤ 0.8", (0.35, 0.70, 0.45)),
    (1.0, "≤ 1.0", (0.96, 0.80, 0.25)),
    (1e300, "> 1.0 NG", (0.85, 0.16, 0.13)),
    (math.inf, "INCOMPLETE", (0.62, 0.30, 0.70)),
)


def colour_of(ratio: float) -> Colour:
    return next(colour for limit, _, colour in SCALE if ratio <= limit)


def group(*children: Any, on_top: bool = False) -> Any:
    node = coin.SoAnnotation() if on_top else coin.SoSeparator()
    for child in children:
        node.addChild(child)
    return node


def placed(placement: Any, *children: Any) -> Any:
    transform, unpickable = coin.SoTransform(), coin.SoPickStyle()
    transform.translation.setValue(*placement.Base)
    transform.rotation.setValue(*placement.Rotation.Q)
    unpickable.style = coin.SoPickStyle.UNPICKABLE
    return group(transform, unpickable, *children)


def lines(paths: Iterable[Sequence[Point]], colour: Colour, width: float) -> Any:
    """Seen through the solids."""
    paths = list(paths)
    style, line_set = coin.SoDrawStyle(), coin.SoLineSet()
    style.lineWidth = width
    line_set.numVertices.setValues(0, len(paths), [len(path) for path in paths])
    points = _coordinates([[MM * value for value in point] for path in paths for point in path])
    return group(*_flat(colour), style, points, line_set, on_top=True) if paths else group()


def marker(point: Point, text: str, colour: Colour, size: float = 11) -> Any:
    shift, style, font, words = (
        coin.SoTranslation(),
        coin.SoDrawStyle(),
        coin.SoFont(),
        coin.SoText2(),
    )
    shift.translation.setValue(*(MM * value for value in point))
    style.pointSize, font.size, words.string = size, 20, f" {text}"
    dot = _coordinates([[0, 0, 0]]), coin.SoPointSet()
    return group(*_flat(colour), shift, style, *dot, *_flat((0, 0, 0)), font, words, on_top=True)


def surface(shape: Any, colour: Colour) -> Any:
    points, triangles = shape.tessellate(10.0)
    material, hints, faces = coin.SoMaterial(), coin.SoShapeHints(), coin.SoIndexedFaceSet()
    material.diffuseColor.setValue(*(0.7 * value for value in colour))
    material.emissiveColor.setValue(*(0.5 * value for value in colour))
    hints.vertexOrdering = coin.SoShapeHints.COUNTERCLOCKWISE
    indices = [index for triangle in triangles for index in (*triangle, -1)]
    faces.coordIndex.setValues(0, len(indices), indices)
    return group(material, hints, _in_front(), _coordinates([list(p) for p in points]), faces)


def painted(contour: Contour) -> Any:
    """Unlit, so that the colours are exactly the legend's from every side."""
    bands = contour.bands()
    indices: list[list[int]] = [[] for _ in bands]
    for element, number in zip(contour.elements, contour.band_numbers()):
        indices[number] += [*element, -1]
    node, borders = group(_in_front()), [k for side in contour.borders() for k in (*side, -1)]
    for y in contour.faces_at:
        node.addChild(_coordinates([[MM * x, MM * y, MM * z] for x, z in contour.points]))
        for band, corners in zip(bands, indices):
            if corners:
                faces = coin.SoIndexedFaceSet()
                faces.coordIndex.setValues(0, len(corners), corners)
                node.addChild(group(*_flat(band.colour), faces))
        # Seen square on, the paint would cover lines in its own plane.
        proud, outline = coin.SoTranslation(), coin.SoIndexedLineSet()
        proud.translation.setValue(0, math.copysign(20, y), 0)
        outline.coordIndex.setValues(0, len(borders), borders)
        node.addChild(group(proud, *_flat((0.1, 0.1, 0.1)), outline))
    return node


def _in_front() -> Any:
    """Of the solid's own faces, which FreeCAD offsets by 1, but behind its edges."""
    offset = coin.SoPolygonOffset()
    offset.factor, offset.units = 0.5, -2
    return offset


def _flat(colour: Colour) -> tuple[Any, Any]:
    light, base = coin.SoLightModel(), coin.SoBaseColor()
    light.model = coin.SoLightModel.BASE_COLOR
    base.rgb.setValue(*colour)
    return light, base


def _coordinates(points: list[list[float]]) -> Any:
    node = coin.SoCoordinate3()
    node.point.setValues(0, len(points), points)
    return node
