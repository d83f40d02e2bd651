"""Running a study: what is saved is kept, and the rest goes to the workers."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from datetime import timedelta
from os import PathLike
from pathlib import Path

from pydantic import ValidationError

from suimon._errors import InputError
from suimon._messages import Language, Text, say
from suimon._output import REPORT, RESULTS
from suimon._run import solver_options
from suimon.results._results import Results
from suimon.studies._cluster import ClusterPool
from suimon.studies._comparison import Comparison
from suimon.studies._folder import CSV, PAGE, WORKBOOK, Folder, case_folder, locked
from suimon.studies._outcome import CaseSummary, outcome_of
from suimon.studies._plan import StudyPlan, plan_study
from suimon.studies._pool import LocalPool, Pool, answers
from suimon.studies._rows import StudyResults
from suimon.studies._tasks import Options, Report

MOST_WORKERS = 1024
Tell = Callable[[str], None]


def run(
    file: str | PathLike[str],
    out: str | PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    solver: str | None = None,
    time_limit_s: float | None = None,
    cross_check: bool = False,
    reports: bool = False,
    lang: Language = "en",
    progress: Callable[[str], None] | None = None,
) -> StudyResults:
    """Run the cases of a study file that `out` does not hold yet, and write the tables there.

    The arguments are those of `suimon study`. A case that fails is INCOMPLETE, not an exception.
    After Ctrl-C the tables show what has finished, and KeyboardInterrupt is raised.
    """
    options = Options(solver, time_limit_s, cross_check)
    tell = progress or (lambda line: None)
    comparison = compare(Path(file), Path(out), options, workers, scheduler, reports, lang, tell)
    return comparison.results(Path(out), lang)


def compare(
    file: Path,
    out: Path,
    options: Options,
    workers: int | None,
    scheduler: str | None,
    reports: bool,
    language: Language,
    tell: Tell,
) -> Comparison:
    solver_options(options.solver, options.time_limit_s)
    if workers is not None and not 1 <= workers <= MOST_WORKERS:
        raise InputError("", [("workers", f"should be 1 to {MOST_WORKERS}, not {workers}")])
    if workers is not None and scheduler is not None:
        raise InputError("", [("workers", "counts local processes; a scheduler has its own")])
    if language not in ("en", "ja"):
        raise InputError("", [("lang", f"should be en or ja, not {language!r}")])
    plan = plan_study(file, options)
    pool = LocalPool(workers) if scheduler is None else ClusterPool(scheduler, tell)
    with closing(pool), locked(out) as folder:
        for kept in folder.withdraw_tables():
            tell(f"A table was not as Suimon wrote it, so it is kept as {kept}")
        runner = _Runner(plan, folder, language, tell)
        try:
            runner.analyse(pool)
            if reports:
                runner.draw_reports(pool)
        finally:
            pool.close()
            runner.write_tables()
    return runner.comparison


class _Runner:
    def __init__(self, plan: StudyPlan, folder: Folder, language: Language, tell: Tell) -> None:
        self.comparison = Comparison(plan)
        self._plan, self._folder, self._language, self._tell = plan, folder, language, tell
        self._names = {point.key: point.name for point in reversed(plan.points)}

    def analyse(self, pool: Pool) -> None:
        for point in self._plan.points:
            if point.problem:
                self._tell(f"{point.name}: cannot be run. {point.problem}")
        missing = {key: task for key, task in self._plan.analyses.items() if not self._restore(key)}
        count, distinct = len(self._plan.points), len(self._plan.analyses)
        differing = f", {distinct} distinct and valid" if distinct < count else ""
        saved = distinct - len(missing)
        self._tell(f"Cases: {count}{differing}; {saved} saved earlier, {len(missing)} to run")
        start = time.monotonic()
        for done, (key, answer) in enumerate(answers(pool, missing.items()), 1):
            if isinstance(answer, Text):
                self._folder.discard(case_folder(key))
                outcome = CaseSummary([answer])
            else:
                self._folder.save(case_folder(key), answer)
                outcome = self._outcome(answer[RESULTS])
            self.comparison.outcomes[key] = outcome
            left = timedelta(seconds=round((time.monotonic() - start) * (len(missing) / done - 1)))
            verdict = say(f"verdict.{outcome.shown_verdict}").en
            ending = f" (about {left} left)" if left else ""
            self._tell(f"[{done}/{len(missing)}] {self._names[key]}: {verdict}{ending}")

    def draw_reports(self, pool: Pool) -> None:
        def tasks() -> Iterator[tuple[str, Report]]:
            for key in self.comparison.outcomes:
                if not self._has_report(key) and (saved := self._saved(key)):
                    yield key, Report(saved, self._language)

        for key, answer in answers(pool, tasks()):
            if isinstance(answer, Text):
                problem = say("study.no_report", case=self._names[key], cause=answer)
                self.comparison.problems.append(problem)
            else:
                self._folder.save(self._report_folder(key), answer)
                self._tell(f"Drew the report of {self._names[key]}")

    def write_tables(self) -> None:
        # Imported here, so that the first case need not wait for matplotlib and openpyxl.
        from suimon.studies._page import render_page
        from suimon.studies._sheets import render_csv, render_workbook

        comparison = self.comparison
        comparison.reports = {
            key: f"{self._report_folder(key)}/{REPORT}"
            for key in comparison.outcomes
            if self._has_report(key)
        }
        renderers = {CSV: render_csv, WORKBOOK: render_workbook, PAGE: render_page}
        self._folder.publish_tables(
            {name: render(comparison, self._language) for name, render in renderers.items()}
        )

    def _restore(self, key: str) -> bool:
        with suppress(ValidationError):
            if (saved := self._saved(key)) and (outcome := self._outcome(saved)).is_final:
                self.comparison.outcomes[key] = outcome
        return key in self.comparison.outcomes

    def _saved(self, key: str) -> bytes | None:
        return self._folder.read(case_folder(key), RESULTS)

    def _outcome(self, saved: bytes) -> CaseSummary:
        results = Results.model_validate_json(saved)
        return outcome_of(results, self._plan.study.plot, self.comparison.titles)

    def _report_folder(self, key: str) -> str:
        return f"{case_folder(key)}/{self._language}"

    def _has_report(self, key: str) -> bool:
        return self._folder.read(self._report_folder(key), REPORT) is not None
