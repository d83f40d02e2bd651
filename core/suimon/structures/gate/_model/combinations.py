"""Which loads act together. The gate design manual's table was not at hand; these are ours."""

from suimon._messages import Text, say
from suimon.codes._motion_levels import LEVEL2, Level
from suimon.structures.gate._input.gate import Gate
from suimon.structures.gate._input.loads import Combination, Levels

SHAKEN: tuple[Level, ...] = ("L1", *LEVEL2)


def combinations(gate: Gate) -> list[tuple[Text, Combination]]:
    """Every case with its title."""
    water, method = gate.water, gate.method

    def ours(name: str, levels: Levels, increase: float, level: Level | None = None) -> Combination:
        return Combination(
            name=name, shaking=level, stress_increase=increase, **levels.model_dump()
        )

    cases = [(say("gate.normal"), ours("normal", water.normal, 1.0))]
    for level in SHAKEN:
        shaken = ours(level, water.seismic, method.seismic_increase, level)
        cases.append((say(f"level.{level}"), shaken))
    if water.tsunami:
        cases.append((say("gate.tsunami"), ours("tsunami", water.tsunami, method.tsunami_increase)))
    return cases + [(Text(each.name, each.name), each) for each in gate.combination]
