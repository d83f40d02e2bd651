"""Formulas with their numbers put in."""

import math
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, ConfigDict, SerializerFunctionWrapHandler, model_serializer

from suimon._messages import Text
from suimon.codes._clause import Clause


class StoredModel(BaseModel):
    """The base of everything that results.json holds."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Step(StoredModel):
    """One line of working: symbol = formula = substituted = value."""

    symbol: str
    formula: str
    substituted: str
    value: float
    unit: str
    clause: Clause
    label: Text | None = None
    """What it is, where that is not the message `symbol.SYMBOL`."""

    @model_serializer(mode="wrap")
    def _without_an_empty_label(self, dump: SerializerFunctionWrapHandler) -> Any:
        return {key: value for key, value in dump(self).items() if value is not None}


def figures(value: float, digits: int = 4) -> str:
    """At least `digits` significant figures, with no exponent for sizes that occur in practice."""
    if abs(value) < 1e-9:
        return "0"
    if not math.isfinite(value) or abs(value) < 1e-6:
        return f"{value:.{digits}g}"
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def substitute(template: str, numbers: Mapping[str, float]) -> tuple[str, str]:
    """`{Mu} / {h}` with its symbols, and with its numbers."""
    shown = {k: figures(v, 5) if v >= 0 else f"({figures(v, 5)})" for k, v in numbers.items()}
    return template.format_map({name: name for name in numbers}), template.format_map(shown)


class Working:
    """Collects steps. A symbol that has been given or derived can be used in later templates."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.numbers: dict[str, float] = {}

    def given(self, numbers: Mapping[str, float]) -> None:
        self.numbers |= numbers

    def step(
        self,
        symbol: str,
        template: str,
        value: float,
        unit: str,
        clause: Clause,
        label: Text | None = None,
    ) -> None:
        """An empty `template` is for a value that comes from an analysis or a table."""
        formula, substituted = substitute(template, self.numbers)
        self.numbers[symbol] = value
        self.steps.append(
            Step(
                symbol=symbol,
                formula=formula,
                substituted=substituted,
                value=value,
                unit=unit,
                clause=clause,
                label=label,
            )
        )
