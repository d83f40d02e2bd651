"""How far a result may lie from that of an endlessly fine mesh, and the mesh that would decide.

The rates are our own. They enclose the errors that `python validation/dam_mesh.py` measures.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from shapely import Point

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon.results._outcome import Outcome
from suimon.structures.dam._model.base import Base, Sliding
from suimon.structures.dam._model.faces import Faces
from suimon.structures.dam._model.mesh import DamMesh
from suimon.structures.dam._model.models import DamModels

# Shares of a stress, for an element as large as the stretch at a corner, or as the dam is high.
_AT_A_CORNER = 0.35
_ON_A_FACE = 2.5
_OF_THE_WHOLE = 1.0
# On finer meshes the error at a corner falls only as this power of the size.
_ORDER = 0.75
_NEAR_A_CORNER = 1.5
# On rock it grows with the dam's modulus over the rock's, until the dam is as a rigid punch.
_AS_IF_RIGID = 2.5
# sin² of a face that slopes 1:0.8, where a coarse mesh adds nothing to the slow error.
_SLOPING = 0.6
# A coarse mesh blunts a peak more often than it sharpens one.
_TOO_HIGH, _USUAL_RISE = 0.25, 0.5
# Of a force through the base, in the same terms.
_OF_A_FORCE = 2.0
# Of an element's width, at the edge of the base's tension.
_EDGE_OF_TENSION = 1.0
_SOME_TENSION = 1e-9
_MOST_REFINEMENT = 4


@dataclass(frozen=True)
class Estimate:
    """A result in an element of some `size`, and the least and most that it may truly be."""

    value: float
    low: float
    high: float
    element: int
    size: float
    rise: float = 0.0
    """The share of the way to `high` that it is expected to go as the mesh is refined."""

    def add_to(self, outcome: Outcome, id: str, limit: float, unit: str, body: DamMesh) -> None:
        """Its range, and any doubt about the check `id`."""
        found = {"dam_least": self.low, "dam_result": self.value, "dam_most": self.high}
        rounded = {key: round(value, 2) for key, value in found.items()}
        outcome.ranges.append(
            {"dam_check": say(f"check.{id}"), **rounded, "dam_limit": limit, "dam_unit": unit}
        )
        if doubt := self.doubt(limit, unit, body):
            outcome.doubts[id] = doubt

    def doubt(self, limit: float, unit: str, body: DamMesh) -> Text | None:
        """What to do, if the mesh could put it on the other side of `limit`."""
        if not self.low <= limit < self.high:
            return None
        end, rise = (self.high, self.rise) if self.value <= limit else (self.low, 0.0)
        margin = (limit - self.value) / (end - self.value) if end != self.value else 0.0
        share = float(np.clip(0.9 * (margin - rise) / (1 - rise), 0, 0.8)) ** (1 / _ORDER)
        size = self.size * max(share, 1 / _MOST_REFINEMENT)
        step = 10.0 ** (math.floor(math.log10(size)) - 1)
        advice = say(
            "dam.refine" if share * _MOST_REFINEMENT >= 1 else "dam.refine_or_change",
            key=body.section.zones[body.zones[self.element]].mesh_key,
            size=math.floor(size / step) * step,
        )
        numbers = {
            "value": self.value,
            "low": round(self.low, 6),
            "high": self.high,
            "limit": limit,
        }
        return say("dam.within_mesh", unit=unit, advice=advice, **numbers)


class StressErrors:
    """Arrays count along the elements, and then along the stretches."""

    def __init__(self, faces: Faces, models: DamModels) -> None:
        body, stretches = faces.body, faces.stretches
        self.elements = np.append(np.arange(len(body.elements)), faces.elements)
        self.sizes = np.append(np.sqrt(body.areas), [each.size for each in stretches])
        count, reach = len(body.elements), body.section.corner_length
        middles, corners = [each.middle for each in stretches], body.nodes[list(faces.corners)]
        near = KDTree(corners).query(middles)[0] < _NEAR_A_CORNER * reach
        lengths = [reach if each.corner is None else each.length for each in stretches]
        coarseness = self.sizes[count:] / lengths
        at_corners = near * _AT_A_CORNER * np.maximum(coarseness, coarseness**_ORDER)
        on_faces = _ON_A_FACE * self.sizes[count:] / body.section.height
        own = np.append(np.zeros(count), np.maximum(at_corners, on_faces))
        self._shares: Array = np.maximum(own, error_of_the_whole(body))
        ends = _rates_on_rock(models)
        slow, fast = np.transpose([ends.get(each.corner, (0.0, 0.0)) for each in stretches])
        on_rock = slow * np.sqrt(coarseness) + fast * coarseness**2
        self._rises = np.maximum(self._shares, np.append(np.zeros(count), on_rock))

    def estimate(self, ratios: Array, swings: Array | float = 0.0) -> Estimate:
        """Of the greatest of `ratios`, in per cent. Each is in proportion to its point's stress.

        A tension is what is left of a swing after the weight, and has the whole swing's error.
        """
        wholes = np.maximum(ratios, swings)
        lows = np.maximum(ratios - _TOO_HIGH * self._shares * wholes, 0)
        highs = ratios + self._rises * wholes
        k = int((highs if ratios.max() <= 1 else ratios).argmax())
        value, low, high = (100 * float(each.max()) for each in (ratios, lows, highs))
        return Estimate(value, low, high, int(self.elements[k]), float(self.sizes[k]), _USUAL_RISE)


def _rates_on_rock(models: DamModels) -> dict[int | None, tuple[float, float]]:
    """By node, of the root and the square of the size. Rock makes the heel and toe re-entrant."""
    body, rock = models.mesh.body, models.zone_materials[-1]
    rates: dict[int | None, tuple[float, float]] = {}
    for end in (0, -1) if models.has_rock else ():
        node = int(body.base[end])
        own = models.zone_materials[body.zones[body.base_elements[end]]]
        shaken = (own.dynamic_E_MPa or own.E_MPa) / (rock.dynamic_E_MPa or rock.E_MPa)
        contrast = min(max(own.E_MPa / rock.E_MPa, shaken), _AS_IF_RIGID)
        ring, reach = body.section.outline.exterior, body.section.corner_length
        at = ring.project(Point(body.nodes[node]))
        # A sloping face bends with the rock, and an upright one digs into it.
        rise = max(ring.interpolate((at + way) % ring.length).y for way in (-reach, reach))
        rate, upright = _AT_A_CORNER * contrast, (rise / reach) ** 2
        rates[node] = rate * upright, rate * max(upright - _SLOPING, 0) / (1 - _SLOPING)
    return rates


def tension_estimate(base: Base) -> Estimate:
    """Of the greatest length of base in tension."""
    state, widths = int(base.tension_lengths.argmax()), np.diff(base.edges)
    length, margins = float(base.tension_lengths[state]), base.margins
    # The stress at an end may run on as far again, where it is singular.
    steeper = margins.copy()
    steeper[:, [0, -1]] -= 2 * np.abs(margins[:, [0, -1]] - margins[:, [1, -2]])
    # The elements' means lie above the base, and a flat stress turns that into a long way.
    shift = error_of_the_whole(base.mesh.body) * np.abs(margins - margins[0])
    low, high = (
        float(base.lengths_below_zero(m).max()) for m in (margins + shift, steeper - shift)
    )
    pulled = margins[state] < 0
    edges = np.flatnonzero((pulled[:-2] != pulled[1:-1]) | (pulled[1:-1] != pulled[2:]))
    if not len(edges):
        edges = np.array([0 if steeper[:, 0].min() <= steeper[:, -1].min() else -1])
    k = edges[widths[edges].argmax()]
    reach = _EDGE_OF_TENSION * float(widths[k])
    low, high = min(low, length - reach), max(high, length + reach) if high else 0.0
    # Tension in the mean of a whole element does not vanish on a finer mesh.
    least = _SOME_TENSION if (margins + shift)[:, 1:-1].min() < 0 else 0.0
    element = int(base.mesh.base_elements[k])
    return Estimate(length, max(low, least), high, element, float(widths[k]))


def force_estimate(sliding: Sliding, ratio: float) -> Estimate:
    """Of the sliding check's `ratio`. At rest the whole forces are exact, but not their spread."""
    base, state, body = sliding.base, sliding.worst, sliding.base.mesh.body
    pushed, resisted = base.horizontal, sliding.resistance
    shaken = abs(1 - pushed[0] / pushed[state]) + abs(1 - resisted[0] / resisted[state])
    spread = abs(
        (sliding.bonded_friction - sliding.friction) * base.vertical[state] * bool(sliding.length)
    )
    error = ratio * float(
        _OF_A_FORCE * _usual_size(body) / body.section.height * (shaken + spread / resisted[state])
    )
    if sliding.lengths[state] < sliding.length - 1e-6:
        # The bond is lost a whole element at a time.
        error += ratio * float(sliding.cohesion * np.diff(base.edges)[0] / resisted[state])
    element = int(np.argmax(body.zones == np.bincount(body.zones, body.areas).argmax()))
    return Estimate(ratio, ratio - error, ratio + error, element, _usual_size(body))


def error_of_the_whole(body: DamMesh) -> float:
    """As a share of the response, since a coarse mesh is too stiff and shifts the periods."""
    return _OF_THE_WHOLE * _usual_size(body) / body.section.height


def _usual_size(body: DamMesh) -> float:
    return float(np.average(np.sqrt(body.areas), weights=body.areas))
