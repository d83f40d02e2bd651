"""A column as a cantilever, with its share of what the pier carries."""

from collections import defaultdict
from dataclasses import dataclass, replace

from suimon._messages import Text, say
from suimon.codes.road_bridge._hinge import first_yield_displacement
from suimon.codes.road_bridge._moment_curvature import UltimateRule
from suimon.model import Hinge
from suimon.model._builder import FrameBuilder, lump
from suimon.structures.pier._input.geometry import PierGeometry
from suimon.structures.pier._input.keys import Direction
from suimon.structures.pier._model.frame import Piece, PierModel
from suimon.structures.pier._model.sections import RcSection, column_section

_CELLS = 5


@dataclass(frozen=True)
class Cantilever:
    """`numbers` are the columns, counted from 1, that it stands for."""

    geometry: PierGeometry
    direction: Direction
    numbers: tuple[int, ...]
    section: RcSection
    dead_axial: float
    share: float = 1.0

    @property
    def name(self) -> str:
        return f"C{self.numbers[0]}"

    @property
    def title(self) -> Text:
        return say("pier.column_number", number=", ".join(f"C{n}" for n in self.numbers))

    @property
    def dead_moment(self) -> float:
        """M0."""
        return max(self.dead_moments, key=abs)

    @property
    def dead_moments(self) -> list[float]:
        """A deck may or may not spread M0 by torsion."""
        geometry = self.geometry
        if len(geometry.columns) == 1:
            along = self.direction == "along"
            return [sum(w.vertical * (w.along if along else w.across) for w in geometry.weights)]
        stations = {x: number for number, x in enumerate(geometry.axes, 1)}
        ends = geometry.axes[0], geometry.axes[-1]
        spread = nearby = 0.0
        for weight in geometry.weights:
            start, end = (min(max(x, ends[0]), ends[1]) for x in (weight.start, weight.end))
            lever = lump(stations, geometry.axes, start, end).get(self.numbers[0], 0.0)
            spread += self.share * weight.vertical * weight.along
            nearby += lever * weight.vertical * weight.along
        return [spread, nearby]

    def yield_stiffness(self, rule: UltimateRule) -> float:
        """The EI with which an elastic cantilever reaches δy0 under My0."""
        height, flexible = self.geometry.inertia_height(self.direction), self.geometry.clear_height
        curve = self.section.curve(self.dead_axial, rule)
        elastic = curve.first_yield.moment / height * (height**3 - (height - flexible) ** 3) / 3
        return elastic / first_yield_displacement(curve, height, flexible)

    def model(self, rule: UltimateRule | None) -> PierModel:
        geometry, section = self.geometry, self.section.section
        column = geometry.columns[self.numbers[0] - 1]
        height, flexible = geometry.inertia_height(self.direction), geometry.clear_height
        dead_moment = self.dead_moment
        bending, hinge, hinge_length = section.concrete.modulus * section.inertia, None, 0.0
        if rule is not None:
            bending = self.yield_stiffness(rule)
            hinge_length = geometry.cantilever_hinge_length(column, self.direction)
            hinge = self._hinge(
                rule, bending / hinge_length, hinge_length / 2 / height, dead_moment
            )

        builder = FrameBuilder()
        base, top = builder.node(0.0, 0.0, fixed=True), builder.node(0.0, flexible)
        stiffness = section.concrete.modulus * section.area, bending
        span = builder.span(base, top, stiffness, _CELLS, (hinge, None), hinge_length)
        own = geometry.column_weight(column)
        for node, part in lump(span.stations, span.cells, 0.0, flexible).items():
            builder.weigh(node, part * own)
            builder.add_inertia(node, part * own)
        builder.weigh(top, self.dead_axial - own, -dead_moment)
        by_height: dict[float, float] = defaultdict(float)
        for weight in geometry.weights:
            by_height[weight.height] += self.share * weight.inertia[self.direction]
        carried = {builder.node(0.0, y, on=top): w for y, w in sorted(by_height.items()) if w}
        for node, inertia in carried.items():
            builder.add_inertia(node, inertia)
        piece = Piece(
            name=self.name,
            title=self.title,
            section=self.section,
            length=flexible,
            span=span,
            dead_axial=self.dead_axial,
            hinge_length=hinge_length,
            ends=("base",) if hinge else (),
            is_column=True,
        )
        return PierModel(builder.frame(), [piece], carried, height, top, rule, dead_moment)

    def _hinge(self, rule: UltimateRule, stiffness: float, rise: float, dead: float) -> Hinge:
        """The hinge stands `rise`·h above the base, and yields just as the base reaches Mu."""
        strength = self.section.curve(self.dead_axial, rule).ultimate.moment
        # A push towards +x bends the column negatively.
        return Hinge(
            name=f"{self.name}-base",
            start=0,
            end=0,
            axis=(0.0, 1.0),
            stiffness=stiffness,
            axial_forces=(self.dead_axial,),
            positive_strengths=(strength - (strength + dead) * rise,),
            negative_strengths=(strength - (strength - dead) * rise,),
            dead_axial_force=self.dead_axial,
        )


def cantilevers(
    geometry: PierGeometry,
    direction: Direction,
    dead_axials: list[float],
    rule: UltimateRule | None,
) -> list[Cantilever]:
    """The distinct columns, sharing the deck's inertia by their stiffness (uncracked if no `rule`).

    An off-centre weight twists the deck. That adds to the columns on its side, and is not counted
    as relieving the others.
    """
    columns = [
        Cantilever(
            geometry, direction, (k + 1,), column_section(geometry.pier, c, direction), axial
        )
        for k, (c, axial) in enumerate(zip(geometry.columns, dead_axials, strict=True))
    ]
    if len(columns) == 1:
        return columns
    stiffness = [c.yield_stiffness(rule) if rule else c.section.section.inertia for c in columns]
    centre = sum(k * x for k, x in zip(stiffness, geometry.axes, strict=True)) / sum(stiffness)
    arms = [x - centre for x in geometry.axes]
    torsional = sum(k * arm**2 for k, arm in zip(stiffness, arms, strict=True))
    twist = sum(w.inertia[direction] * (w.across - centre) for w in geometry.weights)
    twist /= geometry.carried_inertia(direction)
    distinct: dict[object, Cantilever] = {}
    for column, k, arm in zip(columns, stiffness, arms, strict=True):
        share = k / sum(stiffness) + max(k * arm * twist / torsional, 0.0)
        column = replace(column, share=share)
        key = (
            column.section,
            f"{column.dead_axial:.5g}",
            f"{share:.5g}",
            f"{column.dead_moment:.5g}",
        )
        if twin := distinct.get(key):
            distinct[key] = replace(twin, numbers=twin.numbers + column.numbers)
        else:
            distinct[key] = column
    return list(distinct.values())
