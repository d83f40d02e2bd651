"""The user's cache of slow results. Whatever is wrong with it, the result is computed again."""

import hashlib
import os
import re
import uuid
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from suimon._program import build

VARIABLE = "SUIMON_CACHE"
_MOST_BYTES = 64 * 2**20
# The folder may be one that the user keeps other things in. The longer name is a half-written one.
_OURS = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{32})?\.suimon")
_DIGEST_BYTES = 32

_build = cache(build)


def cache_folder() -> Path | None:
    """None if the cache is turned off, or if the user has no home."""
    given = os.environ.get(VARIABLE, "").strip()
    if given.lower() in ("off", "0", "no", "false", "none"):
        return None
    try:
        folder = Path(given) if given else user_cache_path("suimon", appauthor=False)
        return folder.expanduser().absolute()
    except (OSError, RuntimeError):
        return None


def remembered(inputs: Iterable[bytes], compute: Callable[[], bytes]) -> bytes:
    """What `compute` returns, which may depend on nothing but `inputs` and the build."""
    if (folder := cache_folder()) is None:
        return compute()
    key = _digest(repr(_build()).encode(), *inputs)
    path = folder / f"{key.hex()}.suimon"
    if (content := _read(path, key)) is None:
        content = compute()
        with suppress(OSError):
            _write(path, _digest(key, content) + content)
            _drop_least_used(folder)
    return content


def _digest(*parts: bytes) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()


def _read(path: Path, key: bytes) -> bytes | None:
    """The digest covers the key, so that a sound entry under another's name is refused too."""
    try:
        if not path.is_file() or path.stat().st_size > _MOST_BYTES:
            return None
        data = path.read_bytes()
    except OSError:
        return None
    digest, content = data[:_DIGEST_BYTES], data[_DIGEST_BYTES:]
    if digest != _digest(key, content):
        return None
    with suppress(OSError):
        os.utime(path)
    return content


def _write(path: Path, data: bytes) -> None:
    """Under another name first, since other processes may be reading or writing the same entry."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid.uuid4().hex}.suimon")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _drop_least_used(folder: Path) -> None:
    entries = []
    for path in folder.iterdir():
        if _OURS.fullmatch(path.name):
            with suppress(OSError):
                entries.append((path.stat(), path))
    total = 0
    for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime_ns):
        total += status.st_size
        if total > _MOST_BYTES:
            with suppress(OSError):
                path.unlink()
