"""The one place where a user's file becomes text."""

import codecs
from pathlib import Path

from suimon._errors import InputError

MAX_FILE_BYTES = 100 * 2**20


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(str(path), [("", "this is a folder, not a file")])
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(str(path), [("", f"cannot be read: {error.strerror}")]) from error
    if len(data) > MAX_FILE_BYTES:
        raise InputError(str(path), [("", f"larger than {MAX_FILE_BYTES // 2**20} MB")])
    return data


def decode(data: bytes, file: str) -> str:
    """UTF-8, UTF-16 or Shift_JIS as text whose lines end in a line feed."""
    for encoding in _candidate_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # Old DOS programs end a file with Ctrl-Z.
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise InputError(file, [("", "not text in UTF-8, UTF-16 or Shift_JIS")])


def _candidate_encodings(data: bytes) -> tuple[str, ...]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    start = data[:400]
    if b"\0" in start:
        return ("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be",)
    # Japanese in Shift_JIS is practically never valid UTF-8, so this order does not guess.
    return "utf-8-sig", "cp932"
