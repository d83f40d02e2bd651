"""Pydantic's errors in the words of a project file."""

import typing
from collections.abc import Iterator

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from suimon._errors import InputError
from suimon.inputs._schema import KeyProblem
from suimon.inputs._text import nearest, printable

Location = tuple[int | str, ...]

_MOST_PROBLEMS = 100
_WORDING = {
    "missing": "is required",
    "model_type": "should be a table",
    "dict_type": "should be a table",
    "list_type": "should be a list; a list of tables is written [[like.this]]",
    "string_pattern_mismatch": "should be one line without control characters",
}


def as_input_error(error: ValidationError, root: type[BaseModel], file: str) -> InputError:
    details = error.errors()
    left_out, details = len(details) - _MOST_PROBLEMS, details[:_MOST_PROBLEMS]
    # A misspelt key is also a missing one; saying so twice would hide the cause.
    suggested = {
        (*detail["loc"][:-1], _nearest_key(root, detail["loc"]))
        for detail in details
        if detail["type"] == "extra_forbidden"
    }
    wanted = [d for d in details if d["type"] != "missing" or d["loc"] not in suggested]
    problems = [_problem(detail, root) for detail in wanted]
    return InputError(file, problems + [("", f"and {left_out:,} more")] * (left_out > 0))


def key_path(location: Location) -> str:
    """Such as `pier[0].column.width_m`."""
    parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in location)
    return printable("".join(parts)).removeprefix(".").replace(".[key]", "")


def _problem(detail: ErrorDetails, root: type[BaseModel]) -> tuple[str, str]:
    location, cause = detail["loc"], detail.get("ctx", {}).get("error")
    if isinstance(cause, KeyProblem):
        return key_path((*location, cause.key)), cause.message
    if detail["type"] == "extra_forbidden":
        return key_path(location), f"unknown key; the nearest is `{_nearest_key(root, location)}`"
    if cause is not None:
        return key_path(location), str(cause)
    message = _WORDING.get(detail["type"], detail["msg"].removeprefix("Input "))
    if detail.get("ctx", {}).get("pattern") == r"^\w+$":
        message = "should be letters, digits and _ alone"
    if isinstance(detail["input"], str | int | float):
        message += f", not {detail['input']!r:.60}"
    return key_path(location), message


def _nearest_key(root: type[BaseModel], location: Location) -> str:
    table = root
    parts = iter(location[:-1])
    for part in parts:
        if isinstance(part, str) and part in table.model_fields:
            annotation = table.model_fields[part].annotation
            table = next(_tables_in(annotation), table)
            if typing.get_origin(annotation) is dict:
                next(parts, None)
    return nearest(str(location[-1]), table.model_fields)


def _tables_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _tables_in(argument)
