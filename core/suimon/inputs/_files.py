"""The files that a project names."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from suimon._errors import InputError
from suimon.inputs._schema import KeyProblem
from suimon.inputs._text import read_bytes

_Content = TypeVar("_Content")


class Files:
    """Reads paths relative to the project file, and remembers each one's SHA-256."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.hashes: dict[str, str] = {}

    def read(self, key: str, path: Path, parse: Callable[[bytes, str], _Content]) -> _Content:
        """`parse` gets the bytes and the file's name. Its InputError is blamed on `key`."""
        # A project written on Windows should open anywhere.
        relative = path.as_posix().replace("\\", "/")
        try:
            data = read_bytes(self._folder / relative)
            self.hashes[relative] = hashlib.sha256(data).hexdigest()
            return parse(data, str(self._folder / relative))
        except InputError as error:
            raise KeyProblem(key, str(error)) from error
