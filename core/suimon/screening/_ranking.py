"""From an inventory, or the `[[basin]]` tables of a project file, to a ranking."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from os import PathLike
from pathlib import Path

from suimon._errors import InputError
from suimon.codes.waterworks._scores import ranks
from suimon.inputs._text import read_bytes
from suimon.screening._entry import Entry
from suimon.screening._inventory import Account, read_inventory
from suimon.screening._tables import Tables
from suimon.structures.basin._model.assessment import Assessment


@dataclass(frozen=True)
class Ranking:
    entries: list[Entry]
    """The ranked ones from the most urgent, then the unranked, the excluded and the bad rows."""
    files: dict[Path, str]
    """The SHA-256 of each file that was read, the inventory first."""
    created: str
    _account: Account = field(repr=False)


def screen(
    path: str | PathLike[str],
    *,
    tables: Iterable[str | PathLike[str]] = (),
    sheets: Sequence[str] = (),
) -> Ranking:
    """Rank a CSV or Excel inventory, or a project file's basins.

    A bad row becomes an entry with `problems`; a file that cannot be used raises InputError.
    `tables` are score tables of your own. `sheets` is needed when several hold a list.
    """
    path, table_paths = Path(path), list(dict.fromkeys(map(Path, tables)))
    data = read_bytes(path)
    files = {path.absolute(): hashlib.sha256(data).hexdigest()}
    account = Account()
    if path.suffix.lower() in (".toml", ".json"):
        if table_paths or sheets:
            message = "--table and --sheet are for inventories; a [[basin]] has score_table_file"
            raise InputError(str(path), [("", message)])
        entries = _project_entries(path, files)
    else:
        loaded = Tables(table_paths)
        entries, account = read_inventory(data, str(path), loaded, sheets)
        files |= {p.absolute(): t._sha256 for p, t in zip(table_paths, loaded.own, strict=True)}
    created = datetime.now().astimezone().isoformat(timespec="seconds")
    return Ranking(_ranked(entries), files, created, account)


def _project_entries(path: Path, files: dict[Path, str]) -> list[Entry]:
    from suimon._loading import load, resolve

    resolved = resolve(load(path))
    files |= {path.absolute().parent / name: digest for name, digest in resolved.files.items()}
    entries = [
        Entry(name, _assessment=found)
        for name, found in resolved.attachments.items()
        if isinstance(found, Assessment)
    ]
    if not entries:
        raise InputError(str(path), [("basin", "is required: there is nothing to rank")])
    return entries


def _ranked(entries: list[Entry]) -> list[Entry]:
    priorities = {
        k: entry._assessment.priority
        for k, entry in enumerate(entries)
        if entry._assessment and entry._assessment.priority is not None
    }
    rank_of = dict(zip(priorities, ranks(list(priorities.values())), strict=True))

    def order(entry: Entry) -> tuple[int, float]:
        if entry.rank is not None:
            return 0, entry.rank
        if entry._assessment is None:
            return 3, 0
        score = entry._assessment.ten_point
        return (2, 0) if score is None else (1, -score)

    return sorted((replace(e, rank=rank_of.get(k)) for k, e in enumerate(entries)), key=order)
