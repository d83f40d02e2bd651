"""Where a `[[gate]]` hangs on its pier."""

from typing import Annotated

from pydantic import Field

from suimon.inputs._schema import NUMERIC, Input, KeyProblem, Name, Offset
from suimon.inputs._text import half_width
from suimon.structures.pier import Pier

NO_LOAD = "none"


class OnPier(Input):
    """The leaf's `weight_kN` loads its pier: by default raised, and hung from mid-bay."""

    load: Name | None = None
    """The `[[pier.load]]` that already includes the leaf, or "none" if no load does."""
    bays: list[Annotated[int, Field(ge=1, le=20), NUMERIC]] = Field(default=[], max_length=20)
    """Those that each have such a leaf, counted from 1. By default, one that it fits."""
    height_m: Offset | None = None
    """Of its centre, above the column or deck. By default it acts at the deck's axis."""
    across_m: Offset = 0.0
    """From the middle of its bay, or from a single column's axis."""
    along_m: Offset = 0.0
    """From the columns' axis, along the flow."""
    spread_m: Annotated[float, Field(ge=0, le=400), NUMERIC] | None = None
    """The length of deck that it hangs from. By default a point, which bends the deck most."""


def require_on(pier: Pier, given: OnPier) -> None:
    names = [load.name for load in pier.load]
    if given.load and given.load not in names and half_width(given.load).lower() != NO_LOAD:
        choices = ", ".join(repr(name) for name in [*names, NO_LOAD])
        raise KeyProblem("on_pier.load", f"should be one of {choices}, not {given.load!r}")
    if len(set(given.bays)) < len(given.bays):
        raise KeyProblem("on_pier.bays", "names a bay twice")
    if max(given.bays, default=0) > len(pier.bays_m):
        raise KeyProblem("on_pier.bays", f"{pier.name} has {len(pier.bays_m)} bays")
