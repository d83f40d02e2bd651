"""A member's steel, from the table and the user's own values."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from suimon._messages import Text, say
from suimon._units import MM, MPA
from suimon.codes.gate._allowable import GRADES, THICKEST_TABULATED
from suimon.structures._steel.tables import Allowable, Part


@dataclass(frozen=True)
class Steel:
    """A value is None when neither the table nor the user gives it."""

    grade: str
    bending: float | None
    shear: float | None
    modulus: float | None
    corrosion: float
    """On each face."""

    def lacks(self, key: str) -> Text:
        return say("gate.outside_table", grade=self.grade, key=f"allowable.{self.grade}.{key}")


class OfSteel(Protocol):
    """The keys of a gate's table that its parts fall back on."""

    @property
    def steel(self) -> str: ...
    @property
    def corrosion_mm(self) -> float: ...
    @property
    def allowable(self) -> Mapping[str, Allowable]: ...


def steel_of(gate: OfSteel, part: Part, thickest_mm: float) -> Steel:
    grade = part.steel or gate.steel
    given, table = gate.allowable.get(grade, Allowable()), GRADES.get(grade)
    stresses = table if thickest_mm * MM <= THICKEST_TABULATED else None

    def chosen(own_MPa: float | None, tabulated: float | None) -> float | None:
        return tabulated if own_MPa is None else own_MPa * MPA

    return Steel(
        grade,
        bending=chosen(given.bending_MPa, stresses.bending if stresses else None),
        shear=chosen(given.shear_MPa, stresses.shear if stresses else None),
        modulus=chosen(given.E_MPa, table.modulus if table else None),
        corrosion=(gate.corrosion_mm if part.corrosion_mm is None else part.corrosion_mm) * MM,
    )
