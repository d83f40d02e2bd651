"""The box's section forces against its strengths."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon._units import MPA
from suimon.codes._clause import own_rule
from suimon.codes.river._clauses import sheet_item
from suimon.codes.road_bridge._shear import web_numbers
from suimon.results._check import Check, compare
from suimon.results._results import Table
from suimon.structures.culvert._checks.stability import span_title
from suimon.structures.culvert._model.box_section import BoxSection
from suimon.structures.culvert._model.forces import Diagrams

_SHEET = sheet_item("32", "culvert_strength")
_SHEAR = (
    "{V} ≤ min({cN} × {ce} × {cpt} × {τc} × {b} × {d} + {Aw} × {σwy} × min({d} / 1.15, {L}) / {a},"
    " {τmax} × {b} × {d}) / 1000"
)


@dataclass(frozen=True, eq=False)
class Strengths:
    """At each point of the diagrams, under its axial force."""

    section: BoxSection
    forces: Diagrams
    axial: Array
    moment: Array
    shear: Array

    @property
    def ratios(self) -> Array:
        """[axial, moment, shear], point."""
        demands = np.abs([self.forces.axial, self.forces.moment, self.forces.shear])
        return np.asarray(demands / np.maximum([self.axial, self.moment, self.shear], 1e-6))


def strengths_of(section: BoxSection, forces: Diagrams) -> Strengths:
    table, web = section.interaction, section.web
    factors = section.tension_factors(forces.axial)
    return Strengths(
        section,
        forces,
        axial=np.where(forces.axial < 0, -table.axial[0], table.axial[-1]),
        moment=table.at(table.moment, forces.axial, forces.moment),
        shear=np.array(
            [web.strength(c, section.hoop_stress, section.crushing_stress) for c in factors]
        ),
    )


def strength_checks(strengths: Strengths) -> list[Check]:
    forces, section = strengths.forces, strengths.section

    def check(id: str, k: int, demand: Array, limit: Array, unit: str, template: str) -> Check:
        pair = abs(float(demand[k])), float(limit[k])
        numbers = dict.fromkeys(("N", "M", "V"), pair[0]) | dict.fromkeys(("Nu", "Mu"), pair[1])
        numbers |= web_numbers(section.web) | {
            "cN": float(section.tension_factors(forces.axial)[k]),
            "σwy": section.hoop_stress / MPA,
            "τmax": section.crushing_stress / MPA,
        }
        where = say(
            "culvert.place", span=span_title(int(forces.span[k])), x=forces.x[k], N=forces.axial[k]
        )
        clause = own_rule("culvert_axial") if id == "culvert_axial" else _SHEET
        return compare(id, *pair, unit, clause, template, numbers, where)

    axial, moment, shear = map(int, strengths.ratios.argmax(axis=1))
    return [
        check("culvert_moment", moment, forces.moment, strengths.moment, "kN·m", "{M} ≤ {Mu}"),
        check("culvert_shear", shear, forces.shear, strengths.shear, "kN", _SHEAR),
        check("culvert_axial", axial, forces.axial, strengths.axial, "kN", "{N} ≤ {Nu}"),
    ]


def span_table(strengths: Strengths) -> Table:
    """Each span's moment and shear where they come nearest to their strengths."""
    forces, rows = strengths.forces, Table()
    for span in np.unique(forces.span):
        ratios = np.where(forces.span == span, strengths.ratios, -1)
        _, m, v = ratios.argmax(axis=1)
        rows.append(
            {
                "span": int(span) + 1,
                "x_m": float(forces.x[m]),
                "N_kN": float(forces.axial[m]),
                "M_kNm": float(forces.moment[m]),
                "Mu_kNm": float(strengths.moment[m]),
                "V_kN": abs(float(forces.shear[v])),
                "Vs_kN": float(strengths.shear[v]),
                "ratio": float(ratios.max()),
            }
        )
    return rows
