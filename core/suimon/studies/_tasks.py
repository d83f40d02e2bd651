"""What a worker is asked to do. A task needs no file, and its answer is the files that it makes."""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from suimon._messages import Language, say
from suimon._output import RESULTS, write
from suimon._program import plugin_version
from suimon._project import Project
from suimon._run import run
from suimon.results._results import Results
from suimon.studies._pool import Answer


@dataclass(frozen=True)
class Options:
    solver: str | None
    time_limit_s: float | None
    cross_check: bool


@dataclass(frozen=True)
class Analysis:
    project: dict[str, Any]
    files: dict[str, bytes]
    options: Options
    plugin: str
    """The version of the solver's plugin that the answer will be saved under."""

    def __call__(self) -> Answer:
        if (found := plugin_version(self.options.solver)) != self.plugin:
            return say("study_cause.version", theirs=found or "–", ours=self.plugin)
        project = Project.model_validate(self.project)
        project._carried = self.files
        results = run(
            project,
            solver=self.options.solver,
            time_limit_s=self.options.time_limit_s,
            cross_check=self.options.cross_check,
        )
        return {RESULTS: results.model_dump_json().encode()}


@dataclass(frozen=True)
class Report:
    results: bytes
    language: Language

    def __call__(self) -> Answer:
        with tempfile.TemporaryDirectory(prefix="suimon-") as folder:
            write(Results.model_validate_json(self.results), folder, lang=self.language)
            files = (path for path in Path(folder).rglob("*") if path.is_file())
            return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


Task = Analysis | Report
