"""A pier's columns and deck as the design formulas see them."""

from collections import defaultdict
from dataclasses import dataclass

from suimon._messages import Text, say
from suimon._units import MM, MPA
from suimon.codes._motion_levels import Level2
from suimon.codes.road_bridge import _moment_curvature as mc
from suimon.codes.road_bridge._concrete import Concrete, hoop_ratio
from suimon.codes.road_bridge._interaction import interaction
from suimon.codes.road_bridge._materials import Steel, bar, nominal_yield
from suimon.codes.road_bridge._section import ConcreteSection
from suimon.codes.road_bridge._shear import HOOP_YIELD_LIMIT, Web
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._rc.keys import main_yield, modulus_of, shear_stress_of
from suimon.structures.pier._input.keys import Direction, PierKeys
from suimon.structures.pier._input.sections import (
    Column,
    ColumnHoop,
    Deck,
    DeckHoop,
    PlacedBar,
    column_bars,
    deck_bars,
)

WIDEST_CONFINING_SPACING_MM = 300


@dataclass(frozen=True)
class RcSection:
    """A member's section for bending in one plane."""

    name: str
    """column, outer_column, inner_column or deck."""
    section: ConcreteSection
    face_rows: tuple[tuple[float, float], ...]
    """(y, area) of the bars that line the two faces; their centroid gives the effective depth."""
    hoop_ratio: float
    hoop_area: float
    hoop_spacing: float
    hoop_steel: Steel
    hoop_yield: float

    @property
    def title(self) -> Text:
        return say(f"pier.{self.name}")

    def bent(self, sign: int) -> ConcreteSection:
        return self.section if sign > 0 else self.section.flipped()

    def curve(self, axial: float, rule: mc.UltimateRule, sign: int = 1) -> mc.MomentCurvature:
        self.require_in_range(axial, rule)
        return mc.moment_curvature(self.bent(sign), axial, rule)

    def peak_moment(self, axial: float, rule: mc.UltimateRule, sign: int = 1) -> float:
        self.require_in_range(axial, rule)
        return mc.peak_moment(self.bent(sign), axial, rule)

    def require_in_range(self, axial: float, rule: mc.UltimateRule) -> None:
        # The table is costly, and a cantilever well inside its range has no other use for it.
        if 0 <= axial <= mc.axial_range(self.section, rule)[1] / 4:
            return
        forces = interaction(self.section, rule).axial
        if not forces[0] <= axial <= forces[-1]:
            limits = {"low": forces[0], "high": forces[-1]}
            raise OutsideMethodError(say("pier.axial_range", member=self.title, N=axial, **limits))

    def web(self, pier: PierKeys, length: float, sign: int) -> Web:
        section = self.bent(sign)
        face = [(-sign * y, area) for y, area in self.face_rows if sign * y < 0]
        reach = sum(y * area for y, area in face) / sum(area for _, area in face)
        # Bars on the centre line count half.
        tension = sum(area * (1 if y < 0 else 0.5) for y, area in section.rows if y <= 0)
        # A crack can pass between hoops that are further apart than this.
        depth = section.depth / 2 + reach
        return Web(
            width=section.width,
            effective_depth=depth,
            tension_area=tension,
            length=length,
            concrete_stress=shear_stress_of(pier),
            hoop_area=self.hoop_area if self.hoop_spacing <= depth else 0.0,
            hoop_spacing=self.hoop_spacing,
            tables=pier.method.shear_tables,
        )


def ultimate_rule(pier: PierKeys, level: Level2) -> mc.UltimateRule:
    cover = pier.method.cover_at_ultimate
    carries = level == "L2-1" if cover == "type-I" else cover
    return mc.UltimateRule(level, carries, pier.method.steel_strain_limit)


def confines(hoop: ColumnHoop | DeckHoop) -> bool:
    """Whatever they are called, hoops that are open or far apart enclose no core."""
    legs = hoop.legs if isinstance(hoop, DeckHoop) else min(hoop.legs_along, hoop.legs_across)
    return hoop.confining and legs >= 2 and hoop.spacing_mm <= WIDEST_CONFINING_SPACING_MM


def shortest_effective_length(member: Column | Deck) -> float:
    """The longest side of a cell when the legs are evenly spaced, which no layout can shorten.

    A leg confines only where it has a bar to hook around.
    """
    assert member.hoop is not None
    if isinstance(member, Deck):
        bars = max(max(row.bars_top, row.bars_bottom) for row in (member, *member.layer))
        sides = (member.depth_m, min(member.hoop.legs, bars)), (member.thickness_m, 2)
    else:
        rings, hoop = (member, *member.layer), member.hoop
        sides = (
            (member.width_m, min(hoop.legs_along, max(ring.bars_per_width for ring in rings))),
            (member.depth_m, min(hoop.legs_across, max(ring.bars_per_depth for ring in rings))),
        )
    cover = min([member.cover_mm, *(layer.cover_mm for layer in member.layer)]) * MM
    return max((side - 2 * cover) / max(legs - 1, 1) for side, legs in sides)


def column_name(pier: PierKeys, column: Column) -> str:
    if pier.inner_column is None:
        return "column"
    return "inner_column" if column is pier.inner_column else "outer_column"


def column_section(pier: PierKeys, column: Column, direction: Direction) -> RcSection:
    hoop, bars, name = column.hoop, column_bars(column), column_name(pier, column)
    if direction == "across":
        size, legs = (column.width_m, column.depth_m), hoop.legs_across if hoop else 0
        return _section(pier, name, size, [(b.u, b.u_face, b) for b in bars], column, legs)
    size, legs = (column.depth_m, column.width_m), hoop.legs_along if hoop else 0
    return _section(pier, name, size, [(b.v, b.v_face, b) for b in bars], column, legs)


def deck_section(pier: PierKeys, deck: Deck) -> RcSection:
    bars = [(b.u, True, b) for b in deck_bars(deck)]
    size, legs = (deck.thickness_m, deck.depth_m), deck.hoop.legs if deck.hoop else 0
    return _section(pier, "deck", size, bars, deck, legs)


def _section(
    pier: PierKeys,
    name: str,
    size: tuple[float, float],
    bars: list[tuple[float, bool, PlacedBar]],
    member: Column | Deck,
    legs: int,
) -> RcSection:
    hoop = member.hoop
    hoop_steel = hoop.steel if hoop and hoop.steel else pier.steel
    hoop_yield = hoop.fy_MPa * MPA if hoop and hoop.fy_MPa else nominal_yield(hoop_steel)
    area, spacing = (bar(hoop.bar).area, hoop.spacing_mm * MM) if hoop else (0.0, 1.0)
    ratio = 0.0
    if hoop and hoop.effective_length_mm and confines(hoop):
        length = max(hoop.effective_length_mm * MM, shortest_effective_length(member))
        ratio = hoop_ratio(area, spacing, length)
    concrete = Concrete(
        pier.fck_MPa * MPA, modulus_of(pier), ratio * min(hoop_yield, HOOP_YIELD_LIMIT)
    )
    rows = _rows([(y, placed) for y, _, placed in bars])
    return RcSection(
        name=name,
        section=ConcreteSection(*size, rows, concrete, main_yield(pier)),
        face_rows=_rows([(y, placed) for y, on_face, placed in bars if on_face]) or rows,
        hoop_ratio=ratio,
        hoop_area=legs * area,
        hoop_spacing=spacing,
        hoop_steel=hoop_steel,
        hoop_yield=hoop_yield,
    )


def _rows(bars: list[tuple[float, PlacedBar]]) -> tuple[tuple[float, float], ...]:
    areas: dict[float, float] = defaultdict(float)
    for y, placed in bars:
        areas[round(y, 9) + 0.0] += placed.bar.area
    return tuple(sorted(areas.items()))
