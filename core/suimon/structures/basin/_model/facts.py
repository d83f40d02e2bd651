"""What a score table asks about a structure: given, or derived from what was measured and seen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from suimon._messages import Text, say
from suimon.codes._clause import Clause
from suimon.codes.waterworks import _clauses as clauses
from suimon.codes.waterworks import _observations as observations
from suimon.codes.waterworks import _walls as walls
from suimon.codes.waterworks._scores import exact
from suimon.results._working import figures
from suimon.structures.basin._input.basin import Basin
from suimon.structures.basin._input.score_table import KNOWN_FACTS
from suimon.structures.basin._model.walls import BlockAreas, block_areas, governing

_THICKNESS_ROUNDING_M = 0.005


class Gaps(Exception):
    """The keys that are missing or contradict others: all of them, so one edit can mend a row."""

    def __init__(self, problems: dict[str, Text], missing: frozenset[str] = frozenset()) -> None:
        super().__init__(problems)
        self.problems, self.missing = problems, missing


@dataclass(frozen=True)
class Fact:
    value: str | float
    basis: Text | str = ""


class Facts:
    """Derives each fact when it is asked for, and gathers the problems and the working."""

    def __init__(self, basin: Basin) -> None:
        self._basin = basin
        self._missing: set[str] = set()
        self.problems: dict[str, Text] = {}
        self.blocks: list[BlockAreas] = []
        self.values: dict[str, float | str] = {}
        self.clauses: list[Clause] = []
        self.notes: list[Text] = []

    def get(self, key: str) -> Fact | None:
        """None once the reason is in `problems`."""
        derived: dict[str, Callable[[], Fact | None]] = {
            "ground_type": self._ground_type,
            "position": self._position,
            "wall_area": self._wall_area,
            "thickness_ratio": self._thickness_ratio,
            "deterioration": self._deterioration,
        }
        if key in derived:
            return derived[key]()
        value = self._given(key) if key in KNOWN_FACTS else self._basin.facts.get(key)
        if value is None:
            self.lacks(key if key in KNOWN_FACTS else f"facts.{key}")
            return None
        if isinstance(value, bool):
            return Fact("yes" if value else "no")
        return Fact(value, "" if isinstance(value, str) else f"{value:g}")

    def lacks(self, key: str, instead: str = "") -> None:
        self._missing.add(key)
        text = say("basin_gap.required_or", keys=instead) if instead else say("basin_gap.required")
        self.problems.setdefault(key, text)

    def agree(self, key: str, stated: object, derived: object) -> None:
        if stated is not None and stated != derived:
            self.problems[key] = say("basin_gap.disagrees", stated=stated, derived=derived)

    def raise_problems(self) -> None:
        if self.problems:
            raise Gaps(self.problems, frozenset(self._missing))

    def _given(self, key: str, instead: str = "") -> Any:
        if (value := getattr(self._basin, key)) is None:
            self.lacks(key, instead)
        return value

    def _ground_type(self) -> Fact | None:
        if (value := self._given("ground_type")) == "unknown":
            return Fact("III", say("basin_basis.unknown_ground"))
        return Fact(value) if value else None

    def _position(self) -> Fact | None:
        basin = self._basin
        if basin.buried_depth_m is None:
            stated = self._given("position", "`buried_depth_m`")
            return Fact(stated) if stated else None
        if (height := self._given("wall_height_m")) is None:
            return None
        water = basin.high_water_m or height
        if water > height:
            self.problems["high_water_m"] = say("basin_gap.above_wall", height=height)
        found = observations.position(basin.buried_depth_m, height, water)
        self.agree("position", basin.position, found)
        self.values["position"] = found
        self.clauses.append(clauses.POSITION)
        key = "basin_basis.position" if basin.high_water_m else "basin_basis.position_no_water"
        return Fact(found, say(key, depth=basin.buried_depth_m, half=height / 2, water=water))

    def _deterioration(self) -> Fact | None:
        if (seen := self._basin.observed) is None:
            stated = self._given("deterioration", "`observed`")
            return Fact(stated) if stated else None
        found = observations.deterioration(seen.deformation, seen.cracks, seen.spalling)
        self.agree("deterioration", self._basin.deterioration, found)
        self.values["deterioration"] = found
        self.clauses.append(clauses.DETERIORATION)
        words = {item: say(f"basin_seen.{finding}") for item, finding in seen}
        return Fact(found, say("basin_basis.observed", **words))

    def _thickness(self) -> float | None:
        basin = self._basin
        if basin.wall_top_m is None and basin.wall_bottom_m is None:
            stated: float | None = self._given("wall_thickness_m", "`wall_top_m`, `wall_bottom_m`")
            return stated
        top, bottom = self._given("wall_top_m"), self._given("wall_bottom_m")
        if top is None or bottom is None:
            return None
        mean = exact((top + bottom) / 2)
        if exact(abs((basin.wall_thickness_m or mean) - mean)) > _THICKNESS_ROUNDING_M:
            self.agree("wall_thickness_m", basin.wall_thickness_m, mean)
        return mean

    def _thickness_ratio(self) -> Fact | None:
        basin, thickness, height = self._basin, self._thickness(), self._given("wall_height_m")
        if thickness is None or height is None:
            return None
        self.values["thickness_ratio"] = ratio = walls.thickness_ratio(thickness, height)
        self.clauses.append(clauses.THICKNESS)
        shown = f"{thickness:g}"
        if basin.wall_top_m:
            shown = f"({basin.wall_top_m:g} + {basin.wall_bottom_m:g}) / 2"
        return Fact(ratio, f"{shown} / {height:g} = {beside(ratio, 0.1)}")

    def _wall_area(self) -> Fact | None:
        if self._basin.block:
            if (block := self._governing_block()) is None:
                return None
            ratio, capacity = block.ratio, block.capacity
        else:
            ratio = self._given("wall_area_ratio", "`block`")
            capacity = self._given("capacity_m3", "`block`")
            if ratio is None or capacity is None:
                return None
        self.values |= {"wall_area_ratio": ratio, "capacity_m3": capacity}
        self.clauses.append(clauses.WALL_AREA)
        is_enough = walls.has_enough_walls(ratio, capacity)
        required = walls.required_wall_ratio(capacity)
        compared = f"{beside(ratio, required)} {'≥' if is_enough else '<'} {required}"
        basis = say("basin_basis.wall_area", compared=compared, capacity=beside(capacity, 1000, 5))
        return Fact("enough" if is_enough else "short", basis)

    def _governing_block(self) -> BlockAreas | None:
        basin, height = self._basin, self._given("wall_height_m")
        for key in ("wall_area_ratio", "capacity_m3"):
            if getattr(basin, key) is not None:
                self.problems[key] = say("basin_gap.from_blocks")
        is_round = any(block.diameter_m for block in basin.block)
        thickness = self._thickness() if is_round else 0.0
        if height is None or thickness is None:
            return None
        self.blocks = [block_areas(b, k, height, thickness) for k, b in enumerate(basin.block, 1)]
        for k, areas in enumerate(self.blocks):
            if not areas.is_possible:
                self.problems[f"block[{k}].area_m2"] = say("basin_gap.all_wall")
        if is_round:
            self.clauses.append(clauses.CYLINDER)
            self.notes.append(say("basin_note.cylinder"))
        block = governing(self.blocks)
        if block.ratio > min(each.ratio for each in self.blocks):
            self.clauses.append(clauses.ANY_BLOCK)
            self.notes.append(say("basin_note.any_block", name=block.name))
        return block


def beside(value: float, limit: float, digits: int = 3) -> str:
    """With enough figures that a value just off a limit does not read as the limit."""
    while digits < 12 and exact(value) != limit and float(figures(value, digits)) == limit:
        digits += 1
    return figures(value, digits)
