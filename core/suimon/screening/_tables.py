"""The score tables of a run, and which of them a kind of structure takes."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from suimon._errors import InputError
from suimon.inputs._table import heading_key
from suimon.inputs._text import half_width, read_bytes
from suimon.screening._columns import MATERIAL_SIGNS, OTHER_KINDS, InventoryColumn
from suimon.structures.basin._input.score_table import ScoreTable, basin_table, read_table

_REMARK = re.compile(r"\([^()]*\)$")
_LETTER = re.compile(r"(?<![A-Za-z])[A-Za-z]$")


class Tables:
    def __init__(self, paths: Iterable[Path]) -> None:
        self.own: list[ScoreTable] = []
        users: dict[str, ScoreTable] = {}
        for path in paths:
            table = read_table(read_bytes(path), str(path))
            for kind in table.applies_to:
                if (first := users.setdefault(_kind_key(kind), table)) is not table:
                    message = f"{first._file} applies to {kind} too"
                    raise InputError(str(path), [("applies_to", message)])
            self.own.append(table)
        self._by_kind: dict[str, ScoreTable | str] = {
            **{_kind_key(kind): why for why, kinds in OTHER_KINDS.items() for kind in kinds},
            **{_kind_key(kind): basin_table() for kind in basin_table().applies_to},
            **users,
        }
        self.for_kind = cache(self._for_kind)

    def own_columns(self) -> list[InventoryColumn]:
        titles: dict[str, list[str]] = {}
        for table in self.own:
            for key, factor in table.own_factors.items():
                titles.setdefault(key, []).extend(factor.title)
        return [
            InventoryColumn(f"facts.{key}", names[:2], "own", also=[key, *names])
            for key, names in titles.items()
        ]

    def _for_kind(self, text: str) -> ScoreTable | str | None:
        """By its longest known ending. A text says why it has no table; None, that it is new."""
        key = _kind_key(text)
        endings = (key[start:] for start in range(len(key)))
        if (kind := next((end for end in endings if end in self._by_kind), None)) is None:
            return None
        # 配水池(高架) is a 高架配水池.
        remark = heading_key("".join(_REMARK.findall(half_width(text))))
        return self._by_kind.get(remark + kind, self._by_kind[kind])


def material_named_in(text: str) -> str | None:
    """What a type or a name such as SUS配水池 says that the structure is made of."""
    return next((key for key, sign in MATERIAL_SIGNS.items() if re.search(sign, text)), None)


def _kind_key(text: str) -> str:
    """Without a remark at its end, or what tells one of a kind from the next."""
    bare = _LETTER.sub("", _REMARK.sub("", half_width(text)).rstrip())
    return re.sub(r"((no|第)?\d+(号[池基]?|系)?|[東西南北]側?)$", "", heading_key(bare))
