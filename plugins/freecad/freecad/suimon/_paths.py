"""The records and logs that a project names, and the folder that their paths start from."""

from __future__ import annotations

import copy
import os
from pathlib import Path
from typing import Any, Iterator

from freecad.suimon._objects import add_hidden, objects_of
from freecad.suimon._tables import Table


def named_files(data: Any) -> Iterator[tuple[Table, str]]:
    """(table, key) of each path. Keys are known by their names, so new ones need no code here."""
    if isinstance(data, list):
        for item in data:
            yield from named_files(item)
    elif isinstance(data, dict):
        for key, value in data.items():
            if isinstance(value, str) and (key in ("file", "borehole") or key.endswith("_file")):
                yield data, key
            else:
                yield from named_files(value)


def folder_of(document: Any) -> Path:
    own = Path(document.FileName).parent if document.FileName else Path.cwd()
    projects = objects_of(document, "Project")
    return own / str(projects[0].FilesFolder) if projects else own


def located(path: str, folder: Path) -> Path:
    return folder / path.replace("\\", "/")


def rebased(data: Table, folder: Path, target: Path | None) -> Table:
    """A copy whose relative paths start from `target`, or are absolute if that is None."""
    data = copy.deepcopy(data)
    if target is None or target.resolve() != folder.resolve():
        for table, key in named_files(data):
            if not Path(table[key]).is_absolute():
                table[key] = _from(target, located(table[key], folder))
    return data


def note_folder(document: Any, file: str) -> None:
    """Remember the way from the document to its files, in case they are moved together."""
    for project in objects_of(document, "Project"):
        add_hidden(project, "FolderFromDocument")
        way = _from(Path(file).parent, folder_of(document)) if project.FilesFolder else ""
        if way != project.FolderFromDocument:
            project.FolderFromDocument = way


def follow_document(project: Any) -> None:
    way = getattr(project, "FolderFromDocument", "")
    if way and project.Document.FileName:
        folder = (Path(project.Document.FileName).parent / way).resolve()
        if folder.is_dir() and str(folder) != project.FilesFolder:
            project.FilesFolder = str(folder)


def _from(start: Path | None, path: Path) -> str:
    try:
        return Path(
            os.path.relpath(path.resolve(), start.resolve()) if start else path.resolve()
        ).as_posix()
    except ValueError:  # Another drive, on Windows.
        return path.resolve().as_posix()
