"""What the checks inside FreeCAD share. FreeCAD's Python has no pytest."""

import os
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

ROOT = Path(os.environ["SUIMON_ROOT"])
ASKEW = Placement(Vector(12345, -6789, 4321), Rotation(Vector(1, 2, 3), 47))
UPRIGHT_XZ = Placement(Vector(), Rotation(Vector(1, 0, 0), 90))


@contextmanager
def raises(kind, words=""):
    caught = []
    try:
        yield caught
    except kind as error:
        caught.append(error)
    assert caught, f"no {kind.__name__} about {words!r}"
    assert words in str(caught[0]), str(caught[0])


def close(a, b, tolerance=1e-9):
    return abs(a - b) <= tolerance * max(abs(a), abs(b), 1e-9)


def box(x, y, z, at=(0, 0, 0)):
    return Part.makeBox(x, y, z, Vector(*at))


def portal_blocks(deck_at=(-800, -400, 4000), second=(1000, 700, 4000), second_at=(0, 3700, 0)):
    """The default pier."""
    return [box(1000, 700, 4000), box(*second, second_at), box(2600, 5200, 700, deck_at)]


def fused(solids):
    return solids[0].fuse(solids[1:]).removeSplitter()


def shown(shape, placement=None):
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    obj = document.addObject("Part::Feature", "Drawn")
    obj.Shape = shape
    if placement:
        obj.Placement = placement.multiply(obj.Placement)
    return obj


def sketch(*outlines, closed=True, placement=None):
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    obj = document.addObject("Sketcher::SketchObject", "Sketch")
    for outline in outlines:
        points = [Vector(x, y, 0) for x, y in outline]
        for a, b in zip(points, points[1:] + (points[:1] if closed else []), strict=False):
            obj.addGeometry(Part.LineSegment(a, b))
    obj.Placement = placement or Placement()
    document.recompute()
    return obj


def rectangle(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def structure(results, name):
    return next(each for each in results["structures"] if each["name"] == name)


def all_valid(document):
    return not [obj.Label for obj in document.Objects if "Invalid" in obj.State]
