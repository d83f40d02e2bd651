"""The cases of a dam's `[[dam.cracking]]` tables."""

from functools import cache

from suimon._messages import Text, say
from suimon.results._results import Case
from suimon.results._unfinished import UNFINISHED, OutsideMethodError, cause_of, unfinished_case
from suimon.structures._kind import Context
from suimon.structures.dam._modal import Modes
from suimon.structures.dam._models import Models
from suimon.structures.dam._peaks import Places
from suimon.structures.dam._static import AtRest
from suimon.structures.dam.cracking._comparison import over_scales
from suimon.structures.dam.cracking._curves import Curves
from suimon.structures.dam.cracking._input import Cracking
from suimon.structures.dam.cracking._run import crack
from suimon.structures.dam.cracking._setup import Setup, Start


def cracking_cases(
    models: Models, places: Places, modes: Modes | None, rest: AtRest | None, context: Context
) -> list[Case]:
    start = Start(Curves(models), places, modes, rest) if modes and rest else None
    dam = models.dam
    return [
        case for each in dam.cracking for case in _cases(each, dam._runs_of(each), start, context)
    ]


def _cases(
    cracking: Cracking, runs: dict[str, tuple[float, str]], start: Start | None, context: Context
) -> list[Case]:
    unchecked: list[Text] = []

    @cache
    def setup(reversal: str) -> Setup:
        if start is None:
            raise OutsideMethodError(say("dam.no_start"))
        return Setup(cracking, reversal, start, context)

    def case(name: str, scale: float, reversal: str) -> Case:
        title = say("dam_cracking.case", name=name)
        try:
            if context.only_case is None:
                context.progress(name)
                cracked, unchecked[:] = crack(name, scale, setup(reversal), context)
                return cracked
            # Only the job is wanted, and running it could take hours.
            if context.only_case == name:
                context.jobs[name, ""] = setup(reversal).softening(scale)
            return Case(name=name, title=title)
        except UNFINISHED as error:
            return unfinished_case(name, title, cause_of(error))

    cases = [case(name, *run) for name, run in runs.items()]
    if len(cases) == 1 or context.only_case is not None:
        return cases
    return [over_scales(cracking.name, cases, unchecked), *cases]
