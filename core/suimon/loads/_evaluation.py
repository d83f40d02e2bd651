"""From an action to its case in the results, and to the loads that structures take from it."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from suimon._messages import Text, say
from suimon.loads._action import Action
from suimon.loads._labels import label_of
from suimon.loads._load import Load
from suimon.loads._sheet import Sheet
from suimon.loads._wording import chain_of, factors_of, title_of
from suimon.results._results import Case, Table
from suimon.results._unfinished import OutsideMethodError, unfinished_case

if TYPE_CHECKING:
    from suimon.site._resolved import ResolvedSite

_SWEEP_POINTS = 40
_SWEEP_REACH = 1.5
_LONGEST_LIST_SHOWN = 48


@dataclass(frozen=True)
class Evaluated:
    case: Case
    loads: dict[str, Load]


class Actions(Mapping[str, Evaluated]):
    """A project's actions by name, each evaluated when it is first asked for."""

    def __init__(self, actions: Iterable[Action] = (), site: "ResolvedSite | None" = None) -> None:
        self._given, self._site = {action.name: action for action in actions}, site
        self._evaluated: dict[str, Evaluated] = {}

    def __getitem__(self, name: str) -> Evaluated:
        if name not in self._evaluated:
            self._evaluated[name] = _evaluate(self._given[name], self._site)
        return self._evaluated[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._given)

    def __len__(self) -> int:
        return len(self._given)


def _sheet_for(action: Action, site: "ResolvedSite | None") -> Sheet:
    """Each key's symbol is known to the templates from the start."""
    sheet = Sheet(action.type, action._clause, site)
    for factor in factors_of(type(action)):
        if factor.symbol and isinstance(value := getattr(action, factor.key), int | float):
            sheet.working.given({factor.symbol: value})
    return sheet


def _evaluate(action: Action, site: "ResolvedSite | None") -> Evaluated:
    kind, sheet = type(action), _sheet_for(action, site)
    chain: Table = [
        {"action_link": say(f"action_link.{link}"), "action_content": text}
        for link, text in chain_of(kind, [key for key, value in action if value is None]).items()
    ]
    common: dict[str, Any] = {
        "tables": {"action_chain": chain, "action_factors": _factor_table(action)},
        "clauses": [kind._clause],
    }
    try:
        action._evaluate(sheet)
        if action._swept:
            _sweep(action, sheet)
    except OutsideMethodError as error:
        cause = error.cause
    except Exception as error:
        # A fault of ours in one action must not cost the user the others.
        logging.getLogger("suimon").debug("an action failed", exc_info=True)
        cause = say("cause.internal", error=f"{type(error).__name__}: {error}")
    else:
        case = Case(
            name=action.name,
            title=title_of(kind),
            values={"type": action.type, **sheet.values},
            checks=sheet.checks,
            working=sheet.working.steps,
            series=sheet.series,
            notes=sheet.notes,
            **common,
        )
        return Evaluated(case, sheet.loads)
    unfinished = unfinished_case(action.name, title_of(kind), cause)
    return Evaluated(unfinished.model_copy(update=common | {"values": {"type": action.type}}), {})


def _sweep(action: Action, sheet: Sheet) -> None:
    """Plot values against one key, from the bottom of its range to beyond the given value."""
    key, *wanted = action._swept
    bounds = next(factor.bounds for factor in factors_of(type(action)) if factor.key == key)
    assert bounds is not None
    given, low = getattr(action, key), bounds[0]
    high = min(_SWEEP_REACH * given, bounds[1]) or bounds[1] / 10
    rows = []
    for x in (low + (high - low) * k / _SWEEP_POINTS for k in range(_SWEEP_POINTS + 1)):
        varied = action.model_copy(update={key: x})
        with suppress(OutsideMethodError):
            varied._evaluate(trial := _sheet_for(varied, sheet.site))
            rows.append({key: x} | {name: trial.values[name] for name in wanted})
    sheet.plot(**{name: [row[name] for row in rows] for name in (key, *wanted)})
    sheet.values[key] = given


def _factor_table(action: Action) -> Table:
    given = action.model_dump(exclude_none=True)
    return [
        {
            "action_factor": label_of(action.type, factor.key),
            "action_key": factor.key,
            "action_symbol": factor.symbol,
            "action_value": _shown(given[factor.key]),
            "action_unit": factor.unit,
            "action_range": factor.valid,
        }
        for factor in factors_of(type(action))
        if factor.key in given
    ]


def _shown(value: object) -> str | Text:
    if isinstance(value, list) and len(value) > _LONGEST_LIST_SHOWN:
        return say("action.long_list", count=len(value), low=min(value), high=max(value))
    return written(value)


def written(value: object) -> str:
    """As in a project file."""
    if isinstance(value, list):
        return f"[{', '.join(map(written, value))}]"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {written(item)}" for key, item in value.items()) + " }"
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value}"' if isinstance(value, str) else f"{value:.10g}"
