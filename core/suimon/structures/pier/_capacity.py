"""What a pushed model can carry: its failure mode, Pa and μa, with the working."""

from dataclasses import dataclass

import numpy as np

from suimon._units import MM
from suimon.codes._clause import own_rule
from suimon.codes._motion_levels import Edition
from suimon.codes.river import _capacity as method
from suimon.codes.river import _clauses as river
from suimon.codes.road_bridge import _clauses as bridge
from suimon.codes.road_bridge._hinge import first_yield_displacement
from suimon.codes.road_bridge._moment_curvature import cracking_point
from suimon.results._working import Working
from suimon.solvers._audit import hinge_strengths
from suimon.structures._concrete import performance_of
from suimon.structures.pier._input import Pier
from suimon.structures.pier._push import Push, at, peak_moments
from suimon.structures.pier._shear import (
    ShearStrength,
    push_at_shear,
    shear_strength,
    show_shear_strength,
)


@dataclass(frozen=True)
class Capacity:
    push: Push
    shear_strengths: list[ShearStrength]
    weakest_in_shear: ShearStrength
    cracking: float
    flexural: float
    overstrength: float
    shear: float
    monotonic_shear: float
    yielding: float
    ultimate: float
    alpha: float

    @property
    def mode(self) -> method.FailureMode:
        return method.failure_mode(
            self.overstrength * self.flexural, self.shear, self.monotonic_shear
        )

    @property
    def lateral(self) -> float:
        return method.lateral_capacity(self.mode, self.flexural, self.monotonic_shear)

    @property
    def ductility(self) -> float:
        return method.allowable_ductility(self.mode, self.yielding, self.ultimate, self.alpha)


def capacity_of(pier: Pier, push: Push, edition: Edition) -> Capacity:
    assert push.model.rule is not None
    level = push.model.rule.level
    strengths = [shear_strength(pier, piece, level) for piece in push.model.pieces]
    cyclic = [push_at_shear(push, s.piece, s.cyclic) for s in strengths]
    displacements, forces = push.curve
    flexural = float(forces.max())
    return Capacity(
        push=push,
        shear_strengths=strengths,
        weakest_in_shear=strengths[int(np.argmin(cyclic))],
        cracking=_cracking_force(push, flexural),
        flexural=flexural,
        overstrength=_overstrength(push),
        shear=min(cyclic),
        monotonic_shear=min(push_at_shear(push, s.piece, s.monotonic) for s in strengths),
        # δy0·Pu/Py0, since the model is linear up to its first hinge.
        yielding=flexural / push.stiffness,
        ultimate=float(displacements[-1]),
        alpha=method.safety_factor(performance_of(pier), level, edition),
    )


def _cracking_force(push: Push, flexural: float) -> float:
    """Pc. A frame's is Pu scaled by its worst hinge's Mc/Mmax, so that no hinge is brittle."""
    model = push.model
    if model.is_cantilever:
        piece = model.pieces[0]
        moment = cracking_point(piece.section.section, piece.dead_axial).moment
        return max(moment - push.sense * model.dead_moment, 0.0) / model.height
    forces = push.response.hinge_forces
    peaks, ratios = peak_moments(model, forces), []
    for k, position in _critical_hinges(push).items():
        axial, moment = at(forces[:, k, 0], position), at(forces[:, k, 2], position)
        section = model.hinge_pieces[k][0].section.bent(1 if moment >= 0 else -1)
        ratios.append(cracking_point(section, axial).moment / at(peaks[:, k], position))
    return flexural * max(ratios)


def _overstrength(push: Push) -> float:
    """γ, by which the push can exceed Pu before the hinges fall back to Mu."""
    model, forces = push.model, push.response.hinge_forces
    if model.is_cantilever:
        assert model.rule is not None
        curve = model.pieces[0].section.curve(model.pieces[0].dead_axial, model.rule)
        dead = push.sense * model.dead_moment
        return (curve.peak_moment - dead) / (curve.ultimate.moment - dead)
    ratios = peak_moments(model, forces) / hinge_strengths(model.frame, forces)
    return max(at(ratios[:, k], position) for k, position in _critical_hinges(push).items())


def _critical_hinges(push: Push) -> dict[int, float]:
    """Those that form, with the position; all of them if the push ended for another reason."""
    formed = {yielding.hinge: yielding.position for yielding in push.formed}
    if push.ultimate_reason in ("axial", "span"):
        return dict.fromkeys(range(len(push.model.frame.hinges)), push.ultimate) | formed
    return formed


def show_capacity(working: Working, capacity: Capacity, edition: Edition) -> None:
    model = capacity.push.model
    assert model.rule is not None
    working.step("h", "", model.height, "m", own_rule("height"))
    (_show_cantilever if model.is_cantilever else _show_frame)(working, capacity)
    show_shear_strength(working, capacity.weakest_in_shear)
    clause = bridge.SHEAR if model.is_cantilever else bridge.FRAME
    working.step("Ps", "{Vs}" if model.is_cantilever else "", capacity.shear, "kN", clause)
    monotonic = "{Vs0}" if model.is_cantilever else ""
    working.step("Ps0", monotonic, capacity.monotonic_shear, "kN", clause)
    if capacity.overstrength > 1 + 1e-9:
        working.step("γ", "", capacity.overstrength, "", own_rule("overstrength"))
    governing = "min({Ps0}, {Pu})" if capacity.mode == "shear" else "{Pu}"
    working.step("Pa", governing, capacity.lateral, "kN", river.LATERAL_CAPACITY)
    working.given({"α": capacity.alpha})
    ductile = "1 + max({δu} − {δy}, 0) / ({α} × {δy})" if capacity.mode == "flexure" else "1"
    clause = river.allowable_ductility(model.rule.level, edition)
    working.step("μa", ductile, capacity.ductility, "", clause)


def _show_cantilever(working: Working, capacity: Capacity) -> None:
    """The closed forms stand beside the push-over's values, which they must reproduce."""
    model, clause = capacity.push.model, bridge.MOMENT_CURVATURE
    assert model.rule is not None
    piece = model.pieces[0]
    curve = piece.section.curve(piece.dead_axial, model.rule)
    working.given(
        {
            "Mc": curve.cracking.moment,
            "My0": curve.first_yield.moment,
            "Mu": curve.ultimate.moment,
            "M0": capacity.push.sense * model.dead_moment,
            "φy": curve.yield_curvature,
            "φu": curve.ultimate.curvature,
            "D": piece.section.section.depth,
        }
    )
    eccentric = abs(model.dead_moment) > 1e-9
    cracking, ultimate = ("max({Mc} − {M0}, 0)", "({Mu} − {M0})") if eccentric else ("{Mc}", "{Mu}")
    working.step("Pc", cracking + " / {h}", capacity.cracking, "kN", clause)
    working.step("Pu", ultimate + " / {h}", capacity.flexural, "kN", clause)
    first = first_yield_displacement(curve, model.height, piece.length)
    working.step("δy0", "", first / MM, "mm", clause)
    working.step("δy", "{δy0} × " + ultimate + " / {My0}", capacity.yielding / MM, "mm", clause)
    length = "min(max(0.2 × {h} − 0.1 × {D}, 0.1 × {D}), 0.5 × {D})"
    working.step("Lp", length, piece.hinge_length, "m", clause)
    plastic = "{δy} + 1000 × ({φu} − {φy}) × {Lp} × ({h} − {Lp} / 2)"
    working.step("δu", plastic, capacity.ultimate / MM, "mm", clause)


def _show_frame(working: Working, capacity: Capacity) -> None:
    formed = capacity.push.formed
    force = formed[0].force if formed else capacity.flexural
    working.step("Py0", "", force, "kN", river.FRAME_YIELD)
    working.step("δy0", "", force / capacity.push.stiffness / MM, "mm", river.FRAME_YIELD)
    working.step("Pu", "", capacity.flexural, "kN", river.FRAME_YIELD)
    working.step("δy", "{δy0} × {Pu} / {Py0}", capacity.yielding / MM, "mm", river.FRAME_YIELD)
    working.step("δu", "", capacity.ultimate / MM, "mm", bridge.FRAME)
    working.given({"Mc/Mmax": capacity.cracking / capacity.flexural})
    working.step("Pc", "{Pu} × {Mc/Mmax}", capacity.cracking, "kN", own_rule("frame_cracking"))
