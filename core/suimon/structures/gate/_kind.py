"""The gate leaf as a kind of structure."""

from typing import TYPE_CHECKING

from suimon._messages import Language, Text
from suimon.results._results import Case, StructureResult
from suimon.structures._combination import require_placeable
from suimon.structures._kind import Context, Sources
from suimon.structures._plan import Findings, Plan, PlannedCase
from suimon.structures.gate._checks.case import verify_case
from suimon.structures.gate._checks.cautions import cautions
from suimon.structures.gate._checks.residual import Guides
from suimon.structures.gate._checks.summary import assumptions, summary_tables
from suimon.structures.gate._input.gate import Gate
from suimon.structures.gate._input.loads import Combination
from suimon.structures.gate._model.combinations import combinations
from suimon.structures.gate._model.leaf import Leaf
from suimon.structures.gate._model.placed_loads import leaf_loads

if TYPE_CHECKING:
    from suimon.report._figure import Figure


def read(gate: Gate, sources: Sources) -> None:
    require_placeable(gate.combination, lambda each: leaf_loads(Leaf(gate), each, sources.actions))


def plan(gate: Gate, context: Context) -> Plan:
    site, listed = context.site, list(combinations(gate))
    assert site is not None
    leaf, pier = Leaf(gate), context.finished[gate.pier] if gate.pier else None

    def planned(title: Text, combination: Combination) -> PlannedCase:
        def analyse() -> Case:
            loads = leaf_loads(leaf, combination, context.actions)
            return verify_case(title, combination, leaf, site, pier, loads)

        return PlannedCase(combination.name, title, analyse, runs_with="all")

    def conclude(cases: list[Case]) -> Findings:
        verified = [(each, case) for (_, each), case in zip(listed, cases, strict=True)]
        tables = summary_tables(leaf, Guides(gate, pier), verified)
        return Findings(cases, tables, assumptions(leaf), list(cautions(gate, cases, pier, site)))

    return Plan([planned(*each) for each in listed], conclude)


def figures(result: StructureResult, case: Case | None, language: Language) -> list["Figure"]:
    from suimon.structures.gate._figures.drawing import leaf_drawing
    from suimon.structures.gate._figures.plots import pressure_diagrams

    leaf = Leaf(Gate.model_validate(result.input))
    if case is None:
        return [leaf_drawing(leaf, language)]
    return [pressure_diagrams(leaf, case, language)] if case.series else []
