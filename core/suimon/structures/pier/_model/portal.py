"""A portal across the flow: rigid joints, and a hinge at each end of every column and span."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from statistics import fmean

from suimon._messages import Text, say
from suimon.codes.road_bridge._interaction import SIGNS, interaction
from suimon.codes.road_bridge._moment_curvature import UltimateRule
from suimon.model import Hinge
from suimon.model._builder import FrameBuilder, Span, lump
from suimon.structures.pier._input.geometry import PierGeometry
from suimon.structures.pier._model.frame import Piece, PierModel
from suimon.structures.pier._model.sections import column_section, deck_section

_SHORTEST_FLEXIBLE_OVERHANG = 0.05
_COLUMN_CELLS = 3
_SPAN_CELLS = 7
"""Odd, so that there is a node at mid-span."""


@dataclass(frozen=True)
class Portal:
    """`dead_axials` is keyed by piece name. The uncracked model, which finds it, has none."""

    geometry: PierGeometry
    dead_axials: Mapping[str, float]

    @property
    def name(self) -> str:
        return "frame"

    @property
    def title(self) -> Text:
        return say("pier.frame")

    def model(self, rule: UltimateRule | None) -> PierModel:
        return _Assembly(self.geometry, self.dead_axials, rule).finish()


class _Assembly:
    def __init__(
        self, geometry: PierGeometry, dead_axials: Mapping[str, float], rule: UltimateRule | None
    ) -> None:
        assert geometry.pier.deck is not None
        self.geometry, self.dead_axials, self.rule = geometry, dead_axials, rule
        self.deck = deck_section(geometry.pier, geometry.pier.deck)
        self.builder = FrameBuilder()
        self.pieces: list[Piece] = []
        self.joints = [self.builder.node(x, geometry.deck_axis) for x in geometry.axes]
        self.stations = dict(zip(geometry.axes, self.joints, strict=True))
        self.cells: list[float] = []

    def finish(self) -> PierModel:
        for k in range(len(self.joints)):
            self._column(k)
        for k in range(len(self.joints) - 1):
            self._bay(k)
        self._overhang(0, -1)
        self._overhang(-1, 1)
        carried = self._carry_weights()
        height = self.geometry.inertia_height("across")
        frame = self.builder.frame()
        return PierModel(frame, self.pieces, carried, height, self.joints[0], self.rule)

    def _column(self, k: int) -> None:
        geometry, builder = self.geometry, self.builder
        column, x, name = geometry.columns[k], geometry.axes[k], f"C{k + 1}"
        own = geometry.column_weight(column)
        piece = Piece(
            name=name,
            title=say("pier.column_number", number=name),
            section=column_section(geometry.pier, column, "across"),
            length=geometry.clear_height,
            span=Span(),
            hinge_length=geometry.column_hinge_length(column),
            ends=("base", "top"),
            is_column=True,
        )
        base = builder.node(x, 0.0, fixed=True)
        top = builder.node(x, geometry.clear_height, on=self.joints[k])
        span = self._place(piece, base, top, own_weight=own)
        for node, part in lump(span.stations, span.cells, 0.0, piece.length).items():
            builder.weigh(node, part * own)
            builder.add_inertia(node, part * own)

    def _bay(self, k: int) -> None:
        name = f"B{k + 1}"
        piece = Piece(
            name=name,
            title=say("pier.span_number", number=name),
            section=self.deck,
            length=self.geometry.pier.bays_m[k],
            span=Span(),
            hinge_length=self.geometry.span_hinge_length(k),
            ends=("left", "right"),
        )
        self._place_deck(piece, self._face(k, 1), self._face(k + 1, -1))

    def _overhang(self, k: int, side: int) -> None:
        length = self.geometry.half_deck - self.geometry.half_width
        face, x = self._face(k, side), side * self.geometry.half_deck
        if length < _SHORTEST_FLEXIBLE_OVERHANG:
            self.stations[x] = self.builder.node(x, self.geometry.deck_axis, on=face)
            return
        tip = self.builder.node(x, self.geometry.deck_axis)
        name, ends = ("left", (tip, face)) if side < 0 else ("right", (face, tip))
        title = say(f"pier.overhang_{name}")
        self._place_deck(Piece(f"overhang-{name}", title, self.deck, length, Span()), *ends)

    def _face(self, k: int, side: int) -> int:
        x = self.geometry.axes[k] + side * self.geometry.columns[k].width_m / 2
        return self.builder.node(x, self.geometry.deck_axis, on=self.joints[k])

    def _place_deck(self, piece: Piece, start: int, end: int) -> None:
        origin = self.builder.nodes[start].x
        under_loads = tuple(sorted({weight.across - origin for weight in self.geometry.weights}))
        span = self._place(piece, start, end, extra_stations=under_loads)
        self.stations |= {origin + position: node for position, node in span.stations.items()}
        self.cells += [origin + position for position in span.cells]

    def _place(
        self,
        piece: Piece,
        start: int,
        end: int,
        own_weight: float = 0.0,
        extra_stations: tuple[float, ...] = (),
    ) -> Span:
        section, axial = piece.section.section, self.dead_axials.get(piece.name, 0.0)
        bending, is_span = section.concrete.modulus * section.inertia, bool(piece.ends)
        hinges: tuple[Hinge | None, Hinge | None] = None, None
        if self.rule is None:
            piece = replace(piece, ends=(), hinge_length=0.0)
        else:
            bending = fmean(piece.section.curve(axial, self.rule, s).yield_stiffness for s in SIGNS)
        if self.rule is not None and piece.ends:
            table = interaction(section, self.rule)
            first = Hinge(
                name=f"{piece.name}-{piece.ends[0]}",
                start=0,
                end=0,
                axis=(1.0, 0.0),
                stiffness=bending / piece.hinge_length,
                axial_forces=tuple(table.axial.tolist()),
                positive_strengths=tuple(table.moment[1].tolist()),
                negative_strengths=tuple(table.moment[-1].tolist()),
                dead_axial_force=axial,
            )
            name = f"{piece.name}-{piece.ends[1]}"
            hinges = first, replace(first, name=name, dead_axial_force=axial - own_weight)
        stiffness = section.concrete.modulus * section.area, bending
        cells = _COLUMN_CELLS if piece.is_column else _SPAN_CELLS if is_span else 1
        span = self.builder.span(
            start, end, stiffness, cells, hinges, piece.hinge_length, extra_stations
        )
        self.pieces.append(replace(piece, span=span, dead_axial=axial))
        return span

    def _carry_weights(self) -> dict[int, float]:
        """Each station of the deck gets a rigid post up to the centre of the mass above it."""
        inertia: dict[int, float] = defaultdict(float)
        moment: dict[int, float] = defaultdict(float)
        for weight in self.geometry.weights:
            for node, part in lump(self.stations, self.cells, weight.start, weight.end).items():
                self.builder.weigh(node, part * weight.vertical)
                inertia[node] += part * weight.inertia["across"]
                moment[node] += part * weight.inertia["across"] * weight.height
        carried = {}
        for node, total in sorted(inertia.items()):
            if total > 0:
                post = self.builder.node(self.builder.nodes[node].x, moment[node] / total, on=node)
                self.builder.add_inertia(post, total)
                carried[post] = total
        return carried
