"""The gate leaf as a kind of structure."""

from typing import TYPE_CHECKING

from suimon._messages import Language
from suimon.results._results import Case, StructureResult
from suimon.results._unfinished import OutsideMethodError, unfinished_case
from suimon.structures._kind import Context, Findings
from suimon.structures.gate._added import leaf_loads
from suimon.structures.gate._case import verify_case
from suimon.structures.gate._cautions import cautions
from suimon.structures.gate._combinations import combinations
from suimon.structures.gate._input import Gate
from suimon.structures.gate._leaf import Leaf
from suimon.structures.gate._residual import Guides
from suimon.structures.gate._summary import assumptions, summary_tables

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def verify(gate: Gate, context: Context) -> Findings:
    assert context.site is not None
    leaf, pier = Leaf(gate), context.finished[gate.pier] if gate.pier else None
    verified = []
    for title, combination in combinations(gate):
        context.progress(combination.name)
        try:
            loads = leaf_loads(leaf, combination, context.actions)
            case = verify_case(title, combination, leaf, context.site, pier, loads)
        except OutsideMethodError as error:
            case = unfinished_case(combination.name, title, error.cause)
        verified.append((combination, case))
    tables = summary_tables(leaf, Guides(gate, pier), verified)
    cases = [case for _, case in verified]
    return Findings(
        cases, tables, assumptions(leaf), list(cautions(gate, cases, pier, context.site))
    )


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.gate._drawing import leaf_drawing
    from suimon.structures.gate._plots import pressure_diagrams

    leaf = Leaf(Gate.model_validate(result.input))
    if case is None:
        return [leaf_drawing(leaf, language)]
    return [pressure_diagrams(leaf, case, language)] if case.series else []
