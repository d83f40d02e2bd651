"""The cases side by side: what every table and plot is drawn from."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from pathlib import Path

from suimon._messages import Language, Text, say
from suimon.inputs._text import nearest
from suimon.results._check import worst
from suimon.studies._folder import case_folder
from suimon.studies._outcome import CaseSummary
from suimon.studies._plan import StudyCase, StudyPlan
from suimon.studies._quantities import chosen
from suimon.studies._rows import Row, StudyResults
from suimon.studies._values import is_number

MOST_PLOTS = 24
_HEADLINES = (
    "modal/periods_s[0]",
    "crest_disp_max_mm",
    "sigma1_max_MPa",
    "sigma3_min_MPa",
    "sliding_factor_min",
    "Pa_kN",
    "delta_R_mm",
    "disp_max_mm",
)


@dataclass(frozen=True)
class FinishedCase:
    number: int
    point: StudyCase
    outcome: CaseSummary

    @property
    def folder(self) -> str:
        return case_folder(self.point.key) if self.outcome.has_results else ""


@dataclass
class Comparison:
    """Filled in as the cases finish. Its properties are for when that has ended."""

    plan: StudyPlan
    outcomes: dict[str, CaseSummary] = field(default_factory=dict)
    """By key."""
    titles: dict[str, Text] = field(default_factory=dict)
    """By quantity."""
    reports: dict[str, str] = field(default_factory=dict)
    """The path of each case's report, by key."""
    problems: list[Text] = field(default_factory=list)

    @cached_property
    def lines(self) -> list[FinishedCase]:
        def outcome(point: StudyCase) -> CaseSummary:
            if point.problem:
                return CaseSummary([say("study_cause.input", error=point.problem)])
            return self.outcomes.get(point.key) or CaseSummary([say("study_cause.not_run")])

        return [
            FinishedCase(k, point, outcome(point)) for k, point in enumerate(self.plan.points, 1)
        ]

    @cached_property
    def names(self) -> list[str]:
        """Of the quantities, in an order that does not depend on which case finished first."""
        return list(dict.fromkeys(name for line in self.lines for name in line.outcome.quantities))

    @cached_property
    def compared(self) -> list[str]:
        if self.plan.study.plot:
            return chosen(self.plan.study.plot, self.names)
        # In turns, so that every sweep has its share.
        turns = zip_longest(*map(self._main_results, self.plan.axes))
        main = list(dict.fromkeys(name for turn in turns for name in turn if name))
        return (main or chosen([*_HEADLINES, "*.ratio"], self.names))[: MOST_PLOTS // 2]

    @property
    def shown_verdict(self) -> str:
        verdict = worst(line.outcome.verdict for line in self.lines)
        is_unchecked = any(line.outcome.shown_verdict == "UNCHECKED" for line in self.lines)
        return "UNCHECKED" if verdict == "OK" and is_unchecked else verdict

    def of_sweep(self, sweep: str) -> list[FinishedCase]:
        return [line for line in self.lines if line.point.sweep == sweep]

    def notices(self) -> Iterator[Text]:
        yield from self.problems
        for sweep, axes in self.plan.axes.items():
            for k, axis in enumerate(axes):
                if self._has_no_effect(sweep, k):
                    key = axis.key or say("study.the_list")
                    yield say("study.no_effect", sweep=sweep and f"{sweep}: ", key=key)
        for pattern in self.plan.study.plot if self.names else []:
            if not chosen([pattern], self.names):
                ends = ("/".join(n.split("/")[-pattern.count("/") - 1 :]) for n in self.names)
                yield say("study.no_match", pattern=pattern, nearest=nearest(pattern, ends))
        if len(self.compared) > MOST_PLOTS:
            yield say("study.too_many", count=len(self.compared), most=MOST_PLOTS)

    def results(self, folder: Path, language: Language) -> StudyResults:
        rows = [
            Row(
                line.point.sweep,
                line.point.name,
                line.point.parameters,
                line.outcome.verdict,
                {name: each.value for name, each in line.outcome.quantities.items()},
                [remark[language] for remark in line.outcome.remarks],
                folder / line.folder if line.folder else None,
            )
            for line in self.lines
        ]
        return StudyResults(rows)

    def _main_results(self, sweep: str) -> list[str]:
        numbers = defaultdict(set)
        for line in self.of_sweep(sweep):
            for name, quantity in line.outcome.quantities.items():
                if is_number(quantity.value):
                    numbers[name].add(quantity.value)
        varying = [name for name, found in numbers.items() if len(found) > 1]
        return chosen(_HEADLINES, varying) or chosen(["*.ratio"], varying) or varying

    def _has_no_effect(self, sweep: str, axis: int) -> bool:
        """As with a motion that no structure uses, whose flat line would pass for a finding."""
        effects = defaultdict(set)
        for line in self.of_sweep(sweep):
            if not line.outcome.is_final:
                return False
            indices = line.point.indices
            effects[indices[:axis] + indices[axis + 1 :]].add(line.outcome.effect)
        is_varied = len(self.plan.axes[sweep][axis].levels) > 1
        return is_varied and all(len(each) == 1 for each in effects.values())
