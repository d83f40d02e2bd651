"""The actions of a combination as pressures on the leaf."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from suimon.actions._inertia import inertia_force
from suimon.inputs._schema import KeyProblem
from suimon.loads._load import OwnInertia, Uniform
from suimon.loads._placement import Extent, Placed, Placement, placed
from suimon.loads._spread import Spread
from suimon.structures.gate._input.loads import Combination
from suimon.structures.gate._model.leaf import Leaf

if TYPE_CHECKING:
    from suimon.loads._evaluation import Evaluated

_MOST_KINKS = 12


@dataclass(frozen=True)
class Added:
    """A pressure over the whole width or a part of it."""

    spread: Spread
    scale: float
    """From the spread's line load to a pressure from the front."""
    covered: float
    """Its share of the loaded width."""
    equivalent: float
    """The share of it that, over the whole width, is as bad for a girder as it is anywhere."""

    @property
    def is_local(self) -> bool:
        return self.covered < 1 - 1e-9

    @property
    def sign(self) -> int:
        return 1 if self.scale * self.spread.total >= 0 else -1

    @property
    def kinks(self) -> set[float]:
        """A sampled curve is smooth between its ends."""
        heights = {y for line in self.spread.lines for y, _ in line}
        return heights if len(heights) <= _MOST_KINKS else {self.spread.start, self.spread.end}

    def pressure(self, height: float) -> float:
        return self.scale * self.spread.intensity(height)


def leaf_loads(
    leaf: Leaf, combination: Combination, actions: Mapping[str, "Evaluated"]
) -> list[Placed[Placement]]:
    extent = Extent("gate", ("along", "-along"), (0.0, leaf.height), skin_width=leaf.width)
    loads = placed(combination.action or (), actions, extent)
    for k, each in enumerate(loads):
        if isinstance(each.load, OwnInertia) and combination.shaking:
            message = f"{each.given.name}: `shaking` already adds the leaf's inertia"
            raise KeyProblem(f"action[{k}].name", message)
    return loads


def added_pressures(leaf: Leaf, loads: Sequence[Placed[Placement]]) -> list[Added]:
    added = []
    for each in loads:
        spread, width, whole = each.spread, each.width or leaf.width, leaf.width
        if isinstance(each.load, OwnInertia):
            force = inertia_force(each.load.kh, leaf.gate.weight_kN)
            inertia = Uniform("horizontal", force / leaf.height)
            spread = Spread.of(inertia, 0.0, leaf.height, each.given.factor)
        # The shear with the patch at a side seal. It bounds the moment and the deflection too.
        equivalent = width * (leaf.span + whole - width) / (whole * leaf.span)
        added.append(Added(spread, each.sign / width, width / whole, equivalent))
    return added
