"""A motion as the report's design conditions show it."""

from suimon._messages import say
from suimon._units import GAL
from suimon.motions._input import Motion
from suimon.motions._record import Record
from suimon.results._results import Case, Cell


def motion_summary(name: str, motion: Motion, record: Record) -> Case:
    values: dict[str, float | str] = {
        "file": motion.file.name,
        "component": record.name,
        "start_s": motion.window_s[0] if motion.window_s else 0.0,
        "duration_s": record.duration,
        "dt_s": record.step,
        "scale": motion.scale,
        "pga_gal": record.peak / GAL,
    }
    row: dict[str, Cell] = dict(values)
    title = say("case.motion", name=name)
    return Case(name=f"motion/{name}", title=title, values=values, tables={"motion": [row]})
