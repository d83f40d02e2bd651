"""A type of action for `suimon actions`: its chain, its keys and a table to paste."""

from dataclasses import asdict
from typing import Any

from suimon._messages import Language, say
from suimon.loads._action import Action
from suimon.loads._evaluation import written
from suimon.loads._wording import ActionKey, chain_of, factors_of, title_of, type_name


def described(kind: type[Action], language: Language) -> dict[str, Any]:
    return {
        "type": type_name(kind),
        "title": title_of(kind)[language],
        "family": say(f"action_family.{kind._phenomenon}")[language],
        **{link: text[language] for link, text in chain_of(kind).items()},
        "is_force": kind._is_force,
        "clause": asdict(kind._clause),
        "keys": [
            {
                "key": factor.key,
                "meaning": factor.label[language],
                "symbol": factor.symbol,
                "unit": factor.unit,
                "required": factor.field.is_required(),
                "default": None if factor.field.is_required() else factor.field.default,
                "range": factor.bounds,
                "choices": factor.choices,
            }
            for factor in factors_of(kind)
        ],
        "example": example_table(kind, language),
    }


def example_table(kind: type[Action], language: Language) -> str:
    name = type_name(kind)
    lines = ["[[action]]", f'name = "{name}"', f'type = "{name}"']
    for factor in factors_of(kind):
        lines.append(f"{_assignment(factor):<34} # {factor.label[language]}")
    return "\n".join(lines) + "\n"


def _assignment(factor: ActionKey) -> str:
    if factor.field.examples:
        (example,) = factor.field.examples
        if isinstance(example, list) and isinstance(example[0], dict):
            return f"{factor.key} = [\n" + "".join(f"  {written(row)},\n" for row in example) + "]"
        return f"{factor.key} = {written(example)}"
    default = factor.field.default
    return f"# {factor.key} = {'...' if default is None else written(default)}"
