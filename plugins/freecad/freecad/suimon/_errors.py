"""What can go wrong, in words for the user."""

from __future__ import annotations

from typing import Any


class InputError(ValueError):
    """Bad input. `object` and `property` say where it is, when that is known."""

    def __init__(self, message: str, object: Any = None, property: str = "") -> None:
        self.message, self.object, self.property = message, object, property
        place = " > ".join(filter(None, (object.Label if object else "", property)))
        super().__init__(f"{place}: {message}" if place else message)


class EngineError(RuntimeError):
    """The engine is missing, or ended without results."""


class StaleResultsError(RuntimeError):
    """There are no results for the input as it is now."""
