"""Plain columns of numbers in text, CSV or Excel."""

import re
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._errors import InputError
from suimon.inputs._numbers import comma_hint, to_number
from suimon.inputs._table import Row
from suimon.motions._record import Record
from suimon.motions.formats._numbers import header_number
from suimon.motions.formats._units import UNITS, Unit, units_in

_TIME = re.compile(r"#?\s*(time|t|sec|seconds?|s|時刻|時間|経過時間|秒)(?![a-z])", re.I)
_COUNTER = re.compile(r"#?\s*(no|n|i|index|step|番号|ステップ)?\W*$", re.I)
_NOT_ACCELERATION = re.compile(
    r"(?<![a-z])(vel|disp)|(?<!加)速度|変位|[(\[]\s*([cm]?m(/s(ec)?)?|kine)\s*[)\]]", re.I
)
_STATED_STEP = re.compile(
    r"(?:\bdt|Δt|時間刻み|時間間隔)\s*(?:\(s(?:ec)?\))?[\s=:]+(\d*\.\d+)(?!\s*m|[\dE])", re.I
)

_LONG_ENOUGH_TO_TELL = 20


@dataclass(frozen=True)
class Given:
    """What the user says of a file that may not say it itself."""

    unit: Unit | None = None
    step: float | None = None
    wrapped: bool = False
    sheet: str | None = None


def split_header(rows: list[Row], file: str) -> tuple[list[Row], list[Row]]:
    """The data begin at the first row of numbers; a comment after them is passed over."""
    first = next((k for k, row in enumerate(rows) if _starts_data(row)), len(rows))
    # Between the headings and the data, a row with a number in it is damaged data, not a title.
    if 2 <= first < len(rows) and _is_damaged(*rows[first - 2 : first + 1]):
        first -= 1
    body = [row for row in rows[first:] if not row.cells[0].startswith("#")]
    if len(body) < 2:
        raise InputError(file, [("", "it holds no acceleration record, or is truncated")])
    return rows[:first], body


def numeric_block(body: list[Row], width: int, file: str) -> Array:
    values = []
    for row in body:
        numbers = _numbers(row, file)
        if len(numbers) != width:
            cut = "; the file is truncated" if row is body[-1] and len(numbers) < width else ""
            raise InputError(file, [(row.place, f"has {len(numbers)} of {width} numbers{cut}")])
        values.append(numbers)
    return np.array(values)


def read_columns(rows: list[Row], file: str, given: Given) -> list[Record]:
    header, body = split_header(_without_remarks(_without_blank_columns(rows)), file)
    titles = "\n".join(" ".join(row.cells) for row in header)
    stated = _STATED_STEP.search(titles)
    step = header_number(stated[1]) or None if stated else None
    if given.wrapped:
        columns = {"1": np.array([value for row in body for value in _numbers(row, file)])}
        headings = {"1": ""}
    else:
        block = numeric_block(body, len(body[0].cells), file)
        labels = _headings(header, block.shape[1])
        columns, headings = {}, {}
        for k, (label, column) in enumerate(zip(labels, block.T, strict=True)):
            leading = not columns and k < len(labels) - 1
            if leading and _is_counter(label, column):
                continue
            if (_TIME.match(label) and not units_in(label)) or (leading and _mostly_rises(column)):
                step = _even_step(column, label, body, k, file)
            elif not _NOT_ACCELERATION.search(label):
                name = re.sub(r"[(\[].*|^#", "", label).strip() or str(len(columns) + 1)
                name += f" {k + 1}" if name in columns else ""
                columns[name], headings[name] = column, label
    if not columns:
        raise InputError(file, [("", "no column holds acceleration")])
    for column in columns.values():
        _require_only_acceleration(column, body, file, given.wrapped)
    step = agreed_step(step, given.step, file)
    cells = [cell for row in header for cell in row.cells]
    return [
        Record(name, step, column * UNITS[_unit(headings[name], cells, given.unit, file)])
        for name, column in columns.items()
    ]


def _require_only_acceleration(column: Array, body: list[Row], file: str, wrapped: bool) -> None:
    """A count or a time among the samples would pass for a plausible acceleration."""
    if len(column) < _LONG_ENOUGH_TO_TELL:
        return
    if len(column) - 3 <= column[0] <= len(column) and column[0] > np.abs(column[3:]).max():
        message = "this looks like the number of points; remove it, or start the line with #"
        raise InputError(file, [(body[0].place, message)])
    if _mostly_rises(column[::2] if wrapped else column):
        raise InputError(
            file, [("", "times stand among the accelerations; keep one pair to a line")]
        )


def agreed_step(stated: float | None, given: float | None, file: str) -> float:
    if stated and given and abs(stated - given) > 1e-3 * stated:
        message = f"its step is {stated:g} s, not the {given:g} s given; to change it, resample"
        raise InputError(file, [("", message)])
    if (step := stated or given) is None:
        raise InputError(file, [("", "it states no time step; give `dt_s` (--dt)")])
    return step


def _unit(heading: str, header_cells: list[str], given: Unit | None, file: str) -> Unit:
    stated = units_in(heading)
    # A heading with a unit of its own, even one that we do not know, takes none from elsewhere.
    if not stated and not re.search(r"[(\[]", heading):
        stated = {unit for cell in header_cells for unit in units_in(cell)}
    if given is not None and (given in stated or not stated):
        return given
    if given is not None:
        raise InputError(file, [("", f"its unit is {' or '.join(sorted(stated))}, not {given}")])
    if len(stated) != 1:
        raise InputError(
            file, [("", f"it states no one unit; give `unit` (--unit): {', '.join(UNITS)}")]
        )
    return stated.pop()


def _starts_data(row: Row) -> bool:
    """A damaged first row is still data, and must be reported rather than taken for a title."""
    return to_number(row.cells[0]) is not None and all(
        to_number(cell) is not None or cell.lower() in ("", "nan", "inf", "#n/a")
        for cell in row.cells
    )


def _is_damaged(headings: Row, row: Row, data: Row) -> bool:
    numeric = [any(to_number(cell) is not None for cell in each.cells) for each in (headings, row)]
    alike = len(headings.cells) == len(row.cells) == len(data.cells)
    return alike and numeric == [False, True] and not _STATED_STEP.search(" ".join(row.cells))


def _without_remarks(rows: list[Row]) -> list[Row]:
    """Drop columns of text beside the numbers, such as a remarks column."""
    lower = rows[len(rows) // 2 :]
    width = max((len(row.cells) for row in lower), default=0)
    numeric = {
        k for row in lower for k, cell in enumerate(row.cells) if to_number(cell) is not None
    }
    if len(lower) < 3 or len(numeric) in (0, width):
        return rows
    return [
        Row(row.number, [row.cells[k] for k in sorted(numeric)])
        if len(row.cells) > max(numeric) and (len(row.cells) == width or _starts_data(row))
        else row
        for row in rows
    ]


def _numbers(row: Row, file: str) -> list[float]:
    numbers = [to_number(cell) for cell in row.cells]
    if None in numbers:
        cell = row.cells[numbers.index(None)]
        raise InputError(file, [(row.place, f"{cell!r:.40} is not a number{comma_hint(cell)}")])
    return [number for number in numbers if number is not None]


def _without_blank_columns(rows: list[Row]) -> list[Row]:
    """A spreadsheet's table often starts in column B or C."""
    indent = min((next(k for k, c in enumerate(row.cells) if c) for row in rows[-3:]), default=0)
    return [row if any(row.cells[:indent]) else Row(row.number, row.cells[indent:]) for row in rows]


def _headings(header: list[Row], width: int) -> list[str]:
    """From the last one or two rows, where they fit the columns: names, and perhaps units."""
    fitting: list[list[str]] = []
    # A row of units that has only dashes for the accelerations names nothing.
    header = [row for row in header if "-" not in row.cells or set(row.cells) - {"-", "s", "sec"}]
    for row in reversed(header[-2:]):
        cells = row.cells
        if len(cells) > width:
            # Split at spaces, `time (s)` has become two cells.
            cells = re.sub(r"\s+(?=[(\[])", "", " ".join(cells).lstrip("# ")).split()
        if len(cells) != width:
            break
        fitting.insert(0, cells)
        if not any(
            units_in(cell) and not re.sub(r"[(\[].*|\bg(al)?\b|.*/.*", "", cell) for cell in cells
        ):
            break
    if len(fitting) == 2:
        return [f"{name} ({unit.strip('()[]')})" for name, unit in zip(*fitting, strict=True)]
    return fitting[0] if fitting else [""] * width


def _is_counter(label: str, column: Array) -> bool:
    return bool(_COUNTER.match(label)) and bool((np.diff(column) == 1).all())


def _mostly_rises(column: Array) -> bool:
    """Times with a fault in them are still times; no acceleration rises nearly throughout."""
    return bool((np.diff(column) > 0).mean() > 0.9)


def _even_step(times: Array, label: str, body: list[Row], k: int, file: str) -> float:
    index = np.arange(len(times))
    step, start = np.polyfit(index, times, 1)
    # Printed times are rounded, as with 256 Hz to three decimals.
    printed = 10.0 ** -max(
        len(row.cells[k].lower().partition("e")[0].partition(".")[2]) for row in body
    )
    allowed = max(0.01 * step, 0.6 * printed if printed < step / 3 else 0.0)
    if step <= 0 or np.abs(times - start - step * index).max() > allowed:
        steps = np.diff(times)
        usual = float(np.median(steps))
        at = int(np.abs(steps - usual).argmax())
        message = f"the time step is uneven: {steps[at]:.6g} here, and {usual:.6g} elsewhere"
        raise InputError(file, [(body[at + 1].place, message)])
    in_milliseconds = re.search(r"(?<![a-z])(ms|msec|ミリ秒)(?![a-z])", label, re.I)
    return float(f"{step:.7g}") * (1e-3 if in_milliseconds else 1)
