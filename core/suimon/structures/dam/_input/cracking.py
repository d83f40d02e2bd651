"""The `[[dam.cracking]]` table."""

from typing import Annotated, Any, Self

from pydantic import (
    Field,
    SerializationInfo,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from suimon.inputs._schema import NUMERIC, Input, KeyProblem, Name

Scale = Annotated[float, Field(ge=0.001, le=100), NUMERIC]


class Reversible(Input):
    """A table with the key `both_ways`."""

    @model_serializer(mode="wrap")
    def _with_its_first_hash(
        self, dump: SerializerFunctionWrapHandler, info: SerializationInfo
    ) -> Any:
        """`false` was once the default, and a hash leaves defaults out, so it must stay out."""
        content = dump(self)
        if info.exclude_defaults and content.get("both_ways") is False:
            del content["both_ways"]
        return content


class Cracking(Reversible):
    """Time histories with tension softening, each beside the linear one of the same motion."""

    name: Name
    """The cases are NAME/x1, NAME/x2 and so on, and NAME sets them side by side."""
    horizontal: Name
    """Names a `[motion.NAME]`, positive downstream, at the middle of the dam's base."""
    vertical: Name | None = None
    """Names a second motion, positive upwards unless its component is called DWN or DOWN."""
    scales: Annotated[list[Scale], Field(min_length=1, max_length=20)] = [1.0]
    """Factors on both. Each is a case, and each is checked."""
    both_ways: bool | None = None
    """Unless it is false, each reversal of the motions is run too: NAME/x1/-H and so on."""
    substeps: Annotated[int, Field(ge=1, le=50), NUMERIC] | None = None
    """Steps in each of the record's. By default, enough for 40 in the first period."""
    intact_length_m: Annotated[float, Field(ge=0.01, le=1000), NUMERIC] | None = None
    """What must stay unsoftened on every way from face to face. Without it, a crack that leaves
    under a tenth of the section is INCOMPLETE."""

    @model_validator(mode="after")
    def _has_distinct_scales(self) -> Self:
        if len({f"{scale:g}" for scale in self.scales}) < len(self.scales):
            raise KeyProblem("scales", "has the same factor twice")
        return self


def reversals_of(both_ways: bool | None, vertical: str | None) -> list[str]:
    """What follows a name in each of its cases."""
    if both_ways is False:
        return [""]
    return ["", "/-H", "/-V", "/-H-V"] if vertical else ["", "/-H"]
