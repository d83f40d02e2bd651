"""The site as the report's design conditions show it."""

from collections.abc import Iterable

from suimon._messages import say
from suimon.codes.river._coefficients import regional_factor
from suimon.codes.road_bridge import _ground_type as formulas
from suimon.codes.road_bridge import _soil_clauses as clauses
from suimon.results._check import incomplete
from suimon.results._results import Case, Cell, StructureResult
from suimon.results._working import Working
from suimon.site._ground import Ground, Stratum
from suimon.site._liquefaction_cases import liquefaction_cases
from suimon.site._log_tables import period_finding, possible_types
from suimon.site._profile import SoilProfile
from suimon.site._resolved import ResolvedSite


def site_conditions(site: ResolvedSite, structures: Iterable[StructureResult] = ()) -> list[Case]:
    """Their names start with `site`. It liquefies too where a structure's ground analysis does."""
    edition = site.edition
    values: dict[str, float | str] = {
        "edition": edition,
        "region": site.region,
        "ground_type": site.ground_type,
        "cz": regional_factor("L1", site.region, edition),
        "c1z": regional_factor("L2-1", site.region, edition),
        "c2z": regional_factor("L2-2", site.region, edition),
    }
    row: dict[str, Cell] = dict(values)
    zone = Case(name="site", title=say("case.site"), values=values, tables={"site": [row]})
    if site.log is None or site.profile is None or site.ground is None:
        return [zone]
    return [
        zone,
        _ground_case(site, site.profile, site.ground),
        *liquefaction_cases(site, site.log, site.profile, site.ground, list(structures)),
    ]


def _ground_case(site: ResolvedSite, profile: SoilProfile, ground: Ground) -> Case:
    title, finding = say("case.site_ground"), period_finding(profile, ground)
    notes, checks = [finding], []
    given = site.given.ground_type
    if given is None and len(ground.possible_types) > 1:
        cause = say("cause.ground_type_open", finding=finding, used=site.ground_type)
        checks.append(incomplete("ground_type", cause, clauses.BASE_LAYER))
        notes.remove(finding)
    elif given in ground.possible_types:
        notes.insert(1, say("site_note.type_given", given=given))
    elif given is not None:
        title = say("case.site_ground_differs", given=given, types=possible_types(ground))
    working = Working()
    working.given({"Σ(Hi/Vsi)": ground.period / 4})
    symbol = "TG" if ground.is_complete else "TG,min"
    working.step(symbol, "4 × {Σ(Hi/Vsi)}", ground.period, "s", clauses.GROUND_PERIOD)
    values: dict[str, float | str] = {
        "TG_s" if ground.is_complete else "TG_at_least_s": ground.period,
        "ground_type_of_log": possible_types(ground).en,
    }
    if ground.base_depth is not None:
        values["base_depth_m"] = ground.base_depth
    return Case(
        name="site/ground",
        title=title,
        values=values,
        checks=checks,
        working=working.steps,
        tables={"strata": [_stratum_row(stratum) for stratum in ground.strata]},
        clauses=[clauses.BASE_LAYER, clauses.LOG_READING, clauses.ASSUMED_SOIL],
        notes=[*notes, say("site_note.velocity_rules")],
    )


def _stratum_row(stratum: Stratum) -> dict[str, Cell]:
    layer = stratum.layer
    factor = formulas.velocity_factor(layer.cohesive)
    formula = "N < 1" if (stratum.n or 0) < 1 else f"{factor:g} N^(1/3)"
    return {
        "soil_name": layer.name,
        "layer_bottom_m": stratum.bottom,
        "stratum_H_m": stratum.thickness,
        "mean_n": stratum.n,
        "velocity_source": say(f"velocity.{stratum.source}", formula=formula),
        "Vs_m_s": stratum.vs,
        "travel_time_s": None if stratum.vs is None else stratum.thickness / stratum.vs,
    }
