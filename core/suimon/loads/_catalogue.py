"""Every type of action. Importing this builds them all, so it waits until one is needed."""

import re

from suimon.inputs._schema import KeyProblem
from suimon.inputs._text import half_width, nearest
from suimon.loads._action import Action
from suimon.loads.types import (
    _aeroelastic,
    _durability,
    _earth,
    _ground,
    _impact,
    _limits,
    _seismic,
    _temperature,
    _traffic,
    _vehicles,
    _waves,
    _weights,
    _wind,
)

_MODULES = (
    _weights,
    _seismic,
    _wind,
    _aeroelastic,
    _traffic,
    _vehicles,
    _temperature,
    _waves,
    _earth,
    _ground,
    _impact,
    _durability,
    _limits,
)

TYPES: dict[str, type[Action]] = {
    each.model_fields["type"].default: each
    for module in _MODULES
    for each in vars(module).values()
    if isinstance(each, type)
    and issubclass(each, Action)
    and not each.model_fields["type"].is_required()
}


def action_type(typed: object) -> type[Action]:
    name = re.sub("[-ー]", "_", half_width(str(typed)).strip().lower())
    if name not in TYPES:
        message = f"there is no {typed!r:.60}; the nearest is `{nearest(name, TYPES)}`"
        raise KeyProblem("type", f"{message}, and `suimon actions` lists them all")
    return TYPES[name]
