"""Readings are slow and often asked for, so the last few are kept, by the shapes' whole content."""

from __future__ import annotations

import copy
import hashlib
from typing import Any, Callable

from freecad.suimon._drawn import _shapes as shapes
from freecad.suimon._kind import Reading

_MOST_KEPT = 64
_kept: dict[bytes, Reading] = {}


def remembered(read: Callable[[Any], Reading], obj: Any, *properties: str) -> Reading:
    """`properties` are all that `read` looks at, beside the drawing."""
    with shapes.refusing(obj):
        drawn = [
            (shapes.world_shape(source).exportBrepToString(), shapes.own_rotation(source).Q)
            for source in obj.Drawing
        ]
    options = [getattr(value, "Value", value) for value in (getattr(obj, n) for n in properties)]
    key = hashlib.sha256(repr((obj.SuimonKind, drawn, options)).encode()).digest()
    if key not in _kept:
        if len(_kept) >= _MOST_KEPT:
            _kept.clear()
        _kept[key] = read(obj)
    return Reading(copy.deepcopy(_kept[key].values), _kept[key].placement.copy())
