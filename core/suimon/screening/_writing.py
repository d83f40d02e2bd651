"""The output folder of a screening: ranking.xlsx, report.html and, for a long list, its sheets."""

import logging
import shutil
from os import PathLike
from pathlib import Path

from suimon._errors import InputError
from suimon._messages import Language
from suimon._output import RESULTS
from suimon.inputs._writing import name_to_keep, new_staging, publish
from suimon.report.sheet._excel import origin_of
from suimon.screening._ranking import Ranking
from suimon.screening._summary import line_of

WORKBOOK = "ranking.xlsx"


def write(ranking: Ranking, folder: str | PathLike[str], *, lang: Language = "en") -> None:
    """Write the workbook and the report. If that fails, the folder keeps what it had."""
    from suimon.screening._report import pages
    from suimon.screening._workbook import render_workbook

    folder = Path(folder)
    if not next(path for path in (folder, *folder.parents, Path()) if path.exists()).is_dir():
        raise InputError(str(folder), [("", "--out should be a folder")])
    if (folder / RESULTS).exists():
        message = "holds the results of `suimon run`, whose report would be lost; choose another"
        raise InputError(str(folder), [("--out", message)])
    lines = [line_of(entry, lang) for entry in ranking.entries]
    staging = new_staging(folder)
    try:
        names = [WORKBOOK]
        for name, text in pages(ranking, lines, lang):
            (staging / name).write_text(text, encoding="utf-8", errors="replace")
            names.append(name)
        leaving = _earlier_files(folder, names, staging, ranking)
        (staging / WORKBOOK).write_bytes(render_workbook(ranking, lines, lang))
        publish(staging, folder, leaving, names)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    for name, target in leaving.items():
        if target.parent == folder:
            message = "%s was not as Suimon wrote it, so it is kept as %s"
            logging.getLogger("suimon").warning(message, folder / name, target.name)


def _earlier_files(
    folder: Path, names: list[str], staging: Path, ranking: Ranking
) -> dict[str, Path]:
    """Where each file that is in the way or out of date must go. Only our own are discarded."""
    leaving = {}
    for path in sorted(
        {*(folder / name for name in names), *folder.glob("sheets-[0-9][0-9][0-9].html")}
    ):
        if not path.is_file():
            continue
        if any(read.exists() and path.samefile(read) for read in ranking.files):
            raise InputError(str(path), [("--out", "this input would be replaced; choose another")])
        if _is_ours(path):
            leaving[path.name] = staging / f"old-{path.name}"
        elif path.name in names:
            leaving[path.name] = name_to_keep(path)
    return leaving


def _is_ours(path: Path) -> bool:
    from suimon.screening._report import GENERATOR

    if path.name == WORKBOOK:
        return origin_of(path) == "ours"
    with path.open("rb") as file:
        return GENERATOR.encode() in file.read(300)
