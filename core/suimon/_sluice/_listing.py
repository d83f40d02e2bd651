"""How much of its leaves' weight a pier's own loads already hold.

Where that is in doubt the pier gets the larger weight, and a caution says so.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from suimon._messages import Text, say
from suimon._sluice._names import Says, says
from suimon.results._caution import Caution, caution
from suimon.structures.gate._input.gate import Gate
from suimon.structures.pier._input.keys import Load

EFFECTS = "vertical", "along", "across"
_ROUNDING = 1e-3


@dataclass(frozen=True)
class Listing:
    """Some leaves, and the share of each effect of their weight that the pier still lacks."""

    gates: Sequence[Gate]
    lacking: dict[str, float]
    source: Text
    doubt: Caution | None = None


def weight_of(gates: Sequence[Gate]) -> float:
    return sum(gate.weight_kN * count_of(gate) for gate in gates)


def count_of(gate: Gate) -> int:
    return len(gate.on_pier.bays) or 1 if gate.on_pier else 1


def stated_load(gate: Gate) -> str | None:
    return gate.on_pier.load if gate.on_pier else None


def listings(gates: Sequence[Gate], loads: Sequence[Load]) -> Iterator[Listing]:
    stated: dict[str | None, list[Gate]] = defaultdict(list)
    for gate in gates:
        stated[stated_load(gate)].append(gate)
    unstated = stated.pop(None, [])
    for name, group in stated.items():
        yield _stated(group, [load for load in loads if load.name == name])
    yield from _inferred(unstated, [load for load in loads if load.name not in stated])


def _stated(gates: list[Gate], loads: list[Load]) -> Listing:
    if not loads:
        return _added(gates)
    short = _share_short(gates, max(sum(_acting(loads, effect)) for effect in EFFECTS))
    fields = _fields(gates, loads)
    if not short:
        return Listing(gates, {}, say("sluice.stated", **fields))
    doubt = caution("leaf_weight_exceeds_load", **fields)
    return Listing(gates, dict.fromkeys(EFFECTS, short), say("sluice.topped_up", **fields), doubt)


def _inferred(gates: list[Gate], loads: list[Load]) -> Iterator[Listing]:
    names = {gate.name.casefold() for gate in gates}

    def kind(load: Load) -> Says:
        return "leaf" if load.name.casefold() in names else says(load.name)

    # A load of just the weight of one leaf, or else of all that are left.
    for group in [*([gate] for gate in gates), None]:
        group = group or gates
        alike = [load for load in loads if group and _holds_exactly([load], group)]
        named = [load for load in alike if kind(load) in ("leaf", "about-leaf")]
        hung = [load for load in alike if kind(load) == "nothing" and load.height_m < 0]
        if named or hung:
            load = (named or hung)[0]
            fields = _fields(group, [load])
            doubt = None if named else caution("leaf_weight_assumed", **fields)
            yield Listing(group, {}, say("sluice.listed", **fields), doubt)
            gates = [gate for gate in gates if gate not in group]
            loads = [each for each in loads if each is not load]
    if not gates:
        return
    if own := [load for load in loads if kind(load) == "leaf"]:
        yield _differing(gates, own)
        return
    # Such a name says that a leaf is in the load, but not that two are, nor at what weight.
    lumps, rest = [load for load in loads if kind(load) == "leaf-among-others"], []
    for gate in gates:
        holding = [load for load in lumps if _has_room(load, gate)][: count_of(gate)]
        if len(holding) < count_of(gate):
            rest.append(gate)
            continue
        fields = _fields([gate], holding)
        doubt = caution("leaf_weight_lumped", **fields)
        yield Listing([gate], {}, say("sluice.lumped", **fields), doubt)
        lumps = [load for load in lumps if not any(load is each for each in holding)]
    if rest:
        suspects = [load for load in loads if _may_hold(load, kind(load), rest)]
        doubt = caution("leaf_weight_maybe_twice", **_fields(rest, suspects))
        yield _added(rest, doubt if suspects else None)


def _has_room(load: Load, gate: Gate) -> bool:
    return all(sum(_acting([load], effect)) > gate.weight_kN for effect in EFFECTS)


def _may_hold(load: Load, kind: Says, gates: list[Gate]) -> bool:
    """Only a load that is named as something else, and is unlike a leaf, surely holds none."""
    weights = weight_of(gates), *(gate.weight_kN for gate in gates)
    return kind != "other" or load.height_m < 0 or any(_same(load.weight_kN, w) for w in weights)


def _differing(gates: list[Gate], loads: list[Load]) -> Listing:
    fields = _fields(gates, loads)
    if _holds_exactly(loads, gates):
        return Listing(gates, {}, say("sluice.listed", **fields))
    # Spare loads may be leaves that are no `[[gate]]`, so only the lightest count as these.
    count = sum(map(count_of, gates))
    lacking = {e: _share_short(gates, sum(sorted(_acting(loads, e))[:count])) for e in EFFECTS}
    source = say("sluice.topped_up" if any(lacking.values()) else "sluice.listed", **fields)
    return Listing(gates, lacking, source, caution("leaf_weight_differs", **fields))


def _added(gates: list[Gate], doubt: Caution | None = None) -> Listing:
    return Listing(gates, dict.fromkeys(EFFECTS, 1.0), say("sluice.added"), doubt)


def _acting(loads: Sequence[Load], effect: str) -> list[float]:
    if effect == "vertical":
        return [load.weight_kN for load in loads if load.acts != "inertia"]
    return [
        load.weight_kN for load in loads if load.acts != "vertical" and effect in load.directions
    ]


def _holds_exactly(loads: Sequence[Load], gates: Sequence[Gate]) -> bool:
    return all(_same(sum(_acting(loads, effect)), weight_of(gates)) for effect in EFFECTS)


def _share_short(gates: Sequence[Gate], listed: float) -> float:
    weight = weight_of(gates)
    return 0.0 if listed > weight or _same(listed, weight) else 1 - listed / weight


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_ROUNDING)


def _fields(gates: Sequence[Gate], loads: Sequence[Load]) -> dict[str, object]:
    return {
        "gates": ", ".join(gate.name for gate in gates),
        "weight": weight_of(gates),
        "loads": Text(
            ", ".join(f"“{load.name}” ({load.weight_kN:g} kN)" for load in loads),
            "、".join(f"「{load.name}」（{load.weight_kN:g} kN）" for load in loads),
        ),
    }
