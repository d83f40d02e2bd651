"""Key paths such as `dam[CSG-50].foundation.depth_m`: finding them in a project, and editing."""

import copy
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from suimon._project import Project
from suimon.inputs._problems import Location, key_path
from suimon.inputs._text import half_width, nearest

_STEP = re.compile(
    r"""\[\s*(?:"(?P<double>[^"]*)"|'(?P<single>[^']*)'|(?P<bare>[^\[\]]+))\s*\]"""
    r"|(?:^|\.)(?P<key>[^.\[\]]+)"
)
_MARKS = str.maketrans("［］．", "[].")


class BadKeyError(ValueError):
    """A key path that leads nowhere in the project."""


def locate(path: str, project: Project) -> Location:
    """Where `path` is. Below a table that the project lacks, validation has to judge the keys."""
    try:
        return _located(path, project)
    except BadKeyError:
        # A name may be full-width on purpose, so the marks are retyped before the whole.
        for typed in dict.fromkeys((path.translate(_MARKS), half_width(path))):
            with suppress(BadKeyError):
                return _located(typed, project)
        raise


def _located(path: str, project: Project) -> Location:
    node: object = project
    location: list[int | str] = []
    for step in _steps(path):
        # As in a project file, where [pier.column] needs no index.
        if isinstance(node, list) and len(node) == 1 and _is_key_of(node[0], step):
            node = node[0]
            location.append(0)
        found, node = _child(node, step, key_path(tuple(location)))
        location.append(found)
    return tuple(location)


def contains(outer: Location, inner: Location) -> bool:
    return inner[: len(outer)] == outer


def value_at(data: Any, location: Location) -> Any:
    """None where there is none."""
    try:
        for step in location:
            data = data[step]
    except (LookupError, TypeError):
        return None
    return data


def edited(
    data: dict[str, Any], values: Mapping[Location, Any], removed: Iterable[Location]
) -> dict[str, Any]:
    data = copy.deepcopy(data)
    for location, value in values.items():
        _holder(data, location)[location[-1]] = copy.deepcopy(value)
    # From the back, so that removing one entry of a list does not move the next.
    for location in sorted(set(removed), reverse=True):
        del _holder(data, location)[location[-1]]
    return data


def _holder(data: Any, location: Location) -> Any:
    for step in location[:-1]:
        if isinstance(data, dict) and data.get(step) is None:
            data[step] = {}
        data = data[step]
    return data


def _steps(path: str) -> Iterator[int | str]:
    position, path = 0, path.strip()
    while position < len(path) or not position:
        if not (found := _STEP.match(path, position)):
            raise BadKeyError("is not a key path such as `pier[0].column.width_m`")
        position, text = found.end(), found[str(found.lastgroup)].strip()
        is_index = found["bare"] and re.fullmatch(r"\d{1,9}", text)
        yield int(text) if is_index else text


def _is_key_of(entry: object, step: int | str) -> bool:
    return (
        isinstance(entry, BaseModel)
        and step in type(entry).model_fields
        and step != getattr(entry, "name", None)
    )


def _child(node: object, step: int | str, place: str) -> tuple[int | str, object]:
    if isinstance(node, BaseModel):
        keys = type(node).model_fields
        if str(step) not in keys:
            raise BadKeyError(f"unknown key `{step}`; the nearest is `{nearest(str(step), keys)}`")
        return step, getattr(node, str(step))
    if isinstance(node, dict):
        # A misspelt name would add a motion that nothing uses, and every case would be alike.
        if str(step) not in node:
            hint = f"; the nearest is `{nearest(str(step), node)}`" if node else ""
            raise BadKeyError(f"the project has no [{place}.{step}]{hint}")
        return str(step), node[str(step)]
    if isinstance(node, list | tuple):
        index = _index(node, step, place)
        return index, node[index]
    if node is not None:
        raise BadKeyError(f"`{place}` is a single value, and has no `{step}`")
    if isinstance(step, int):
        raise BadKeyError(f"the project has no `{place}`; give the whole list")
    return step, None


def _index(entries: Sequence[object], step: int | str, place: str) -> int:
    if not entries:
        raise BadKeyError(f"the project has no `{place}`")
    span = f"`{place}[0]`" + (f" to `{place}[{len(entries) - 1}]`" if entries[1:] else "")
    names = [getattr(entry, "name", None) for entry in entries]
    if isinstance(step, int):
        if step >= len(entries):
            hint = f"; a name in digits needs quotes: ['{step}']" if str(step) in names else ""
            raise BadKeyError(f"the project has only {span}{hint}")
        return step
    if names.count(step) == 1:
        return names.index(step)
    if step in names or not any(names) or _is_key_of(entries[0], step):
        raise BadKeyError(f"`{step}` does not say which entry is meant; the project has {span}")
    named = [name for name in names if name]
    raise BadKeyError(f"no `{place}` is named `{step}`; the nearest is `{nearest(step, named)}`")
