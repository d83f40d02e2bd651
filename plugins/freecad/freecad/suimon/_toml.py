"""Writing TOML, which the standard library cannot."""

from __future__ import annotations

import json
import re
from typing import Any, Iterator

from freecad.suimon._tables import Table


def dumps(table: Table) -> str:
    return "\n".join(_lines(table, "")) + "\n"


def _lines(table: Table, prefix: str) -> Iterator[str]:
    nested = {k: v for k, v in table.items() if isinstance(v, dict) or _is_rows(v)}
    yield from (f"{_key(k)} = {_value(v)}" for k, v in table.items() if k not in nested)
    for key, value in nested.items():
        name = prefix + _key(key)
        for row in value if isinstance(value, list) else [value]:
            yield f"\n[[{name}]]" if isinstance(value, list) else f"\n[{name}]"
            yield from _lines(row, name + ".")


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(k)} = {_value(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_value, value)) + "]"
    if isinstance(value, float):
        return repr(value)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
