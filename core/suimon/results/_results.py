"""What a run found: the content of results.json."""

import datetime
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from pydantic import ConfigDict, computed_field

from suimon._messages import Text
from suimon.codes._clause import Clause
from suimon.results._caution import Caution
from suimon.results._check import Check, Verdict, worst
from suimon.results._working import Step, StoredModel

Cell = Text | bool | int | float | str | None
if TYPE_CHECKING:
    # The key says which it is, so readers need not narrow it.
    Value = Any
else:
    Value = float | str | list[float]
Table = list[dict[str, Cell]]
Series = dict[str, list[float]]
"""Columns of equal length. Their names end in their units."""


class Case(StoredModel):
    """One load case of a structure.

    Where it has several `parts` (columns, or senses of loading), its `values` are those of the
    part that governs, named in `part`, and each of its checks is the worst among the parts.
    """

    # `model_copy` skips validation, so NaN and numpy's own types are caught when a case is filed.
    model_config = ConfigDict(revalidate_instances="always")

    name: str
    title: Text
    part: str = ""
    values: dict[str, Value] = {}
    checks: list[Check] = []
    working: list[Step] = []
    tables: dict[str, Table] = {}
    clauses: list[Clause] = []
    """Those behind the tables; each step and check carries its own."""
    series: dict[str, Series] = {}
    notes: list[Text] = []
    solver_log: list[str] = []
    parts: list["Case"] = []

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        """A case that only reports values has nothing that can fail."""
        if self.values and not self.checks:
            return "OK"
        return worst(check.verdict for check in self.checks)

    def check(self, id: str) -> Check:
        return _named({check.id: check for check in self.checks}, id)


def verdict_of(cases: list[Case]) -> Verdict:
    """A finished check that is too near its limit to decide cannot undo another case's failure."""
    verdicts = [case.verdict for case in cases]
    checks = [check for case in cases for check in case.checks if check.verdict == "INCOMPLETE"]
    if "NG" in verdicts and checks and all(None not in (c.demand, c.limit) for c in checks):
        return "NG"
    return worst(verdicts)


class SolverUsed(StoredModel):
    name: str
    version: str


class StructureResult(StoredModel):
    name: str
    kind: str
    cases: list[Case]
    input: dict[str, Any]
    solvers: list[SolverUsed] = []
    tables: dict[str, Table] = {}
    notes: list[Text] = []
    """What the analysis assumed."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.cases)

    def case(self, name: str) -> Case:
        return _named({case.name: case for case in self.cases}, name)


Status = Literal["OK", "NG", "N/A", "ENGINEER"]


class Place(StoredModel):
    """A section of the report."""

    section: str
    anchor: str
    """What follows `report.html#` in a link to it, before URL quoting."""
    title: Text


class Signed(StoredModel):
    name: str
    date: datetime.date
    comment: str
    state: Literal["valid", "lapsed", "unused"]
    """`lapsed` when the input has changed since; `unused` when no signature can settle the item."""


class ChecklistEntry(StoredModel):
    """One item of a sluice's check sheet."""

    item: int
    status: Status
    group: Text
    title: Text
    evidence: list[Text]
    places: list[Place]
    fingerprint: str | None
    """What a signature must quote. None when no signature can settle the item."""
    signatures: list[Signed]


class Results(StoredModel):
    format: Literal[1] = 1
    title: str
    version: str
    """Of Suimon."""
    created: str
    input_sha256: str
    """Of the project's content and the files that it names; comments and layout do not count."""
    files: dict[str, str] = {}
    """The SHA-256 of each file that was read."""
    cautions: list[Caution] = []
    """Likely slips and checks left out. They have no say in the verdict."""
    structures: list[StructureResult]
    conditions: list[Case] = []
    """The site and the motions, with their working."""
    actions: list[Case] = []
    """One for each `[[action]]`, under its name."""
    checklist: list[ChecklistEntry] = []
    """Empty unless the project is a sluice. It has no say in the verdict."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        everything: list[StructureResult | Case] = [
            *self.structures,
            *self.conditions,
            *self.actions,
        ]
        return worst(each.verdict for each in everything)

    def structure(self, name: str) -> StructureResult:
        return _named({structure.name: structure for structure in self.structures}, name)

    def action(self, name: str) -> Case:
        return _named({action.name: action for action in self.actions}, name)


_Item = TypeVar("_Item")


def _named(items: dict[str, _Item], name: str) -> _Item:
    if name not in items:
        raise KeyError(f"{name!r} is not one of {', '.join(items)}")
    return items[name]


def leaves(case: Case) -> Iterator[Case]:
    """The cases that hold the working."""
    yield from case.parts or [case]
