"""The calculation sheet that an action fills in."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from suimon._messages import Text, say
from suimon._units import GRAVITY
from suimon.codes._clause import Clause
from suimon.loads._labels import label_of, unit_of
from suimon.loads._load import Load, Points, Profile, resultant
from suimon.results._check import Check, compare, incomplete
from suimon.results._results import Series
from suimon.results._unfinished import OutsideMethodError
from suimon.results._working import Working

if TYPE_CHECKING:
    from suimon.site._resolved import ResolvedSite


class Sheet:
    def __init__(self, type: str, clause: Clause, site: "ResolvedSite | None") -> None:
        self._type, self._clause, self.site = type, clause, site
        self.working = Working()
        self.values: dict[str, float] = {}
        self.checks: list[Check] = []
        self.series: dict[str, Series] = {}
        self.notes: list[Text] = []
        self.loads: dict[str, Load] = {}
        """By component, where there are several."""
        self.given(g=GRAVITY)

    def given(self, **numbers: float) -> None:
        self.working.given(numbers)

    def step(
        self, symbol: str, key: str, template: str, value: float, clause: Clause | None = None
    ) -> float:
        """`key` names the value in the results, and gives its unit and wording."""
        self.values[key] = value = float(value)
        label = label_of(self._type, key)
        self.working.step(symbol, template, value, unit_of(key), clause or self._clause, label)
        return value

    def check(
        self,
        id: str,
        template: str,
        pair: tuple[float, float],
        unit: str,
        clause: Clause | None = None,
    ) -> None:
        numbers = self.working.numbers
        self.checks.append(compare(id, *pair, unit, clause or self._clause, template, numbers))

    def lacks(self, id: str, key: str) -> None:
        self.checks.append(incomplete(id, say("cause.missing_input", key=key), self._clause))

    def require(self, ratio: str, value: float, most: float) -> None:
        """A limit of the model that only shows during the calculation."""
        if value > most:
            raise OutsideMethodError(say("action.outside", ratio=ratio, value=value, most=most))

    def plot(self, **columns: Iterable[float]) -> None:
        """The other columns against the first."""
        self.series[f"plot_{len(self.series) + 1}"] = {
            key: [float(f"{value:.6g}") for value in column] for key, column in columns.items()
        }

    def apply(self, load: Load, component: str = "") -> None:
        self.loads[component] = load
        if isinstance(load, Profile):
            heights, values = zip(*load.points, strict=True)
            column = "pressure_kPa" if load.is_pressure else "line_load_kN_m"
            self.plot(above_foot_m=heights, **{column: values})

    def total(self, points: Points, template: str = "") -> float:
        """The steps for the height and the size of a pressure's resultant."""
        force, moment = resultant(points)
        self.step("yP", "resultant_height_m", "", moment / force if force else 0.0)
        return self.step("P", "force_kN_m", template, force)
