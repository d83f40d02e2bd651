"""The base of every table in a project file, and the value types that they share."""

import unicodedata
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints


class Input(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True
    )


class KeyProblem(ValueError):
    """Raised by a table's validator to blame one of its keys, such as `hoop.spacing_mm`."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(f"{key}: {message}")
        self.key, self.message = key, message


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("should be a number, not true or false")
    return value


def spelt(normalise: Callable[[str], str]) -> BeforeValidator:
    """Accept a choice as people type it: full-width, padded, in either case."""

    def validate(value: Any) -> Any:
        if isinstance(value, str):
            return normalise(unicodedata.normalize("NFKC", value).strip())
        return value

    return BeforeValidator(validate)


UPPER = spelt(str.upper)
LOWER = spelt(str.lower)
NUMERIC = BeforeValidator(_not_boolean)

Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200, pattern=r"^\P{Cc}*$"),
]
Number = Annotated[float, NUMERIC]
Count = Annotated[int, Field(ge=0, le=500), NUMERIC]
# The bounds are far outside practice; they catch millimetres typed as metres and the reverse.
Metres = Annotated[float, Field(ge=0.05, le=100), NUMERIC]
Offset = Annotated[float, Field(ge=-200, le=200), NUMERIC]
Millimetres = Annotated[float, Field(ge=1, le=10_000), NUMERIC]
Megapascals = Annotated[float, Field(gt=0, le=2000), NUMERIC]
