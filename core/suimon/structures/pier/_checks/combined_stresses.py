"""The stresses of a pier's members under a combination, and their checks."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon._units import MPA
from suimon.codes.road_bridge._allowable import Stresses, cracked_stresses
from suimon.codes.road_bridge._biaxial import biaxial_stresses
from suimon.results._check import Check, compare
from suimon.results._results import Case, Cell, Series
from suimon.structures._combination import RULE
from suimon.structures._rc.allowable import Allowables, worst_of_each
from suimon.structures.pier._checks.level1 import hoop_allowable
from suimon.structures.pier._checks.shear import weaker_web
from suimon.structures.pier._input.combination import Combination
from suimon.structures.pier._input.keys import DIRECTIONS
from suimon.structures.pier._input.pier import Pier
from suimon.structures.pier._input.sections import Column, column_bars
from suimon.structures.pier._model.frame import Piece


@dataclass(frozen=True, eq=False)
class ColumnForces:
    """`along` and `across` are [(N, V, M), height]. The frame across has the true N."""

    column: Column
    pieces: tuple[Piece, Piece]
    """As bent along the flow, and across it."""
    heights: Array
    along: Array
    across: Array

    def stresses(self) -> list[Stresses]:
        size = self.column.width_m, self.column.depth_m
        bars = [(each.u, each.v, each.bar.area) for each in column_bars(self.column)]
        forces = zip(self.across[0], self.across[2], self.along[2], strict=True)
        return [biaxial_stresses(size, bars, each) for each in forces]


def judged(
    blank: Case,
    pier: Pier,
    combination: Combination,
    columns: list[ColumnForces],
    spans: list[tuple[Piece, Array]],
) -> Case:
    """`spans` has each piece of the deck with its members' forces."""
    judge = _Judge(pier, combination)
    rows = [*map(judge.column, columns), *(judge.span(*each) for each in spans)]
    peaks = {
        f"{name}_{direction}_{unit}": max(
            float(np.abs(getattr(c, direction)[k]).max()) for c in columns
        )
        for direction in DIRECTIONS
        for k, name, unit in ((2, "M", "kNm"), (1, "V", "kN"))
    }
    return blank.model_copy(
        update={
            "values": {"stress_increase": combination.stress_increase, **peaks},
            "checks": worst_of_each(judge.checks),
            "tables": {"combined_stresses": rows},
            "series": {f"C{k}": _series(each) for k, each in enumerate(columns, 1)},
            "clauses": [RULE],
            "notes": [say("pier.combined"), *([say("pier.combined_portal")] if pier.deck else [])],
        }
    )


class _Judge:
    def __init__(self, pier: Pier, combination: Combination) -> None:
        self._pier, self.checks = pier, list[Check]()
        self._allowables = Allowables(
            combination.stress_increase,
            pier.fck_MPa,
            combination.allowable_concrete_MPa or pier.allowable.concrete_MPa,
            combination.allowable_shear_MPa or pier.allowable.shear_MPa,
            combination.allowable_steel_MPa,
            RULE,
            "combination.allowable_",
        )

    def column(self, forces: ColumnForces) -> dict[str, Cell]:
        stresses, title = forces.stresses(), forces.pieces[1].title
        places = [say("pier.at_height", member=title, height=y) for y in forces.heights]
        k = self._bending(stresses, places)
        shears = [float(np.abs(each[1]).max()) for each in (forces.along, forces.across)]
        limits = []
        for direction, piece, shear in zip(DIRECTIONS, forces.pieces, shears, strict=True):
            where = say("pier.case", direction=say(f"direction.{direction}"), action=title)
            limits.append(self._shear(piece, shear, float(forces.across[0].min()), where))
        if limits[0] and limits[1]:
            self.checks.append(_biaxial_shear(forces, limits[0], limits[1], places))
        section = forces.heights[k], forces.across[0, k], forces.along[2, k], forces.across[2, k]
        return _row(title, [*map(float, section), *shears], stresses)

    def span(self, piece: Piece, members: Array) -> dict[str, Cell]:
        ends = [(float(member[0]), float(moment)) for member in members for moment in member[2:]]
        stresses = [cracked_stresses(piece.section.section, *end) for end in ends]
        axial, moment = ends[self._bending(stresses, [piece.title] * len(ends))]
        shear = float(np.abs(members[:, 1]).max())
        self._shear(piece, shear, float(members[:, 0].min()), piece.title)
        return _row(piece.title, [None, axial, None, moment, None, shear], stresses)

    def _bending(self, stresses: list[Stresses], places: list[Text]) -> int:
        """Returns where the bars' stress is greatest."""
        concrete = int(np.argmax([each.concrete for each in stresses]))
        steel = int(np.argmax([each.steel for each in stresses]))
        self.checks += [
            self._allowables.concrete_check(stresses[concrete].concrete, places[concrete]),
            self._allowables.steel_check(stresses[steel].steel, places[steel]),
        ]
        return steel

    def _shear(self, piece: Piece, shear: float, axial: float, where: Text) -> float | None:
        """Returns the allowable shear."""
        section = piece.section.section
        cracking = section.area * section.concrete.flexural_tensile_strength
        hoop = min(hoop_allowable(self._pier, piece), self._allowables.steel)
        web, kept = weaker_web(self._pier, piece), min(max(1 + axial / cracking, 0.0), 1.0)
        self.checks.append(self._allowables.shear_check(shear, web, hoop, where, kept))
        return self.checks[-1].limit


def _biaxial_shear(forces: ColumnForces, along: float, across: float, places: list[Text]) -> Check:
    """One concrete resists both shears, so passing each by itself is not enough."""
    first, second = np.abs(forces.along[1]), np.abs(forces.across[1])
    ratios = np.hypot(first / along, second / across)
    k = int(ratios.argmax())
    numbers = {"V1": float(first[k]), "Va1": along, "V2": float(second[k]), "Va2": across}
    template = "√(({V1} / {Va1})^2 + ({V2} / {Va2})^2) ≤ 1"
    return compare("shear_biaxial", float(ratios[k]), 1.0, "", RULE, template, numbers, places[k])


def _row(title: Text, forces: list[float | None], stresses: list[Stresses]) -> dict[str, Cell]:
    keys = "y_m", "N_kN", "M_along_kNm", "M_across_kNm", "V_along_kN", "V_across_kN"
    return {
        "member": title,
        **{key: value and round(value, 6) + 0.0 for key, value in zip(keys, forces, strict=True)},
        "sigma_s_MPa": max(each.steel for each in stresses) / MPA,
        "sigma_c_MPa": max(each.concrete for each in stresses) / MPA,
    }


def _series(forces: ColumnForces) -> Series:
    def columns() -> Iterator[tuple[str, Array]]:
        yield "height_m", forces.heights
        for direction, (_, shear, moment) in zip(
            DIRECTIONS, (forces.along, forces.across), strict=True
        ):
            yield f"M_{direction}_kNm", moment
            yield f"V_{direction}_kN", shear

    return {name: column.round(6).tolist() for name, column in columns()}
