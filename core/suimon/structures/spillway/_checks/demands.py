"""Each check's demand at every place and state. The formulas are shown in N and mm."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon._units import MM, MM2, MPA
from suimon.codes._clause import Clause
from suimon.codes.gate import _clauses as clauses
from suimon.codes.gate._skin_plate import panel_factor, plate_stress
from suimon.structures._steel.limits import (
    Stress,
    bending_limit,
    combined_limit,
    flange_limit,
    shear_limit,
)
from suimon.structures.spillway._model.fields import Fields
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.members import Member

# What a number is divided by to be shown.
_KN, _KNM = 1e-3, 1e-6
Numbers = dict[str, tuple[Array | float, float]]


@dataclass(frozen=True, eq=False)
class Demand:
    id: str
    member: Text
    values: Array
    """[state, ...], in `unit` × `scale`."""
    template: str
    numbers: Numbers
    """Each spreads over `values`, and comes with its unit."""
    allowable: Stress | Text
    """Before any increase, or why there is none."""
    clause: Clause = clauses.ALLOWABLE_STRESS
    unit: str = "N/mm²"
    scale: float = MPA


class Bent:
    """A member's forces [state, end, beam], and the stresses that they give."""

    def __init__(self, member: Member, forces: Array) -> None:
        self.member, self.beam, self.section = member, member.beam, member.beam.section
        forces = forces / member.share
        self.tension, self.moment = forces[:, 0], forces[:, 5]
        self.shear, self.weak = np.abs(forces[:, 1]), np.abs(forces[:, 4])
        self.strong = np.abs(self.moment)
        self.axial_stress = self.tension / member.area
        self.weak_stress = self.weak / member.weak_modulus

    def add_load_between_nodes(self, loads: Array, lengths: Array) -> None:
        """The fixed-end forces that loading only the nodes leaves out, wherever they add."""
        loads = loads / self.member.share
        self.shear = self.shear + np.abs(loads * lengths / 2)[:, None]
        clamped = self.moment + (loads * lengths**2 / 12)[:, None]
        self.moment = np.where(np.abs(clamped) > self.strong, clamped, self.moment)
        self.strong = np.abs(self.moment)

    def bending(self, id: str) -> Demand:
        size, modulus = np.abs(self.axial_stress), self.section.least_modulus
        values = size + self.strong / modulus + self.weak_stress
        return self._fibre(id, values, np.abs(self.tension), self.strong, modulus)

    def shearing(self, id: str) -> Demand:
        area, beam = self.section.shear_area, self.beam
        numbers: Numbers = {"V": (self.shear, _KN), "Aw": (area, MM2)}
        return Demand(
            id, beam.title, self.shear / area, "{V} / {Aw}", numbers, shear_limit(beam.steel)
        )

    def web(self, id: str) -> Demand:
        direct = np.abs(self.axial_stress) + self.strong / self.section.web_modulus
        shear = self.shear / self.section.shear_area
        return Demand(
            id,
            self.beam.title,
            np.sqrt(direct**2 + 3 * shear**2),
            "√({σ}^2 + 3 × {τ}^2)",
            {"σ": (direct, MPA), "τ": (shear, MPA)},
            combined_limit(self.beam.steel),
            clauses.COMBINED_STRESS,
        )

    def free_flange(self, id: str) -> Demand:
        """It is on the side of local y, downstream, which a positive moment compresses."""
        modulus = self.section.free_modulus
        values = self.moment / modulus - self.axial_stress + self.weak_stress
        fibre = self._fibre(id, values, -self.tension, self.moment, modulus)
        title, limit = say("gate.free_flange", member=self.beam.title), flange_limit(self.beam)
        return Demand(
            id, title, values, fibre.template, fibre.numbers, limit, clauses.FLANGE_BUCKLING
        )

    def at_skin(self) -> Array:
        """[state, beam]: the bending stress that the skin shares."""
        return np.maximum(self.strong[:, 0], self.strong[:, 1]) / self.section.skin_modulus

    def _fibre(self, id: str, values: Array, force: Array, moment: Array, modulus: float) -> Demand:
        numbers: Numbers = {
            "N": (force, _KN),
            "A": (self.member.area, MM2),
            "M": (moment, _KNM),
            "Z": (modulus, MM**3),
            "My": (self.weak, _KNM),
            "Zy": (self.member.weak_modulus, MM**3),
        }
        template = "{N} / {A} + {M} / {Z} + {My} / {Zy}"
        return Demand(
            id, self.beam.title, values, template, numbers, bending_limit(self.beam.steel)
        )


def bent_members(frame: GateFrame, fields: Fields) -> list[Bent]:
    """In the order of `frame.members`."""
    ends = np.cumsum([len(member.elements.nodes) for member in frame.members])
    parts = np.split(fields.beams, ends[:-1], axis=3)
    members = [Bent(member, part) for member, part in zip(frame.members, parts, strict=True)]
    loads = (fields.pressures[:, 1:] + fields.pressures[:, :-1]) / 2 * frame.rib_widths
    lengths = np.repeat(np.diff(frame.outline.along(frame.ys)), len(frame.ribs))
    members[0].add_load_between_nodes(loads.reshape(len(loads), -1), lengths)
    return members


def skin_demands(
    frame: GateFrame, fields: Fields, ribs: Bent, girders: list[Bent]
) -> Iterator[Demand]:
    """A panel spans between stiffeners, unhelped by the girders, under its greatest pressure."""
    title, t = say("gate.skin"), frame.thickness
    short, long = sorted((frame.outline.spacing, frame.spillway.height_m))
    factor = panel_factor(long / short)
    pressures = _pairs(_pairs(np.abs(fields.pressures), 1), 2)
    own = pressures * plate_stress(factor, short, 1.0, t)
    numbers: Numbers = {"k": (factor, 1), "a": (short, MM), "p": (pressures, MPA), "t": (t, MM)}
    template = "{k} × {a}^2 × {p} / (100 × {t}^2)"
    yield Demand(
        "skin_stress", title, own, template, numbers, bending_limit(frame.skin), clauses.SKIN_PLATE
    )

    states, rows = len(own), len(frame.ys)
    of_girders = np.zeros((states, rows, len(frame.zs) - 1))
    of_girders[:, frame.girder_rows] = np.stack([girder.at_skin() for girder in girders], axis=1)
    of_ribs = _pairs(ribs.at_skin().reshape(states, rows - 1, -1), 2)
    # A plate's bending has both signs, so on one of its faces the two directions are opposed.
    across = np.repeat(own, frame.strips, 2) + np.abs(fields.membrane[:, 0]) + _pairs(of_girders, 1)
    up = -np.repeat(of_ribs, frame.strips, 2) - np.abs(fields.membrane[:, 1])
    shear = fields.membrane[:, 2]
    yield Demand(
        "skin_combined",
        title,
        np.sqrt(across**2 + up**2 - across * up + 3 * shear**2),
        "√({σ1}^2 + {σ2}^2 − {σ1} × {σ2} + 3 × {τ}^2)",
        {"σ1": (across, MPA), "σ2": (up, MPA), "τ": (shear, MPA)},
        combined_limit(frame.skin),
        clauses.COMBINED_STRESS,
    )


def deflection(frame: GateFrame, girder: Bent, sags: Array, ratio: float) -> Demand:
    span, sizes = frame.outline.width - 2 * frame.outline.inset, np.abs(sags)
    limit = Stress(span / ratio, f"{{L}} / {ratio:g}", {"L": span / MM})
    title, numbers = girder.beam.title, {"δ": (sizes, MM)}
    return Demand(
        "girder_deflection", title, sizes, "{δ}", {**numbers}, limit, clauses.DEFLECTION, "mm", MM
    )


def _pairs(values: Array, axis: int) -> Array:
    """The greater of each two neighbours along `axis`."""
    turned = values.swapaxes(0, axis)
    return np.maximum(turned[1:], turned[:-1]).swapaxes(0, axis)
