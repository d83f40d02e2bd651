"""A gate's likely slips, and the checks that are left out for lack of input."""

from collections.abc import Iterator

from suimon._messages import say
from suimon._units import MPA
from suimon.codes.gate._allowable import GRADES
from suimon.results._caution import Caution, caution
from suimon.results._results import Case, StructureResult
from suimon.site._resolved import ResolvedSite
from suimon.structures.gate._coefficient import least_coefficient
from suimon.structures.gate._combinations import SHAKEN
from suimon.structures.gate._input import Gate


def cautions(
    gate: Gate, cases: list[Case], pier: StructureResult | None, site: ResolvedSite
) -> Iterator[Caution]:
    water, normal = gate.water, gate.water.normal
    if water.tsunami is None and not water.no_tsunami:
        yield caution("gate_no_tsunami")
    if gate.pier is None and gate.guide_height_m is None:
        yield caution("gate_drift_unchecked")
    if max(normal.front_m, normal.back_m) <= gate.sill_m:
        yield caution("gate_dry", front=normal.front_m, back=normal.back_m, sill=gate.sill_m)
    used = {case.name: case.values["kh"] for case in cases if "kh" in case.values}
    for level in SHAKEN:
        if level in used and used[level] < (least := least_coefficient(gate, pier, site, level)):
            key, title = "kh" if level in gate.kh else "period_s", say(f"level.{level}")
            yield caution(
                "gate_low_coefficient", key=key, level=title, given=used[level], least=least
            )
    yield from _high_allowables(gate)


def _high_allowables(gate: Gate) -> Iterator[Caution]:
    for grade, own in gate.allowable.items():
        if table := GRADES.get(grade):
            for name, given, usual in (
                ("bending_MPa", own.bending_MPa, table.bending),
                ("shear_MPa", own.shear_MPa, table.shear),
            ):
                if given is not None and given * MPA > usual:
                    key = f"allowable.{grade}.{name}"
                    yield caution("gate_high_allowable", key=key, given=given, table=usual / MPA)
