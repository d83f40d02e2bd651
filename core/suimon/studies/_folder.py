"""A study's output folder. Only the command that holds its lock writes there, never a worker."""

import hashlib
import json
import shutil
import sqlite3
import uuid
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from suimon._errors import InputError
from suimon.inputs._writing import move, name_to_keep

CSV, WORKBOOK, PAGE = "study.csv", "study.xlsx", "study.html"
_OWN = ".suimon-study"
_SEALS = "seals.json"


def case_folder(key: str) -> str:
    return f"cases/{key}"


class Folder:
    """Each file is sealed with a hash of its place and content, and trusted while that holds."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._scratch = path / _OWN / "scratch"

    def read(self, place: str, name: str) -> bytes | None:
        """The file `name` that `save` put in `place`, unless it is missing or has changed."""
        return _if_sealed(self.path / place / name, place, self.path / place / _SEALS)

    def save(self, place: str, files: Mapping[str, bytes]) -> None:
        """Replace the folder `place`, which is never seen half written."""
        staging = self._stage(place, files)
        self.discard(place)
        (self.path / place).parent.mkdir(parents=True, exist_ok=True)
        move(staging, self.path / place)

    def discard(self, place: str) -> None:
        if (self.path / place).exists():
            move(self.path / place, self._scratch / uuid.uuid4().hex[:8])

    def withdraw_tables(self) -> Iterator[Path]:
        """Take away an earlier run's tables. One that is not as we wrote it gets a new name."""
        # Excel locks a file that it has open, and then this fails before any case has run.
        for path in (self.path / name for name in (WORKBOOK, CSV, PAGE)):
            if _if_sealed(path, "", self.path / _OWN / _SEALS) is not None:
                self.discard(path.name)
            elif path.exists():
                move(path, kept := name_to_keep(path))
                yield kept

    def publish_tables(self, files: Mapping[str, bytes]) -> None:
        staging = self._stage("", files)
        move(staging / _SEALS, self.path / _OWN / _SEALS)
        for name in files:
            move(staging / name, self.path / name)

    def _stage(self, place: str, files: Mapping[str, bytes]) -> Path:
        staging = self._scratch / uuid.uuid4().hex[:8]
        seals = {name: _seal(place, content) for name, content in files.items()}
        for name, content in {**files, _SEALS: json.dumps(seals).encode()}.items():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_bytes(content)
        return staging


@contextmanager
def locked(path: Path) -> Iterator[Folder]:
    if not next(each for each in (path, *path.parents, Path()) if each.exists()).is_dir():
        raise InputError(str(path), [("", "the output should be a folder")])
    folder = Folder(path)
    folder._scratch.mkdir(parents=True, exist_ok=True)
    # SQLite's is the standard library's one portable lock, and it dies with its process.
    with closing(sqlite3.connect(path / _OWN / "lock", timeout=0)) as lock:
        try:
            lock.execute("BEGIN IMMEDIATE")
        except sqlite3.Error as error:
            message = f"{_OWN}/lock cannot be used: {error}"
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                message = "another study is writing here; wait for it, or use another folder"
            raise InputError(str(path), [("", message)]) from None
        try:
            yield folder
        finally:
            shutil.rmtree(folder._scratch, ignore_errors=True)


def _seal(place: str, content: bytes) -> str:
    return hashlib.sha256(f"{place}\n".encode() + content).hexdigest()


def _if_sealed(path: Path, place: str, seals: Path) -> bytes | None:
    try:
        content, seal = path.read_bytes(), json.loads(seals.read_bytes())[path.name]
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return content if seal == _seal(place, content) else None
