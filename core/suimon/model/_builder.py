"""Assembling a frame from straight spans, with weights lumped on their nodes."""

import math
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import pairwise

from suimon._units import GRAVITY
from suimon.model._frame import Frame, Hinge, Member, NodalLoad, Node


@dataclass
class Span:
    """A built span. Positions are distances from its start.

    `cells` are the bounds of lengths that each have a station at their centre, so that a uniform
    weight lumped there keeps its resultant and all of it passes through the ends.
    """

    members: list[int] = field(default_factory=list)
    hinges: list[int] = field(default_factory=list)
    stations: dict[float, int] = field(default_factory=dict)
    cells: list[float] = field(default_factory=list)


class FrameBuilder:
    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self._members: list[Member] = []
        self._hinges: list[Hinge] = []
        self._links: list[tuple[int, int]] = []
        self._weights: dict[int, float] = defaultdict(float)
        self._moments: dict[int, float] = defaultdict(float)

    def node(self, x: float, y: float, *, fixed: bool = False, on: int | None = None) -> int:
        """Add a node, rigidly attached to the node `on` if given."""
        self.nodes.append(Node(x=x, y=y, fixed=fixed))
        if on is not None:
            self._links.append((on, len(self.nodes) - 1))
        return len(self.nodes) - 1

    def weigh(self, node: int, weight: float, moment: float = 0.0) -> None:
        self._weights[node] += weight
        self._moments[node] += moment

    def add_inertia(self, node: int, weight: float) -> None:
        self.nodes[node] = replace(self.nodes[node], mass=self.nodes[node].mass + weight / GRAVITY)

    def span(
        self,
        start: int,
        end: int,
        stiffness: tuple[float, float],
        cells: int,
        hinges: tuple[Hinge | None, Hinge | None] = (None, None),
        hinge_length: float = 0.0,
        extra_stations: tuple[float, ...] = (),
    ) -> Span:
        """Join two nodes by a beam of `stiffness` (EA, EI), with its weight on `cells` nodes.

        A hinged end is a rigid zone of `hinge_length` with the hinge at its middle. The hinges'
        nodes and axis are filled in here.
        """
        a, b = self.nodes[start], self.nodes[end]
        length = math.hypot(b.x - a.x, b.y - a.y)
        axis = ((b.x - a.x) / length, (b.y - a.y) / length)
        span = Span(stations={0.0: start, length: end})

        def node_at(position: float, on: int | None = None) -> int:
            return self.node(a.x + axis[0] * position, a.y + axis[1] * position, on=on)

        def hinge_zone(hinge: Hinge | None, face: int, position: float, inward: int) -> float:
            if hinge is None:
                return position
            middle = position + inward * hinge_length / 2
            outer, inner = node_at(middle, on=face), node_at(middle)
            first, second = (outer, inner) if inward > 0 else (inner, outer)
            span.hinges.append(len(self._hinges))
            self._hinges.append(replace(hinge, start=first, end=second, axis=axis))
            edge = position + inward * hinge_length
            span.stations |= {middle: inner, edge: node_at(edge, on=inner)}
            return edge

        low, high = hinge_zone(hinges[0], start, 0.0, 1), hinge_zone(hinges[1], end, length, -1)
        bounds = [low + (high - low) * k / cells for k in range(1, cells)]
        flexible = [low, high, *((p + q) / 2 for p, q in pairwise([low, *bounds, high]))]
        for position in extra_stations:
            # A sliver of a member would only spoil the conditioning.
            if low < position < high and min(abs(position - p) for p in flexible) > length / 100:
                flexible.append(position)
        flexible.sort()
        span.stations |= {position: node_at(position) for position in flexible[1:-1]}
        span.cells = sorted({0.0, low, *bounds, high, length})
        for p, q in pairwise(flexible):
            span.members.append(len(self._members))
            self._members.append(
                Member(
                    start=span.stations[p],
                    end=span.stations[q],
                    axial_stiffness=stiffness[0],
                    bending_stiffness=stiffness[1],
                )
            )
        return span

    def frame(self) -> Frame:
        return Frame(
            nodes=tuple(self.nodes),
            members=tuple(self._members),
            hinges=tuple(self._hinges),
            rigid_links=tuple(self._links),
            dead_loads=tuple(
                NodalLoad(node=node, y=-weight, moment=self._moments[node])
                for node, weight in sorted(self._weights.items())
            ),
        )


def lump(
    stations: dict[float, int], cells: list[float], start: float, end: float
) -> dict[int, float]:
    """Each node's share of a weight spread from `start` to `end`, keeping its line of action."""
    positions = sorted(stations)
    cuts = [start, *sorted(c for c in cells if start < c < end), end]
    shares: dict[int, float] = defaultdict(float)
    for p, q in pairwise(cuts):
        part = (q - p) / (end - start) if end > start else 1.0
        centre = (p + q) / 2
        after = min(max(bisect_right(positions, centre), 1), len(positions) - 1)
        left, right = positions[after - 1], positions[after]
        lever = (centre - left) / (right - left)
        shares[stations[left]] += part * (1 - lever)
        shares[stations[right]] += part * lever
    return {node: share for node, share in shares.items() if share > 1e-12}
