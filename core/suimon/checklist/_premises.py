"""Items 1 to 12: the requirements, the site and its ground."""

from collections.abc import Iterator

from suimon._messages import say
from suimon.checklist import _gate, _pier
from suimon.checklist._finding import Finding, State
from suimon.checklist._subject import Sluice, Subject, lacking
from suimon.checklist._wording import joined, labelled, row_text, shown, worded
from suimon.codes._motion_levels import LEVEL2
from suimon.report._outline import clauses_place
from suimon.results._results import Case
from suimon.structures._rc.keys import ConcreteStructure, performance_of

_GROUND, _LIQUEFACTION = "site/ground", "site/liquefaction"


def standards(sluice: Sluice) -> Iterator[Finding]:
    yield Finding(State.JUDGEMENT, worded(f"edition_{sluice.project.edition}"), clauses_place())
    if case := sluice.condition(_LIQUEFACTION):
        method = say(f"liquefaction_method.{case.values['method']}")
        yield sluice.found(State.JUDGEMENT, worded("fl_method", method=method), case.name)


def importance(sluice: Sluice) -> Iterator[Finding]:
    for each in _concrete(sluice):
        yield each.found(State.JUDGEMENT, worded(f"importance_{each.given.importance}"))
    if not _concrete(sluice):
        yield Finding(State.ABSENT, worded("no_importance"))


def performance(sluice: Sluice) -> Iterator[Finding]:
    for each in _concrete(sluice):
        level = performance_of(each.given)
        yield each.found(State.JUDGEMENT, worded("performance", level=level))
        if level == 3 and each.given.importance == "important":
            yield each.found(State.JUDGEMENT, worded("performance_lowered"))
    for gate in sluice.subjects(sluice.project.gate):
        for row in gate.result.tables.get("leaf", []):
            yield gate.found(State.JUDGEMENT, worded("performance", level=row["leaf_performance"]))
        if "leaf" not in gate.result.tables:
            yield gate.unfinished(gate.result.cases[0])


def parts(sluice: Sluice) -> Iterator[Finding]:
    project = sluice.project
    for kind in ("culvert", "pier", "gate"):
        for each in sluice.subjects(getattr(project, kind)):
            has_deck = kind == "pier" and each.given.deck is not None
            yield each.found(State.JUDGEMENT, worded("part_deck" if has_deck else f"part_{kind}"))
        if not getattr(project, kind):
            yield Finding(State.JUDGEMENT, worded("part_left_out", kind=say(f"kind.{kind}")))
    yield Finding(State.JUDGEMENT, worded("part_foundation"))


def zone(sluice: Sluice) -> Iterator[Finding]:
    if site := sluice.condition("site"):
        yield sluice.found(State.JUDGEMENT, worded("zone", **site.values), site.name)
    else:
        yield _needs(sluice, "site")


def ground_type(sluice: Sluice) -> Iterator[Finding]:
    site, ground = sluice.condition("site"), sluice.condition(_GROUND)
    if site is None:
        yield _needs(sluice, "site")
        return
    used = worded("ground_type" if ground else "ground_type_given", **site.values)
    yield sluice.found(State.JUDGEMENT, used, site.name)
    if ground is not None:
        for cause in (check.cause for check in ground.checks if check.cause):
            yield sluice.found(State.MISSING, lacking(cause), _GROUND)
        (period,) = ground.working
        text = worded("ground_period", symbol=period.symbol, period=period.value)
        yield sluice.found(State.JUDGEMENT, text, _GROUND)
    yield from _natural_ground(sluice)
    yield from _pier.ground_type_doubts(sluice)


def coefficients(sluice: Sluice) -> Iterator[Finding]:
    for pier in sluice.subjects(sluice.project.pier):
        yield from _pier.standard_coefficient(pier)
    for gate in sluice.subjects(sluice.project.gate):
        yield from _gate.coefficient(gate)
    if not (sluice.project.pier or sluice.project.gate):
        yield Finding(State.ABSENT, worded("no_coefficient"))
    else:
        yield from _pier.ground_type_doubts(sluice)


def water_level(sluice: Sluice) -> Iterator[Finding]:
    case, site = sluice.condition(_LIQUEFACTION), sluice.project.site
    if case is None or site is None or "water_level_m" not in case.values:
        yield _needs(sluice, "site.water_level_m")
        return
    source = "water_logged" if site.water_level_m is None else "water_given"
    yield sluice.found(State.JUDGEMENT, worded(source, **case.values), case.name)
    yield from _natural_ground(sluice)
    for each in sluice.subjects(sluice.project.culvert):
        if each.given.ground and (points := each.given.ground.water_table_m):
            elevations = [elevation for _, elevation in points]
            text = worded("water_table", low=min(elevations), high=max(elevations))
            yield each.found(State.JUDGEMENT, text)


def soil_data(sluice: Sluice) -> Iterator[Finding]:
    yield from _unjudged_ground(sluice)
    if case := sluice.condition(_LIQUEFACTION):
        keys = "soil_name", "layer_bottom_m", "FC_percent", "Ip", "D50_mm", "assumed"
        for row in case.tables["soil_layers"]:
            yield sluice.found(State.JUDGEMENT, row_text(row, keys), case.name)
    # Only an analysis that ran shows that it had all the soil constants that it needs.
    for culvert in sluice.subjects(sluice.project.culvert):
        yield from culvert.solved(LEVEL2, "DE_min", lambda _: iter(()))


def liquefaction(sluice: Sluice) -> Iterator[Finding]:
    yield from _unjudged_ground(sluice)
    yield from sluice.doubts(_GROUND)
    yield from _natural_ground(sluice)
    if case := sluice.condition(_LIQUEFACTION):
        keys = "design_motion", "finding", "khg", "FL_min", "liquefied_m", "PL"
        for row in case.tables["liquefaction"]:
            yield sluice.found(State.JUDGEMENT, row_text(row, keys), case.name)
        for row in case.tables["without_fl"]:
            yield sluice.found(State.JUDGEMENT, worded("without_fl", **row), case.name)


def cyclic_strength(sluice: Sluice) -> Iterator[Finding]:
    yield from _unjudged_ground(sluice)
    for each in sluice.subjects(sluice.project.culvert):
        if each.given.ground and each.given.ground.fill_rl:
            yield each.found(State.JUDGEMENT, worded("rl_fill", rl=each.given.ground.fill_rl))
    if (case := sluice.condition(_LIQUEFACTION)) is None:
        return
    by_layer: dict[tuple[str, str], list[float]] = {}
    for row in case.tables["cyclic_strength"]:
        source = "rl_laboratory" if _has_laboratory_rl(case, row["point_x_m"]) else "rl_formula"
        by_layer.setdefault((str(row["soil_name"]), source), []).append(float(str(row["RL"])))
    for (layer, source), ratios in by_layer.items():
        extremes = dict.fromkeys(map(shown, (min(ratios), max(ratios))))
        text = labelled(layer, worded(source, rl=joined(extremes, " to ", "～")))
        yield sluice.found(State.JUDGEMENT, text, case.name)
    if not by_layer and not case.values["not_judged_m"]:
        yield sluice.found(State.NOT_APPLICABLE, worded("rl_not_needed"), case.name)


def _has_laboratory_rl(case: Case, depth: object) -> bool:
    layers = case.tables["soil_layers"]
    below = (row for row in layers if float(str(row["layer_bottom_m"])) >= float(str(depth)))
    return next(below, layers[-1]).get("laboratory_RL") is not None


def _natural_ground(sluice: Sluice) -> Iterator[Finding]:
    if (case := sluice.condition(_LIQUEFACTION)) and "natural_ground_m" in case.values:
        yield sluice.found(State.JUDGEMENT, worded("natural_ground", **case.values), case.name)


def _unjudged_ground(sluice: Sluice) -> Iterator[Finding]:
    if (case := sluice.condition(_LIQUEFACTION)) is None:
        yield _needs(sluice, "site.layer / site.borehole")
    elif case.values["not_judged_m"]:
        yield sluice.found(State.MISSING, lacking(case.notes[0]), case.name)


def _needs(sluice: Sluice, key: str) -> Finding:
    return sluice.found(State.MISSING, lacking(say("cause.missing_input", key=key)), "site")


def _concrete(sluice: Sluice) -> list[Subject[ConcreteStructure]]:
    return sluice.subjects([*sluice.project.pier, *sluice.project.culvert])
