"""Japanese for the property editor. Documents keep the English names, whoever saved them."""

from __future__ import annotations

import re
import struct

from freecad.suimon._gui._qt import QtCore
from freecad.suimon._kinds import KINDS
from freecad.suimon._objects import fields_of
from freecad.suimon._words import language

_CONTEXT = b"App::Property"
_MAGIC = bytes.fromhex("3cb86418caef9c95cd211cbf60a1bddd")
_translator = QtCore.QTranslator()
_file = QtCore.QTemporaryFile()


def translate_properties() -> None:
    QtCore.QCoreApplication.removeTranslator(_translator)
    if language() == "ja":
        if _translator.isEmpty() and _file.open():
            _file.write(_compiled(_catalogue()))
            _file.close()
            _translator.load(_file.fileName())
        QtCore.QCoreApplication.installTranslator(_translator)


def _catalogue() -> dict[str, str]:
    words = {}
    for kind in KINDS.values():
        for field in fields_of(kind).values():
            # The editor looks a name up with a space before each capital.
            spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", field.name)
            words.update({field.name: field.ja, spaced: field.ja})
            words.update([field.group, field.tooltip])
    return words


def _compiled(words: dict[str, str]) -> bytes:
    """Qt's .qm format, written here so that the Japanese stays beside the English in `_kinds`."""

    def tagged(tag: int, data: bytes) -> bytes:
        return struct.pack(">BI", tag, len(data)) + data

    index, messages = [], b""
    for source, target in words.items():
        index.append((_elf_hash(source.encode()), len(messages)))
        messages += tagged(3, target.encode("utf-16-be")) + tagged(6, source.encode())
        messages += tagged(7, _CONTEXT) + b"\x01"
    hashes = b"".join(struct.pack(">II", *entry) for entry in sorted(index))
    return _MAGIC + tagged(0x42, hashes) + tagged(0x69, messages)


def _elf_hash(data: bytes) -> int:
    value = 0
    for byte in data:
        value = ((value << 4) + byte) & 0xFFFFFFFF
        high = value & 0xF0000000
        value = (value ^ high >> 24) & ~high
    return value or 1
