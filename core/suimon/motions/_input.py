"""The `[motion.NAME]` tables."""

from pathlib import Path
from typing import Annotated

from pydantic import Field

from suimon.inputs._files import Files
from suimon.inputs._schema import NUMERIC, UPPER, Input, KeyProblem, Number
from suimon.inputs._text import decode
from suimon.motions._jma import read_jma
from suimon.motions._record import Record


class Motion(Input):
    """A ground motion."""

    file: Path
    """A strong-motion record, relative to the project file."""
    component: Annotated[str, UPPER] | None = None
    """Such as NS or EW. Required when the file has several."""
    window_s: tuple[Number, Number] | None = None
    """The part to use, in seconds from the start of the record."""
    scale: Annotated[float, Field(ge=-1000, le=1000), NUMERIC] = 1.0
    """A factor on the accelerations."""


def prepare_motion(motion: Motion, files: Files) -> Record:
    found = files.read("file", motion.file, lambda data, file: read_jma(decode(data, file), file))
    records = {record.name.upper(): record for record in found}
    if motion.component not in records:
        raise KeyProblem("component", f"should be one of {', '.join(records)}")
    record = records[motion.component]
    start, end = motion.window_s or (0.0, record.duration)
    first, last = round(start / record.step), round(end / record.step)
    if not 0 <= first < last <= len(record.accelerations):
        raise KeyProblem("window_s", f"should rise and lie within 0 to {record.duration:g} s")
    used = Record(record.name, record.step, record.accelerations[first : last + 1] * motion.scale)
    if used.peak == 0:
        raise KeyProblem("scale" if motion.scale == 0 else "file", "leaves no motion at all")
    return used
