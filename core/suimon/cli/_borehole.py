"""`suimon borehole`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from suimon.cli._common import Lang, emit, reported_errors, tell

if TYPE_CHECKING:
    from suimon._messages import Language
    from suimon.site._log import BoreholeLog
    from suimon.site._profile import SoilProfile


def borehole(
    file: Annotated[
        Path, typer.Argument(help="ボーリング交換用データ XML, or a layer table in CSV or Excel.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in UTF-8.")] = False,
    sheet: Annotated[str | None, typer.Option(help="Of a workbook that has several.")] = None,
    lang: Annotated[Lang, typer.Option(help="Of the tables.")] = Lang.en,
) -> None:
    """Show a borehole log: its layers, N values, water level and ground type."""
    from suimon.inputs._text import read_bytes
    from suimon.site._assumptions import profile_of
    from suimon.site._reading import read_log

    with reported_errors():
        log = read_log(read_bytes(file), str(file), sheet)
        profile = profile_of(log)
        for warning in log.warnings:
            tell(warning[lang.value])
        if as_json:
            emit(json.dumps(_as_data(log, profile), ensure_ascii=False, indent=1) + "\n", None)
        else:
            _show(log, profile, lang.value)


def _as_data(log: "BoreholeLog", profile: "SoilProfile") -> dict[str, Any]:
    """What the file says. Nothing assumed is here, but for a class that follows from a name."""
    from suimon._units import MM

    return {
        "name": log.name,
        "version": log.version,
        "elevation_m": log.elevation,
        "water_level_m": log.water_depth,
        "water_readings": [{"depth_m": r.depth, "date": r.date or None} for r in log.water],
        "layers": [
            {
                "top_m": layer.top,
                **given.model_dump(exclude_none=True),
                "soil": layer.soil,
                "soil_assumed": "soil" in layer.assumed,
            }
            for given, layer in zip(log.layers, profile.layers, strict=True)
        ],
        "spt": [
            {
                "depth_m": test.depth,
                "blows": test.blows,
                "penetration_mm": round(test.penetration / MM, 6),
                "n": test.n,
            }
            for test in log.tests
        ],
        "ps_logging": [
            {"top_m": r.top, "bottom_m": r.bottom, "vs_m_s": r.vs} for r in log.velocities
        ],
        "warnings": [warning.en for warning in log.warnings],
    }


def _show(log: "BoreholeLog", profile: "SoilProfile", language: "Language") -> None:
    from suimon._messages import say
    from suimon._units import MM
    from suimon.cli._console import console, table
    from suimon.site._ground import classify
    from suimon.site._log_tables import ground_finding, logged_water, unrecognised_names

    columns = "layer_bottom_m", "soil_name", "soil_class"
    columns_of_tests = "spt_depth_m", "spt_blows", "spt_penetration_mm", "spt_n"
    headings = (say(f"column.{key}")[language] for key in (*columns, *columns_of_tests))
    rows = table(*headings, numeric=range(3, 7))
    for layer in profile.layers:
        soil = say(f"soil.{layer.soil}")[language] + ("*" if "soil" in layer.assumed else "")
        tests = [
            (f"{t.depth:.2f}", str(t.blows), f"{t.penetration / MM:.0f}", f"{t.n:.1f}")
            for t in layer.tests
        ]
        untested = "", "", "", "–" if layer.n is None else f"{layer.n:.1f}"
        for k, cells in enumerate(tests or [untested]):
            rows.add_row(
                *(("", "", "") if k else (f"{layer.bottom:.2f}", layer.name, soil)), *cells
            )
    out = console()
    if heading := "  ".join(filter(None, (log.name, log.version and f"DTD {log.version}"))):
        out.print(heading, style="bold")
    out.print(rows)
    notes = [logged_water(log), ground_finding(profile, classify(profile))]
    if any("soil" in layer.assumed for layer in profile.layers):
        notes.insert(0, say("site_note.class_from_name"))
    for note in [*notes, *unrecognised_names(profile)]:
        out.print(note[language], soft_wrap=True)
