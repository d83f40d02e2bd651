"""The wall-area ratio of each jointed block, with the sums behind it."""

from dataclasses import dataclass

from suimon.codes.waterworks import _walls as walls
from suimon.results._working import figures
from suimon.structures.basin._input.blocks import Block


@dataclass(frozen=True)
class Sum:
    """An area in m², and the arithmetic that gave it."""

    value: float
    terms: str

    def __str__(self) -> str:
        return f"{self.terms} = {self.value:.2f}" if " " in self.terms else f"{self.value:.2f}"


@dataclass(frozen=True)
class BlockAreas:
    name: str
    plan: Sum
    along: Sum
    across: Sum
    columns: Sum
    capacity: float

    @property
    def ratio(self) -> float:
        areas = self.along, self.across, self.columns, self.plan
        return walls.wall_ratio(*(area.value for area in areas))

    @property
    def is_enough(self) -> bool:
        return walls.has_enough_walls(self.ratio, self.capacity)

    @property
    def is_possible(self) -> bool:
        return self.along.value + self.across.value + self.columns.value < self.plan.value


def block_areas(block: Block, number: int, height: float, side_wall: float) -> BlockAreas:
    """`side_wall` is the thickness of a cylinder's own wall."""
    ring = []
    if block.diameter_m:
        plan = _circle(block.diameter_m, 1)
        terms = f"π × {_product(block.diameter_m, side_wall).terms} / 2"
        ring = [Sum(walls.half_ring_area(block.diameter_m, side_wall), terms)]
    else:
        plan = _product(*filter(None, (block.length_m, block.width_m, block.area_m2)))

    def of_walls(direction: str, summed: float) -> Sum:
        listed = [wall for wall in block.walls if wall.direction == direction]
        areas = [_product(w.thickness_m, w.length_m, count=w.count) for w in listed]
        return _added([*ring, *areas, _product(summed)])

    columns = [
        _circle(column.diameter_m, column.count)
        if column.diameter_m
        else _product(*filter(None, (column.width_m, column.depth_m)), count=column.count)
        for column in block.columns
    ]
    return BlockAreas(
        block.name or str(number),
        plan,
        of_walls("along", block.walls_along_m2),
        of_walls("across", block.walls_across_m2),
        _added([*columns, _product(block.columns_m2)]),
        plan.value * height,
    )


def governing(blocks: list[BlockAreas]) -> BlockAreas:
    """The least ratio, but a large block that passes may not hide a small one that fails."""
    return min(blocks, key=lambda block: (block.is_enough, block.ratio))


def _product(*sizes: float, count: int = 1) -> Sum:
    value = float(count)
    for size in sizes:
        value *= size
    numbers = sizes if count == 1 else (*sizes, count)
    return Sum(value, " × ".join(figures(number, 5) for number in numbers))


def _circle(diameter: float, count: int) -> Sum:
    terms = f"π × {figures(diameter, 5)}^2 / 4" + (f" × {count}" if count > 1 else "")
    return Sum(walls.circle_area(diameter) * count, terms)


def _added(areas: list[Sum]) -> Sum:
    present = [area for area in areas if area.value]
    return Sum(sum(a.value for a in present), " + ".join(a.terms for a in present) or "0")
