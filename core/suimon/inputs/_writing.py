"""Putting files in place of earlier ones, on Windows too."""

import errno
import time
import uuid
from itertools import count
from pathlib import Path

_PAUSES_S = 0.02, 0.1, 0.5, 1.0, 2.0


def new_staging(folder: Path) -> Path:
    """Not `mkdtemp`: on Windows, what is moved out of that stays readable by its owner alone."""
    staging = folder / f".suimon-{uuid.uuid4().hex[:8]}"
    staging.mkdir(parents=True)
    return staging


def name_to_keep(path: Path) -> Path:
    """A free name beside a file that is in the way, but is not ours to discard."""
    spare = (path.with_stem(f"{path.stem}-kept-{number}") for number in count(1))
    return next(each for each in spare if not each.exists())


def move(source: Path, target: Path) -> None:
    """Windows refuses while a virus scanner or a sync client reads what was just written."""
    for pause in (*_PAUSES_S, None):
        try:
            source.replace(target)
            return
        except PermissionError as error:
            if error.errno != errno.EACCES:
                raise
            if pause is None:
                message = "is read-only or open in another program, such as Excel; close it"
                raise PermissionError(error.errno, message, str(source)) from error
            time.sleep(pause)


def publish(staging: Path, folder: Path, leaving: dict[str, Path], names: list[str]) -> None:
    """Move `leaving` out and `names` in, each in order, and undo everything if one move fails."""
    done: list[tuple[Path, Path]] = []
    moves = [(folder / name, target) for name, target in leaving.items()]
    moves += [(staging / n, folder / n) for n in names if (staging / n).exists()]
    try:
        for source, target in moves:
            move(source, target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            move(target, source)
        raise
