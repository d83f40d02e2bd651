"""The boundary of each material in a dam, in smooth runs, and the corners that are singular."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Indices, Mask
from suimon.structures.dam._model.mesh import DamMesh

# A re-entrant corner this slight raises the stress by under 4 % each time the mesh is halved.
_STRAIGHT = math.radians(5)

Following = dict[int, list[tuple[int, int]]]
"""For a node of a boundary, each next node anticlockwise and the element on that side."""


@dataclass(frozen=True, eq=False)
class Run:
    nodes: Indices
    elements: Indices
    """[side]: on its left."""


def singular_nodes(body: DamMesh, elasticities: Indices) -> set[int]:
    """The heel, the toe, re-entrant corners, and where unlike materials meet at a face or corner.

    `elasticities` are equal for elements of equal elastic constants.
    """
    outline = _following(body, np.ones(len(body.elements), dtype=bool))
    singular = {int(body.base[0]), int(body.base[-1])}
    singular |= {node for node, turn in _turns(body, outline) if turn < -_STRAIGHT}
    turns = defaultdict(list)
    for kind in np.unique(elasticities):
        for node, turn in _turns(body, _following(body, elasticities == kind)):
            turns[node].append(abs(turn))
    for node, found in turns.items():
        if len(found) > 1 and (node in outline or max(found) > _STRAIGHT):
            singular.add(node)
    return singular


def runs_of(body: DamMesh, materials: Indices, singular: set[int]) -> Iterator[Run]:
    """Each ends at a corner. Zones of one material count as one, so splitting changes nothing."""
    for kind in np.unique(materials):
        following = _following(body, materials == kind)
        ends = {node for node, turn in _turns(body, following) if abs(turn) > _STRAIGHT}
        ends |= {node for node, sides in following.items() if node in singular or len(sides) > 1}
        while following:
            nodes, elements = [min(ends & following.keys() or following)], list[int]()
            while not elements or (nodes[-1] not in ends and nodes[-1] in following):
                node, element = following[nodes[-1]].pop()
                if not following[nodes[-1]]:
                    del following[nodes[-1]]
                nodes.append(node)
                elements.append(element)
            yield Run(np.array(nodes), np.array(elements))


def _following(body: DamMesh, chosen: Mask) -> Following:
    starts = body.elements[chosen].ravel()
    ends, count = np.roll(body.elements[chosen], -1, axis=1).ravel(), np.int64(len(body.nodes))
    outer = ~np.isin(starts * count + ends, ends * count + starts)
    following: Following = {}
    sides = np.column_stack([starts, ends, np.repeat(np.flatnonzero(chosen), 4)])[outer]
    for start, end, element in sides.tolist():
        following.setdefault(start, []).append((end, element))
    return following


def _turns(body: DamMesh, following: Following) -> Iterator[tuple[int, float]]:
    """To the left, at each node."""
    places = body.nodes @ (1, 1j)
    for before, sides in following.items():
        for node, _ in sides:
            for after, _ in following[node]:
                ratio = (places[after] - places[node]) / (places[node] - places[before])
                yield node, math.atan2(ratio.imag, ratio.real)
