"""The one place where a user's file becomes text."""

import codecs
import difflib
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from suimon._errors import InputError

MAX_FILE_BYTES = 100 * 2**20
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_BEFORE_A_POWER = re.compile(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻])")


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(str(path), [("", "this is a folder, not a file")])
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        message = f"cannot be read: {getattr(error, 'strerror', error)}"
        # In double quotes, the \t of data\test.csv is a tab.
        if re.search(r"[\0-\x1f]", str(path)):
            message += " (write a path with / or in 'single quotes')"
        raise InputError(printable(str(path)), [("", message)]) from error
    require_size(data, str(path), MAX_FILE_BYTES)
    return data


def require_size(data: bytes, file: str, most: int) -> None:
    if len(data) > most:
        raise InputError(file, [("", f"larger than {most // 2**20} MB")])


def half_width(text: str) -> str:
    """NFKC, but for a power: 10³ must not become 103."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", _BEFORE_A_POWER.sub("^", text)).replace("−", "-")


def nearest(word: str, choices: Iterable[str]) -> str:
    """The choice that was likeliest meant, whatever the case and width that `word` was typed in."""
    plain = {half_width(choice).lower(): choice for choice in choices}
    return plain[difflib.get_close_matches(half_width(word[:200]).lower(), plain, 1, cutoff=0)[0]]


def printable(text: str) -> str:
    """Without what a terminal would obey or XML cannot hold. Tabs and line feeds stay."""
    return _CONTROLS.sub(" ", text)


def decode(data: bytes, file: str) -> str:
    """UTF-8, UTF-16 or Shift_JIS as text whose lines end in a line feed."""
    readable = ""
    for encoding in _candidate_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            readable = max(
                readable, error.object[: error.start].decode(encoding, "ignore"), key=len
            )
            continue
        if "\0" not in text:
            # Old DOS programs end a file with Ctrl-Z.
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a").lstrip("\ufeff")
        readable = max(readable, text.partition("\0")[0], key=len)
    line = readable.count("\n") + 1
    message = f"not text in UTF-8, UTF-16 or Shift_JIS from line {line} on; save it as UTF-8"
    raise InputError(file, [("", message)])


def _candidate_encodings(data: bytes) -> tuple[str, ...]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    start = data[:400]
    if start.count(0) > 1:
        return ("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be",)
    # Japanese in Shift_JIS is practically never valid UTF-8, so this order does not guess.
    return "utf-8-sig", "cp932"


def display_width(text: str) -> int:
    """In half-width characters."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
