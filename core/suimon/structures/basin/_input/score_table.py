"""A score table as a data file: the manual's for basins, or a user's for another structure."""

import hashlib
from functools import cache, cached_property
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, PrivateAttr, ValidationError, model_validator

from suimon._messages import Text
from suimon.codes.waterworks._observations import Deterioration, Position
from suimon.inputs._document import document_of, refuse_newer_format
from suimon.inputs._problems import as_input_error
from suimon.inputs._schema import LOWER, NUMERIC, Input, KeyProblem, Name, Number
from suimon.inputs._table import value_key
from suimon.structures.basin._input.basin import Intensity, Liquefaction, Material, Terrain

BASIN_TABLE = Path(__file__).parent / "table.toml"
KNOWN_FACTS: dict[str, tuple[str, ...]] = {
    "ground_type": ("I", "II", "III"),
    "liquefaction": get_args(Liquefaction),
    "terrain": get_args(Terrain),
    "position": get_args(Position),
    "completed": (),
    "wall_area": ("enough", "short"),
    "thickness_ratio": (),
    "wall_height_m": (),
    "deterioration": get_args(Deterioration),
    "flexible_pipes": ("yes", "no"),
    "plain_expansion_joints": ("yes", "no"),
    "intensity": get_args(Intensity),
    "material": get_args(Material),
}
"""What a `[[basin]]`'s own keys give, with the values that each can take; none for a number."""


def _in_both_languages(value: Any) -> Any:
    return [value, value] if isinstance(value, str) else value


_Title = Annotated[tuple[Name, Name], BeforeValidator(_in_both_languages)]
_Key = Annotated[str, Field(pattern=r"^\w+$", max_length=60)]
_Limit = Annotated[float, Field(gt=0), NUMERIC]


class Class(Input):
    title: _Title
    score: Annotated[float, Field(ge=0.1, le=10), NUMERIC]
    values: list[Name] = Field(default=[], max_length=50)
    at_least: Number | None = None
    """For a number: the class runs from here up to the next class's `at_least`."""


class Factor(Input):
    key: _Key
    title: _Title
    group: _Key | None = None
    classes: list[Class] = Field(min_length=2, max_length=50)

    @model_validator(mode="after")
    def _has_one_class_for_a_value(self) -> Self:
        known = KNOWN_FACTS.get(self.key)
        if self.is_numeric:
            starts = [each.at_least for each in self.classes]
            bounded = [start for start in starts if start is not None]
            if None in starts[1:] or any(low >= high for low, high in pairwise(bounded)):
                message = "should have `values`, or rising `at_least` (the first may go without)"
                raise KeyProblem("classes", message)
            if known:
                raise KeyProblem("classes", f"should have `values` among {', '.join(known)}")
            return self
        words = [value_key(word) for each in self.classes for word in each.values]
        if known == () or any(not c.values or c.at_least is not None for c in self.classes):
            wanted = "`at_least`, as this is a number" if known == () else "`values` alone"
            raise KeyProblem("classes", f"should each have {wanted}")
        if len(set(words)) < len(words):
            raise KeyProblem("classes", "have the same value twice")
        if known and (strange := set(words) - set(map(value_key, known))):
            message = f"{self.key} is one of {', '.join(known)}, never {min(strange)!r}"
            raise KeyProblem("classes", message)
        return self

    @cached_property
    def is_numeric(self) -> bool:
        return not any(each.values for each in self.classes)

    @cached_property
    def worst(self) -> float:
        return max(each.score for each in self.classes)

    @cached_property
    def _by_word(self) -> dict[str, Class]:
        return {value_key(word): each for each in self.classes for word in each.values}

    def class_of(self, value: str | float) -> Class | None:
        if not self.is_numeric:
            return self._by_word.get(value_key(value if isinstance(value, str) else f"{value:g}"))
        if isinstance(value, str):
            return None
        reached = [c for c in self.classes if c.at_least is None or value >= c.at_least]
        return reached[-1] if reached else None


class ScoreTable(Input):
    format: Annotated[Literal[1], NUMERIC]
    title: _Title
    source: Name
    """Where the scores come from, for the report."""
    applies_to: list[Name] = Field(min_length=1, max_length=100)
    """The kinds of structure, as an inventory names them. A longer name may end in one."""
    high_below: _Limit
    low_above: _Limit
    materials: list[Annotated[Material, LOWER]] = Field(
        default=list(get_args(Material)), max_length=100
    )
    last_year: Annotated[int, Field(ge=1956, le=2100), NUMERIC] | None = None
    """Later structures are taken as designed to the 1997 guideline, and excluded."""
    height_below_m: _Limit | None = None
    groups: dict[_Key, _Title] = Field(default={}, max_length=40)
    factor: list[Factor] = Field(min_length=1, max_length=40)

    _sha256: str = PrivateAttr(default="")
    _file: str = PrivateAttr(default="")

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.low_above < self.high_below:
            raise KeyProblem("low_above", "should not be less than `high_below`")
        for k, factor in enumerate(self.factor):
            if factor.key in (earlier.key for earlier in self.factor[:k]):
                raise KeyProblem(f"factor[{k}].key", f"{factor.key!r} is used twice")
            if factor.group is not None and factor.group not in self.groups:
                raise KeyProblem(f"factor[{k}].group", f"{factor.group!r} is not in [groups]")
        if empty := self.groups.keys() - {factor.group for factor in self.factor}:
            raise KeyProblem(f"groups.{min(empty)}", "has no factor")
        return self

    @cached_property
    def own_factors(self) -> dict[str, Factor]:
        return {factor.key: factor for factor in self.factor if factor.key not in KNOWN_FACTS}


def titled(item: Class | Factor | ScoreTable) -> Text:
    return Text(*item.title)


def read_table(data: bytes, file: str) -> ScoreTable:
    document = document_of(data, file)
    refuse_newer_format(document, file)
    try:
        table = ScoreTable.model_validate(document)
    except ValidationError as error:
        raise as_input_error(error, ScoreTable, file) from None
    table._sha256, table._file = hashlib.sha256(data).hexdigest(), Path(file).name
    return table


@cache
def basin_table() -> ScoreTable:
    return read_table(BASIN_TABLE.read_bytes(), str(BASIN_TABLE))
