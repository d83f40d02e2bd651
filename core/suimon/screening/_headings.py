"""Finding an inventory's headings, under its titles and over up to three rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from suimon._errors import InputError
from suimon.inputs._numbers import to_number
from suimon.inputs._sheets import Sheet, column_letters
from suimon.inputs._table import Row, heading_key
from suimon.inputs._text import half_width
from suimon.screening._columns import COLUMNS, SCALES, InventoryColumn

_TITLE_ROWS, _HEADING_ROWS, _WIDEST, _FEWEST_COLUMNS = 50, 3, 500, 3
_UNITS = r"mm|cm|m|m2|千?m3|%|m3/(?:日|時|d|day|h)|万m3|[km]?l|gal|ft|件|人"
_UNIT = re.compile(rf"[(\[]\s*({_UNITS})\s*[)\]]|(?:^|[_\s])({_UNITS})$", re.IGNORECASE)
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|※.*", re.DOTALL)
# Under 伸縮目地 (耐震用止水板), なし says that the waterstops are lacking, not the joints.
_ANOTHER_MATTER = re.compile(
    r"止水板(?!.*なし)|対策(?!.*なし)|補強|改修|更新|最大|waterstop|retrofit|\bmax", re.IGNORECASE
)


@dataclass(frozen=True)
class Heading:
    column: InventoryColumn
    index: int
    text: str
    unit: str
    is_weak: bool
    """It may well mean something else."""

    @property
    def letters(self) -> str:
        return column_letters(self.index)


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    headings: dict[str, Heading]
    """By the key of their column."""
    heading_rows: list[Row]
    body: list[Row]
    unread: list[str]
    """The headings that mean nothing to us, with their letters."""


def find_layout(sheet: Sheet, own: Sequence[InventoryColumn], file: str) -> Layout | None:
    """`own` are the columns of users' score tables, which may share a heading with ours."""
    ours, theirs = _Vocabulary(COLUMNS.values()), _Vocabulary(own)
    best: tuple[tuple[int, int], int, int] | None = None
    for start in range(min(len(sheet.rows), _TITLE_ROWS)):
        if best and start >= best[2]:
            break  # A second table further down must not hide the first.
        for end in range(start + 1, min(start + _HEADING_ROWS, len(sheet.rows)) + 1):
            rows = sheet.rows[start:end]
            found = ours.claims(rows) | theirs.claims(rows)
            if len(found) < _FEWEST_COLUMNS or "name" not in found:
                continue
            if not all(ours.may_head(row, found["name"][0].index) for row in rows[1:]):
                continue
            stated_units = sum(bool(claims[0].unit) for claims in found.values())
            merit = len(found) + stated_units, start - end
            if best is None or merit > best[0]:
                best = merit, start, end
    if best is None:
        return None
    rows = sheet.rows[best[1] : best[2]]
    body, headings = sheet.rows[best[2] :], {}
    for key, (first, *others) in (ours.claims(rows) | theirs.claims(rows)).items():
        if first.is_weak and first.column.kind == "points" and not _has_points(first, body):
            continue  # A register's own 給水件数 or その他.
        if others := [other for other in others if not _are_alike(first, other, body)]:
            place = ", ".join(filter(None, (sheet.name, f"row {rows[-1].number}")))
            both = f"{first.letters} ({first.text}) and {others[0].letters} ({others[0].text})"
            message = f"columns {both} both mean `{key}`; rename the one that is not to be read"
            raise InputError(file, [(place, message)])
        headings[key] = first
    read = {heading.index for heading in headings.values()}
    unread = [
        f"{column_letters(index)} {' '.join(parts)}"
        for index, parts, _ in _stacks(rows)
        if index not in read
    ]
    return Layout(sheet, headings, rows, body, unread)


def _has_points(heading: Heading, body: list[Row]) -> bool:
    return any(re.fullmatch(r"[1-4](\.0+)? ?点?", cell_of(row, heading.index)) for row in body)


def _are_alike(first: Heading, second: Heading, body: list[Row]) -> bool:
    """As the columns under cells that are merged sideways are."""
    pairs = ((cell_of(row, first.index), cell_of(row, second.index)) for row in body)
    return first.unit == second.unit and all(other in (one, "") for one, other in pairs)


def cell_of(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


class _Vocabulary:
    def __init__(self, columns: Iterable[InventoryColumn]) -> None:
        self._known: dict[str, list[tuple[int, InventoryColumn]]] = {}
        for column in columns:
            strong = {_keys(text)[0]: 0 for text in (column.key, *column.title, *column.also)}
            for key, weakness in (strong | {_keys(text)[0]: 1 for text in column.weak}).items():
                if key:
                    self._known.setdefault(key, []).append((weakness, column))

    def claims(self, rows: list[Row]) -> dict[str, list[Heading]]:
        """For each column, the headings with the best claim to it. A heading has one meaning."""
        claims = sorted(self._all_claims(rows), key=lambda claim: claim[:2])
        found: dict[str, list[Heading]] = {}
        weakness_of: dict[str, tuple[int, ...]] = {}
        taken: set[int] = set()
        for weakness, _, heading in claims:
            key = heading.column.key
            if heading.index in taken or weakness_of.setdefault(key, weakness) != weakness:
                continue
            if weakness[1] and heading.column.percent in found:
                continue  # Beside the share of connections, 給水件数 is their number.
            taken.add(heading.index)
            found.setdefault(key, []).append(heading)
        return found

    def may_head(self, row: Row, name_index: int) -> bool:
        """A structure's row must never be taken for the last line of the headings."""
        name = cell_of(row, name_index)
        if name and _keys(name)[0] not in self._known:
            return False
        return all(to_number(cell) is None for cell in row.cells[:_WIDEST])

    def _all_claims(self, rows: list[Row]) -> Iterator[tuple[tuple[int, ...], int, Heading]]:
        order = {key: number for number, key in enumerate(COLUMNS)}
        for index, parts, spanning in _stacks(rows):
            unit = next((unit for part in reversed(parts) if (unit := _keys(part)[2])), "")
            named = [part for part in parts if _keys(part)[0]]
            # The fullest reading first, and last a group's heading over something unknown.
            texts = [" ".join([*spanning, *named][k:]) for k in range(len(spanning) + len(named))]
            readings = [(0, text) for text in texts]
            if named and not _ANOTHER_MATTER.search(named[-1]):
                readings += [(2, part) for part in named[-2::-1]]
            for position, (doubt, text) in enumerate(readings):
                whole, plain, _ = _keys(text)
                for loose, key in enumerate(dict.fromkeys((whole, plain))):
                    for weakness, column in self._known.get(key, ()):
                        if unit == "%" and column.percent:
                            column = COLUMNS[column.percent]
                        if _can_be_in(column, unit):
                            heading = Heading(column, index, " ".join(parts), unit, bool(weakness))
                            rank = position * len(order) + order.get(column.key, 0)
                            # Capacity (m3) is a volume, so a bare Capacity beside it is not.
                            yield (doubt, weakness * (1 if unit else 2), loose), rank, heading


def _can_be_in(column: InventoryColumn, unit: str) -> bool:
    """A user's own column is not converted, so it must be in the unit that its key ends in."""
    if unit and column.kind == "own":
        return _keys(column.key)[2] in ("", unit)
    return not unit or unit in SCALES[column.unit]


@lru_cache(maxsize=4096)
def _keys(heading: str) -> tuple[str, str, str]:
    """Without its unit; without remarks and numbering as well; and the unit."""
    text = half_width(heading[:200]).strip()
    unit = next((found[1] or found[2] for found in _UNIT.finditer(text)), "")
    text = _UNIT.sub("", text)
    bare = text if _ANOTHER_MATTER.search(text) else _REMARK.sub("", text)
    plain = heading_key(bare).lstrip("0123456789")
    return heading_key(text), plain, unit.lower()


def _stacks(rows: list[Row]) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each column's headings from the top down, and the group's that a text file left blank."""
    group = ""
    for index in range(min(max(len(row.cells) for row in rows), _WIDEST)):
        cells = [" ".join(cell_of(row, index).split()) for row in rows]
        group = cells[0] or group
        if parts := list(dict.fromkeys(filter(None, cells))):
            yield index, parts, [group] if group and not cells[0] else []
