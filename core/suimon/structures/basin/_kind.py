"""The basin as a kind of structure."""

from typing import TYPE_CHECKING

from suimon._messages import Language, say
from suimon.inputs._schema import KeyProblem
from suimon.results._results import Case, StructureResult
from suimon.structures._kind import Context, Sources
from suimon.structures._plan import Findings, Plan, PlannedCase
from suimon.structures.basin._checks.rating import cautions_of, screened
from suimon.structures.basin._checks.sheet import table_line
from suimon.structures.basin._input.basin import Basin
from suimon.structures.basin._input.score_table import basin_table, read_table
from suimon.structures.basin._model.assessment import (
    Assessment,
    assess,
)
from suimon.structures.basin._model.facts import Gaps

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def read(basin: Basin, sources: Sources) -> Assessment:
    table = basin_table()
    if basin.score_table_file is not None:
        table = sources.files.read("score_table_file", basin.score_table_file, read_table)
    try:
        return assess(basin, table)
    except Gaps as gaps:
        (key, text), *others = gaps.problems.items()
        also = "".join(f"; `{other}` {message.en}" for other, message in others)
        raise KeyProblem(key, text.en + also) from None


def plan(basin: Basin, context: Context) -> Plan:
    assessment = context.attachments
    assert isinstance(assessment, Assessment)
    general = [say(f"basin_note.{key}") for key in ("verdict", "assumed", "source")]
    general = [say("caveat.basin"), *general, table_line(assessment.table)]
    cautions = [] if assessment.outcome == "excluded" else list(cautions_of(basin, assessment))
    blank = Case(name="screening", title=say("case.basin_screening"))
    return Plan(
        [PlannedCase(blank.name, blank.title, lambda: screened(blank, basin, assessment))],
        lambda cases: Findings(cases, notes=general, cautions=cautions),
    )


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    return []
