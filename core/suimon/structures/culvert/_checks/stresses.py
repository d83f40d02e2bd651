"""The box's stresses along the beam against their allowable values."""

import numpy as np

from suimon._messages import say
from suimon._units import MPA
from suimon.codes.road_bridge._allowable import cracked_stresses, hoop_stress
from suimon.results._check import Check
from suimon.results._results import Series, Table
from suimon.structures._combination import RULE
from suimon.structures._rc.allowable import Allowables, worst_of_each
from suimon.structures.culvert._checks.stability import span_title
from suimon.structures.culvert._input.combination import Combination
from suimon.structures.culvert._model.box_section import BoxSection


def stress_findings(
    beam: Series, section: BoxSection, combination: Combination
) -> tuple[list[Check], Table, list[float]]:
    """The checks, each span where its bars' stress peaks, and each point's largest ratio."""
    allowables = Allowables(
        combination.stress_increase,
        section.culvert.fck_MPa,
        combination.allowable_concrete_MPa,
        combination.allowable_shear_MPa,
        combination.allowable_steel_MPa,
        RULE,
        "combination.allowable_",
    )
    hoop = min(hoop_stress(section.culvert.steel) / MPA, allowables.steel)
    kept = section.tension_factors(np.array(beam["N_kN"])).tolist()
    columns = (beam[key] for key in ("span", "x_m", "N_kN", "M_kNm", "V_kN"))
    checks, ratios, rows = [], [], dict[float, Table]()
    for span, x, axial, moment, shear, factor in zip(*columns, kept, strict=True):
        stresses = cracked_stresses(section.section, axial, moment)
        where = say("culvert.place", span=span_title(int(span) - 1), x=x, N=axial)
        here = [
            allowables.concrete_check(stresses.concrete, where),
            allowables.steel_check(stresses.steel, where),
            allowables.shear_check(abs(shear), section.web, hoop, where, factor),
        ]
        checks += here
        ratios.append(round(max(check.ratio or 0.0 for check in here), 6))
        rows.setdefault(span, []).append(
            {
                "span": int(span),
                "x_m": x,
                "N_kN": axial,
                "M_kNm": moment,
                "sigma_s_MPa": stresses.steel / MPA,
                "sigma_c_MPa": stresses.concrete / MPA,
            }
        )
    peaks = [max(span, key=lambda row: float(str(row["sigma_s_MPa"]))) for span in rows.values()]
    return worst_of_each(checks), peaks, ratios
