"""The cases of a dam's `[[dam.cracking]]` tables."""

from collections.abc import Iterator

from suimon._messages import say
from suimon.results._results import Case
from suimon.structures._plan import PlannedCase, once
from suimon.structures.dam._checks.cracking.comparison import over_scales
from suimon.structures.dam._checks.cracking.run import crack
from suimon.structures.dam._checks.cracking.setup import Setup
from suimon.structures.dam._checks.start import Groundwork
from suimon.structures.dam._input.cracking import Cracking
from suimon.structures.dam._input.dam import Dam
from suimon.structures.dam._model.softening import Curves


def cracking_cases(dam: Dam, groundwork: Groundwork) -> Iterator[PlannedCase]:
    curves = once(lambda: Curves(groundwork.models))

    @once
    def setup(table: int, reversal: str) -> Setup:
        return Setup(dam.cracking[table], reversal, groundwork.start, curves())

    def planned(table: int, name: str, scale: float, reversal: str) -> PlannedCase:
        return PlannedCase(
            name,
            say("dam_cracking.case", name=name),
            lambda: crack(name, scale, setup(table, reversal)),
            lambda: [("", setup(table, reversal).softening(scale))],
            effort=2,
        )

    for k, cracking in enumerate(dam.cracking):
        yield from (planned(k, name, *run) for name, run in dam._runs_of(cracking).items())


def with_comparison(dam: Dam, cracking: Cracking, cases: list[Case]) -> list[Case]:
    """A table with several runs gets a case that compares them, ahead of the first."""
    places = [k for k, case in enumerate(cases) if case.name in dam._runs_of(cracking)]
    if len(places) < 2:
        return cases
    comparison = over_scales(cracking.name, [cases[k] for k in places])
    return [*cases[: places[0]], comparison, *cases[places[0] :]]
