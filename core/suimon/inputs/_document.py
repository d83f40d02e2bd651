"""A TOML or JSON file as plain data."""

import json
import re
import tomllib
from typing import Any

from suimon._errors import InputError


def parse_document(text: str, file: str) -> dict[str, Any]:
    """Recognised by content: only JSON starts with a brace."""
    try:
        if text.lstrip().startswith("{"):
            return dict(json.loads(text, object_pairs_hook=_without_repeats))
        return tomllib.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(file, [(f"line {error.lineno}", f"not JSON: {error.msg}")]) from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(file, [_toml_problem(str(error), text)]) from error
    except RecursionError as error:
        raise InputError(file, [("", "nested too deeply")]) from error
    except ValueError as error:
        raise InputError(file, [("", str(error))]) from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise ValueError(f"the key `{key}` is given twice")
        table[key] = value
    return table


def _toml_problem(message: str, text: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", message)
    if found is None:
        return "", f"not TOML: {message}"
    line = text.split("\n")[int(found[2]) - 1]
    code = re.sub(r'"[^"]*"|#.*', "", line)
    hint = ""
    if not code.isascii():
        hint = " (outside quotes, type half-width characters; a Japanese key needs quotes)"
    elif "\\" in line:
        hint = " (write a path with / or in 'single quotes')"
    return f"line {found[2]}", f"not TOML: {found[1]} in `{line.strip():.80}`{hint}"
