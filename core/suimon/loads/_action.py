"""The base of every `[[action]]` table."""

from typing import TYPE_CHECKING, Annotated, Any, ClassVar

from pydantic import (
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
)

from suimon.codes._clause import Clause
from suimon.inputs._schema import NUMERIC, Input, KeyProblem, Name

if TYPE_CHECKING:
    from suimon.loads._sheet import Sheet

Real = Annotated[float, NUMERIC]
Whole = Annotated[int, NUMERIC]


def key(
    symbol: str,
    low: float | None = None,
    high: float | None = None,
    example: Any = None,
    **more: Any,
) -> Any:
    """A factor of an action: its symbol in the formulas, its valid range, and a value to show.

    It is required unless it has a `default`. Its name gives its unit and its wording.
    """
    examples = None if example is None else [example]
    return Field(title=symbol, ge=low, le=high, examples=examples, **more)


def listed(symbol: str, example: Any, least: int = 1, most: int = 200, **more: Any) -> Any:
    """A factor that is a list, whose items' type holds their range."""
    return key(symbol, example=example, min_length=least, max_length=most, **more)


class Action(Input):
    """One action. Its keys are the factors of the chain phenomenon, factors, model, effect."""

    _phenomenon: ClassVar[str]
    _clause: ClassVar[Clause]
    _is_force: ClassVar[bool] = True
    """Whether a structure's combination can take it."""
    _swept: ClassVar[tuple[str, ...]] = ()
    """A key, and the values to plot against it."""

    name: Name
    """Unique among the actions."""
    type: str

    def _evaluate(self, sheet: "Sheet") -> None:
        """Fill in the working, whose last step is the main result."""
        raise NotImplementedError

    def _site_key(self) -> str | None:
        """The key, if any, that makes it depend on `[site]`."""
        return None

    def _require_one_of(self, *keys: str) -> None:
        given = [name for name in keys if getattr(self, name) is not None]
        if not given:
            raise KeyProblem(keys[0], f"is required, or else `{'` or `'.join(keys[1:])}`")
        if len(given) > 1:
            raise KeyProblem(given[1], f"give either this or `{given[0]}`, not both")

    def _require_together(self, *keys: str) -> None:
        given = [name for name in keys if getattr(self, name) is not None]
        for name in keys:
            if given and name not in given:
                raise KeyProblem(name, f"is required with `{given[0]}`")

    def _require_at_most(self, name: str, other: str) -> None:
        if getattr(self, name) > getattr(self, other):
            raise KeyProblem(name, f"should not exceed `{other}`")

    def _require_as_long(self, first: str, *others: str) -> None:
        count = len(getattr(self, first))
        for name in others:
            if (values := getattr(self, name)) is not None and len(values) != count:
                raise KeyProblem(name, f"should have {count} values, as `{first}` has")

    @model_serializer(mode="wrap")
    def _keeping_its_type(self, dump: SerializerFunctionWrapHandler) -> Any:
        """Even where defaults are left out, as for the input's hash."""
        return {"type": self.type, **dump(self)}
