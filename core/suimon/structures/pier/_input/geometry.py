"""Where a pier's columns and weights are.

x runs across the flow from the pier's centre, and heights are above the fixed base.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from suimon.codes.road_bridge._hinge import hinge_length
from suimon.codes.road_bridge._materials import CONCRETE_UNIT_WEIGHT
from suimon.inputs._schema import KeyProblem
from suimon.structures.pier._input.keys import DIRECTIONS, Direction, Load, PierKeys
from suimon.structures.pier._input.sections import Column

_MOST_HINGE_ZONE = 0.8


@dataclass(frozen=True)
class Weight:
    """Something that the columns carry, from x = `start` to `end`. The deck has no `name`."""

    name: str | None
    vertical: float
    inertia: dict[Direction, float]
    start: float
    end: float
    along: float
    height: float

    @property
    def across(self) -> float:
        return (self.start + self.end) / 2


class PierGeometry:
    def __init__(self, pier: PierKeys) -> None:
        self.pier = pier
        self.clear_height = pier.clear_height_m
        self.thickness = pier.deck.thickness_m if pier.deck else 0.0
        self.deck_axis = self.clear_height + self.thickness / 2
        self.top = self.clear_height + self.thickness
        inner = [pier.inner_column or pier.column] * (len(pier.bays_m) - 1)
        self.columns = [pier.column, *inner, pier.column] if pier.bays_m else [pier.column]
        self.half_width = (sum(pier.bays_m) + sum(column.width_m for column in self.columns)) / 2
        self.half_deck = self.half_width + (pier.deck.overhang_m if pier.deck else 0.0)

    @cached_property
    def axes(self) -> list[float]:
        axes = [self.columns[0].width_m / 2 - self.half_width]
        for bay, (left, right) in zip(self.pier.bays_m, pairwise(self.columns), strict=True):
            axes.append(axes[-1] + left.width_m / 2 + bay + right.width_m / 2)
        return axes

    @cached_property
    def weights(self) -> list[Weight]:
        weights = [self._weight_of(load) for load in self.pier.load]
        if deck := self.pier.deck:
            own = CONCRETE_UNIT_WEIGHT * deck.thickness_m * deck.depth_m * 2 * self.half_deck
            inertia = dict.fromkeys(DIRECTIONS, own)
            ends = -self.half_deck, self.half_deck
            weights.insert(0, Weight(None, own, inertia, *ends, deck.along_m, self.deck_axis))
        return weights

    def column_weight(self, column: Column) -> float:
        return CONCRETE_UNIT_WEIGHT * column.width_m * column.depth_m * self.clear_height

    def carried_inertia(self, direction: Direction) -> float:
        """WU of the whole pier."""
        return sum(weight.inertia[direction] for weight in self.weights)

    def inertia_height(self, direction: Direction) -> float:
        """h."""
        moment = sum(weight.inertia[direction] * weight.height for weight in self.weights)
        return moment / self.carried_inertia(direction)

    def cantilever_hinge_length(self, column: Column, direction: Direction) -> float:
        depth = column.depth_m if direction == "along" else column.width_m
        return hinge_length(self.inertia_height(direction), depth)

    def column_hinge_length(self, column: Column) -> float:
        return hinge_length(self.deck_axis / 2, column.width_m)

    def span_hinge_length(self, bay: int) -> float:
        return hinge_length((self.axes[bay + 1] - self.axes[bay]) / 2, self.thickness)

    def require_sound(self) -> None:
        for k, load in enumerate(self.pier.load):
            weight = self._weight_of(load)
            if self.top + load.height_m <= 0:
                raise KeyProblem(f"load[{k}].height_m", "puts the load below the pier's base")
            if not self.pier.deck and load.spread_m is not None:
                raise KeyProblem(f"load[{k}].spread_m", "a single column has no deck to spread on")
            if self.pier.deck and max(-weight.start, weight.end) > self.half_deck + 1e-9:
                key = "spread_m" if abs(weight.across) <= self.half_deck else "across_m"
                message = f"puts the load off the deck, which ends at ±{self.half_deck:g} m"
                raise KeyProblem(f"load[{k}].{key}", message)
        self._require_support_along()
        for direction in DIRECTIONS:
            if self.carried_inertia(direction) == 0:
                raise KeyProblem("load", f"the column carries nothing with inertia {direction}")
        self._require_room_for_hinges()

    def _require_support_along(self) -> None:
        if deck := self.pier.deck:
            if abs(deck.along_m) > deck.depth_m / 2:
                raise KeyProblem("deck.along_m", "puts the deck off its columns' axis")
            for k, load in enumerate(self.pier.load):
                if abs(load.along_m - deck.along_m) > deck.depth_m / 2 + 1e-9:
                    raise KeyProblem(f"load[{k}].along_m", "puts the load off the deck")

    def _require_room_for_hinges(self) -> None:
        zones = [self.cantilever_hinge_length(column, "along") for column in self.columns]
        if self.pier.deck:
            zones += [2 * self.column_hinge_length(column) for column in self.columns]
        else:
            zones.append(self.cantilever_hinge_length(self.columns[0], "across"))
        if max(zones) > _MOST_HINGE_ZONE * self.clear_height:
            raise KeyProblem("clear_height_m", f"is too short for {max(zones):.2f} m of hinges")
        for k, bay in enumerate(self.pier.bays_m):
            if (zone := 2 * self.span_hinge_length(k)) > _MOST_HINGE_ZONE * bay:
                raise KeyProblem(f"bays_m[{k}]", f"is too short for {zone:.2f} m of hinges")

    def _weight_of(self, load: Load) -> Weight:
        everywhere = self.pier.deck and load.across_m is None and load.spread_m is None
        reach = self.half_deck if everywhere else (load.spread_m or 0.0) / 2
        centre = load.across_m or 0.0
        shaken = () if load.acts == "vertical" else load.directions
        return Weight(
            name=load.name,
            vertical=0.0 if load.acts == "inertia" else load.weight_kN,
            inertia={d: load.weight_kN if d in shaken else 0.0 for d in DIRECTIONS},
            start=centre - reach,
            end=centre + reach,
            along=load.along_m,
            # Taken where it hangs, it would lower h and so make the residual look smaller.
            height=max(self.top + load.height_m, self.deck_axis),
        )
