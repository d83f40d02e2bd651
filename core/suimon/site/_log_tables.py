"""A log and its profile as tables and notes, for the report and the command line."""

from typing import get_args

from suimon._messages import Text, say
from suimon.results._results import Table
from suimon.site._ground import Ground
from suimon.site._log import BoreholeLog
from suimon.site._profile import Assumable, SoilLayer, SoilProfile
from suimon.site._soil_names import read_name

_CONVINCING_BASE = 3.0


def joined(texts: list[Text]) -> Text:
    return Text(", ".join(text.en for text in texts), "、".join(text.ja for text in texts))


def _assumed(layer: SoilLayer) -> Text:
    return joined([say(f"assumed.{key}") for key in get_args(Assumable) if key in layer.assumed])


def layer_rows(profile: SoilProfile) -> Table:
    """Without the soil tests that no layer has."""
    rows: Table = [
        {
            "soil_name": layer.name,
            "layer_bottom_m": layer.bottom,
            "soil_class": say(f"soil.{layer.soil}"),
            "gamma_t_kN_m3": layer.unit_weight,
            "gamma_sat_kN_m3": layer.saturated_unit_weight,
            "FC_percent": layer.fc,
            "Ip": layer.ip,
            "D50_mm": layer.d50,
            "D10_mm": layer.d10,
            "laboratory_RL": layer.rl,
            "alluvial": say("soil.alluvial" if layer.alluvial else "soil.older"),
            "assumed": _assumed(layer),
        }
        for layer in profile.layers
    ]
    filled = [key for key in rows[0] if any(row[key] is not None for row in rows)]
    return [{key: row[key] for key in filled} for row in rows]


def unrecognised_names(profile: SoilProfile) -> list[Text]:
    names = dict.fromkeys(
        layer.name
        for layer in profile.layers
        if "soil" in layer.assumed and read_name(layer.name).soil is None
    )
    return [say("site_note.unknown_soil", names=", ".join(names))] if names else []


def logged_water(log: BoreholeLog) -> Text:
    if log.water_depth is None:
        return say("site_note.no_water")
    if len(log.water) == 1:
        return say("site_note.one_water", depth=log.water_depth)
    readings = ", ".join(f"{r.depth:g} m" + (f" ({r.date})" if r.date else "") for r in log.water)
    return say("site_note.several_waters", depth=log.water_depth, readings=readings)


def possible_types(ground: Ground) -> Text:
    return Text(" or ".join(ground.possible_types), "種または".join(ground.possible_types) + "種")


def ground_finding(profile: SoilProfile, ground: Ground) -> Text:
    """What the log says of the base layer, TG and the ground type."""
    fields = {"period": ground.period, "types": possible_types(ground)}
    if ground.base_depth is None:
        return say("site_note.no_base", bottom=profile.bottom, **fields)
    if not ground.is_complete:
        names = ", ".join(s.layer.name for s in ground.strata if s.vs is None)
        return say("site_note.no_velocity", names=names, **fields)
    proven = profile.bottom - ground.base_depth
    found = say("site_note.base", depth=ground.base_depth, proven=proven, **fields)
    last = profile.layers[-1]
    if proven < _CONVINCING_BASE and last.tests and last.soil != "rock":
        return say("site_note.thin_base", found=found)
    return found
