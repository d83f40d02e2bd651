"""The culvert as a beam on elastic-plastic springs whose far ends move with the ground."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from suimon._messages import Text
from suimon.loads._spread import Spread
from suimon.model import Frame, Job, Member, NodalLoad, Node, Spring, SupportMovement
from suimon.structures.culvert._input.box import Joint
from suimon.structures.culvert._input.movement import Movement
from suimon.structures.culvert._model.box_section import BoxSection
from suimon.structures.culvert._model.support import Bedding, Support

_STEPS = 20
_COLLAR_STIFFNESS = 1e9
_SAME_PLACE = 1e-3


@dataclass(frozen=True)
class PointLoad:
    """`horizontal` is towards rising x, and `moment` anticlockwise about the beam's axis."""

    title: Text
    x: float
    weight: float
    horizontal: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True)
class Station:
    """A node of the beam with the springs of its `length` of culvert; None where there is none."""

    node: int
    x: float
    length: float
    net_weight: float
    """Of a metre of the box with any line load on it, less its buoyancy."""
    bedding: Bedding
    vertical: int | None
    horizontal: int | None


@dataclass(frozen=True)
class Span:
    stations: list[Station]
    members: list[int]


class Beam:
    """`wall_limits` maps each cut-off wall that is present to the most force it can take."""

    def __init__(
        self,
        support: Support,
        section: BoxSection,
        loads: list[PointLoad],
        movement: Movement,
        wall_limits: Mapping[int, float],
        spread: Spread | None = None,
    ) -> None:
        self._spread = spread
        self.support, self.section, self.loads, self.movement = support, section, loads, movement
        geometry = support.geometry
        self._nodes: list[Node] = []
        self._members: list[Member] = []
        self._springs: list[Spring] = []
        self._forces: list[NodalLoad] = []
        self._movements: list[tuple[int, float, float]] = []
        self.spans = [self._span(start, end) for start, end in pairwise(geometry.span_ends)]
        self.joint_shears = [
            self._joint(joint, *spans)
            for joint, spans in zip(geometry.joints, pairwise(self.spans), strict=True)
        ]
        for load in loads:
            node = self.station_at(load.x).node
            self._forces.append(
                NodalLoad(node=node, x=load.horizontal, y=-load.weight, moment=load.moment)
            )
        self.walls = {k: self._wall(k, limit) for k, limit in wall_limits.items()}

    @property
    def job(self) -> Job:
        frame = Frame(
            nodes=tuple(self._nodes),
            members=tuple(self._members),
            springs=tuple(self._springs),
            dead_loads=tuple(self._forces),
        )
        return Job(
            model=frame, analysis=SupportMovement(movements=tuple(self._movements), steps=_STEPS)
        )

    def span_at(self, x: float) -> int:
        """What stands on a joint belongs to the span that starts there."""
        return sum(x >= end - _SAME_PLACE for end in self.support.geometry.span_ends[1:-1])

    def station_at(self, x: float) -> Station:
        return min(self.spans[self.span_at(x)].stations, key=lambda station: abs(station.x - x))

    def _span(self, start: float, end: float) -> Span:
        culvert, breaks = self.support.geometry.culvert, [start]
        for x in sorted([*(load.x for load in self.loads), *(w.at_m for w in culvert.cutoff_wall)]):
            # A sliver of an element would only spoil the conditioning.
            if breaks[-1] + culvert.springs.element_m / 5 < x < end - culvert.springs.element_m / 5:
                breaks.append(x)
        places = [start]
        for a, b in pairwise([*breaks, end]):
            count = max(math.ceil((b - a) / culvert.springs.element_m - 1e-9), 2)
            places += [a + (b - a) * (k + 1) / count for k in range(count)]
        around = zip([start, *places], places, [*places[1:], end], strict=False)
        stations = [self._station(x, before, after, end - start) for before, x, after in around]
        return Span(stations, [self._member(a.node, b.node) for a, b in pairwise(stations)])

    def _station(self, x: float, before: float, after: float, span: float) -> Station:
        length = (after - before) / 2
        bedding, node, ground = (
            self.support.bedding(x, span),
            self._node(x, 0.0),
            self._ground(x, 0.0),
        )
        net_weight = self.support.geometry.weight - bedding.buoyancy
        if self._spread:
            net_weight += self._spread.within((before + x) / 2, (x + after) / 2).total / length
        self._forces.append(NodalLoad(node=node, y=-net_weight * length))
        # A positive force is the culvert standing above the ground, which drags it down.
        vertical = bedding.vertical_stiffness, bedding.drag, bedding.bearing
        horizontal = bedding.shear_stiffness, bedding.friction, bedding.friction
        return Station(
            node,
            x,
            length,
            net_weight,
            bedding,
            self._spring(ground, node, "y", *(length * value for value in vertical)),
            self._spring(ground, node, "x", *(length * value for value in horizontal)),
        )

    def _joint(self, joint: Joint, left: Span, right: Span) -> int | None:
        """Returns the spring that passes shear, if there is one."""
        ends = left.stations[-1].node, right.stations[0].node
        self._spring(*ends, "x", joint.axial_kN_m or 0.0)
        self._spring(*ends, "rotation", joint.rotation_kNm_rad or 0.0)
        return self._spring(
            *ends, "y", _COLLAR_STIFFNESS if joint.type == "collar" else joint.shear_kN_m or 0.0
        )

    def _wall(self, k: int, limit: float) -> int | None:
        """The wall is an arm down to its passive resultant, where its spring acts."""
        geometry = self.support.geometry
        wall = geometry.culvert.cutoff_wall[k]
        spring, station = self.support.wall_spring(wall), self.station_at(wall.at_m)
        y = -geometry.height / 2 - spring.depth
        tip, most = self._node(station.x, y), min(spring.passive, limit)
        self._member(station.node, tip)
        return self._spring(self._ground(station.x, y), tip, "x", spring.stiffness, most, most)

    def _node(self, x: float, y: float, fixed: bool = False) -> int:
        self._nodes.append(Node(x=x, y=y, fixed=fixed))
        return len(self._nodes) - 1

    def _ground(self, x: float, y: float) -> int:
        node, movement = self._node(x, y, fixed=True), self.movement
        sideways, down = (
            float(np.interp(x, movement.x, v)) for v in (movement.horizontal, movement.settlement)
        )
        self._movements.append((node, sideways, -down))
        return node

    def _member(self, start: int, end: int) -> int:
        modulus = self.section.section.concrete.modulus
        axial, bending = modulus * self.section.area, modulus * self.section.inertia
        self._members.append(
            Member(start=start, end=end, axial_stiffness=axial, bending_stiffness=bending)
        )
        return len(self._members) - 1

    def _spring(
        self,
        start: int,
        end: int,
        direction: Literal["x", "y", "rotation"],
        stiffness: float,
        positive: float = math.inf,
        negative: float = math.inf,
    ) -> int | None:
        if stiffness == 0:
            return None
        self._springs.append(
            Spring(
                start=start,
                end=end,
                direction=direction,
                stiffness=stiffness,
                positive_limit=positive,
                negative_limit=negative,
            )
        )
        return len(self._springs) - 1
