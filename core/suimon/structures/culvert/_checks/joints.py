"""The joints' movements against what their products allow."""

import math
from itertools import pairwise

from suimon._messages import say
from suimon._units import MM
from suimon.codes.river._clauses import sheet_item
from suimon.model import StaticResponse
from suimon.results._check import Check, compare, incomplete, severity_of
from suimon.results._results import Table
from suimon.structures._rc.keys import performance_of
from suimon.structures.culvert._model.beam import Beam
from suimon.structures.culvert._model.forces import spring_force

_CLAUSE = sheet_item("33", "culvert_joints")
# The unit, the left-hand side and the key of the allowable value.
_QUANTITIES = {
    "opening": ("mm", "max({Δu} + {θ} × {H} / 2, 0)", "allowable_opening_mm"),
    "closing": ("mm", "max({θ} × {H} / 2 − {Δu}, 0)", "allowable_closing_mm"),
    "offset": ("mm", "{Δv}", "allowable_offset_mm"),
    "rotation": ("°", "{θ} × 180 / π", "allowable_rotation_deg"),
    "shear": ("kN", "{V}", "allowable_shear_kN"),
}


def joint_findings(beam: Beam, response: StaticResponse) -> tuple[list[Check], Table]:
    """Performance 3 accepts a leaking joint, but not one that closes or breaks its collar.

    Past those two the spans would load each other in ways that the beam does not know.
    """
    geometry, moved = beam.support.geometry, response.displacements[1]
    found: dict[str, list[Check]] = {}
    rows: Table = []
    for k, (joint, (left, right)) in enumerate(
        zip(geometry.joints, pairwise(beam.spans), strict=True)
    ):
        apart, offset, turned = map(
            float, moved[right.stations[0].node] - moved[left.stations[-1].node]
        )
        edge, shear = (
            abs(turned) * geometry.height / 2,
            abs(spring_force(response, beam.joint_shears[k])),
        )
        demands = {
            "opening": max(apart + edge, 0.0) / MM,
            "closing": max(edge - apart, 0.0) / MM,
            "offset": abs(offset) / MM,
            "rotation": math.degrees(abs(turned)),
            "shear": shear,
        }
        numbers = {"Δu": apart / MM, "Δv": demands["offset"], "θ": abs(turned), "V": shear}
        numbers["H"] = geometry.height / MM
        names = ["opening", "closing", "shear" if joint.type == "collar" else "offset", "rotation"]
        if performance_of(geometry.culvert) == 3:
            names = [name for name in names if name in ("closing", "shear")]
        where, checks = say("culvert.joint", number=k + 1), []
        for name in names:
            unit, demand, key = _QUANTITIES[name]
            id, limit = f"joint_{name}", getattr(joint, key)
            if limit is None:
                index = k if len(geometry.culvert.joint) > 1 else 0
                check = incomplete(
                    id, say("cause.missing_input", key=f"joint[{index}].{key}"), _CLAUSE
                )
            else:
                given = numbers | {"δa": limit}
                check = compare(
                    id, demands[name], limit, unit, _CLAUSE, demand + " ≤ {δa}", given, where
                )
            checks.append(check)
            found.setdefault(id, []).append(check)
        ratios = [check.ratio for check in checks if check.ratio is not None]
        rows.append(
            {
                "joint": k + 1,
                "joint_type": say(f"culvert.joint_{joint.type}"),
                "x_m": right.stations[0].x,
                **{f"{name}_mm": demands[name] for name in ("opening", "closing", "offset")},
                "rotation_deg": demands["rotation"],
                "V_kN": shear,
                "ratio": max(ratios) if len(ratios) == len(checks) else None,
            }
        )
    return [max(checks, key=severity_of) for checks in found.values()], rows
