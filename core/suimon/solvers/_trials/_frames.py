"""Frames under static loads, on moving supports, and pushed until they collapse."""

from dataclasses import replace
from functools import partial

import numpy as np

from suimon.model import (
    Frame,
    Hinge,
    Job,
    LinearStatic,
    Member,
    NodalLoad,
    Node,
    PushOver,
    Spring,
    StaticResponse,
    SupportMovement,
)
from suimon.model._frame_arrays import MOMENT, SHEAR, X
from suimon.solvers._trials._trial import Trial, Trials, expect

L, EA, EI = 5.0, 2e6, 4e5
FOOT, TOP = Node(x=0, y=0, fixed=True), Node(x=0, y=L)
POST = Member(start=0, end=1, axial_stiffness=EA, bending_stiffness=EI)
HINGE = Hinge(
    name="foot",
    start=0,
    end=2,
    axis=(0.0, 1.0),
    stiffness=1e6,
    axial_forces=(0.0, 1000.0),
    positive_strengths=(300.0, 300.0),
    negative_strengths=(500.0, 500.0),
)
BENDING = L**3 / (3 * EI)
HINGED = BENDING + L**2 / HINGE.stiffness
# An engine may hold a hinge's nodes together by a spring. OpenSees' is 100 EA / L, which adds
# 0.02 % to a cantilever's sway, and takes 0.08 % from the shear of a post held at both ends.
_WITH_A_TIE = 1e-3
_FORTH, _BACK = NodalLoad(node=1, x=1), NodalLoad(node=1, x=-1)


def footed(hinges: tuple[Hinge, ...] = (), springs: tuple[Spring, ...] = ()) -> Frame:
    """A post from node 2 up to node 1, which hinges or springs join to the support, node 0."""
    nodes = FOOT, TOP, Node(x=0, y=0)
    return Frame(nodes=nodes, members=(replace(POST, start=2),), hinges=hinges, springs=springs)


def sliding() -> Frame:
    """Its foot slips at 60 kN towards +x, and at 40 kN towards −x."""
    slip = Spring(
        start=0, end=2, direction="x", stiffness=1e4, positive_limit=60, negative_limit=40
    )
    lift = Spring(start=0, end=2, direction="y", stiffness=3e4)
    return footed(springs=(slip, lift, replace(lift, direction="rotation", stiffness=1e6)))


def _leaning_cantilever() -> Trial:
    along, left = np.array([0.6, 0.8]), np.array([-0.8, 0.6])
    frame = Frame(
        nodes=(FOOT, Node(x=3, y=4)), members=(POST,), dead_loads=(NodalLoad(node=1, y=-100),)
    )

    def check(response: StaticResponse) -> None:
        for state, (x, y, moment) in enumerate([(0, -100, 0), (30, -100, 40)]):
            pull, push = float(along @ (x, y)), float(left @ (x, y))
            moved = pull * L / EA * along + (push * BENDING + moment * L**2 / (2 * EI)) * left
            turned = (push * L / 2 + moment) * L / EI
            expect("the tip's motion", response.displacements[state, 1], [*moved, turned])
            forces = -pull, -push, push * L + moment, moment
            expect("the member's forces", response.member_forces[state, 0], forces)

    loads = (NodalLoad(node=1, x=30, moment=40),)
    return Trial(Job(model=frame, analysis=LinearStatic(loads=loads)), check)


def _rigid_arm() -> Trial:
    frame = Frame(nodes=(FOOT, TOP, Node(x=2, y=L)), members=(POST,), rigid_links=((1, 2),))

    def check(response: StaticResponse) -> None:
        turned = -100 * L / EI
        exact = -turned * L / 2, -50 * L / EA + 2 * turned, turned
        expect("the arm's motion", response.displacements[1, 2], exact)

    loads = (NodalLoad(node=2, y=-50),)
    return Trial(Job(model=frame, analysis=LinearStatic(loads=loads)), check)


def _kept_elastic(hinged: bool) -> Trial:
    """The load is beyond the strength, which a linear analysis ignores."""

    def check(response: StaticResponse) -> None:
        sway = response.displacements[1, 1, X]
        if hinged:
            expect("the top's sway", sway, 200 * HINGED, _WITH_A_TIE)
            expect("the hinge's forces", response.hinge_forces[1, 0], (90, 200, -200 * L))
            expect("the hinge's rotation", response.hinge_rotations[1, 0], -200 * L / 1e6)
        else:
            expect("the top's sway", sway, 200 * (HINGED + 1 / 1e4))
            expect("the springs' forces", response.spring_forces[1], (200, -90, -200 * L))

    frame, loads = footed((HINGE,)) if hinged else sliding(), (NodalLoad(node=1, x=200, y=-90),)
    return Trial(Job(model=frame, analysis=LinearStatic(loads=loads)), check)


def _moved(frame: Frame, sway: float, shear: float) -> Trial:
    """The post's top is a support too, and is moved."""
    held = replace(frame, nodes=(FOOT, replace(TOP, fixed=True), *frame.nodes[2:]))

    def check(response: StaticResponse) -> None:
        tolerance = _WITH_A_TIE if frame.hinges else 1e-4
        expect("the member's shear", response.member_forces[1, 0, SHEAR], shear, tolerance)

    analysis = SupportMovement(movements=((1, sway, 0.0),), steps=10)
    return Trial(Job(model=held, analysis=analysis), check)


def _moved_after_slipping() -> Trial:
    """The dead load makes the foot slip. The movement then unloads it, elastically."""
    frame = replace(sliding(), dead_loads=(NodalLoad(node=2, x=1000),))
    return _moved(frame, -0.005, 60 - 0.005 / (1 / _HELD + 1 / 1e4) - 1000)


_FIXITY = HINGE.stiffness * L / EI
_HELD = 12 * EI / L**3 * (1 + _FIXITY) / (4 + _FIXITY)
"""The stiffness in sway of a post whose top cannot turn, and whose foot is on a spring."""
_PLAIN = Frame(nodes=(FOOT, TOP), members=(POST,))


def _pushed(frame: Frame, load: NodalLoad, flexibility: float, strength: float) -> Trial:
    sways = load.x * np.linspace(0, 0.04, 21)

    def check(response: StaticResponse) -> None:
        factors = np.minimum(np.abs(sways) / flexibility, strength)
        expect("the load factors", response.load_factors, factors, 0.005)
        if frame.hinges:
            shears, moments = load.x * factors, response.hinge_forces[:, 0, MOMENT]
            expect("the hinge's moments", moments, -shears * L, 0.005)
            turned = (shears * BENDING - sways) / L
            expect("the hinge's rotations", response.hinge_rotations[:, 0], turned, 0.005)

    analysis = PushOver(loads=(load,), control_node=1, displacements=tuple(sways[1:].tolist()))
    return Trial(Job(model=frame, analysis=analysis), check)


def _pushed_and_pressed() -> Trial:
    """N = 200 + 2λ, and λ L = 400 + 0.5 N."""
    hinge = replace(HINGE, negative_strengths=(400.0, 900.0), dead_axial_force=200.0)
    frame = replace(footed((hinge,)), dead_loads=(NodalLoad(node=1, y=-200),))
    return _pushed(frame, NodalLoad(node=1, x=1, y=-2), HINGED, 500 / (L - 1))


def _portal() -> Trial:
    """Four unlike hinges, at the feet and the beam's ends, yield one after another."""
    corners = (0, 0), (0, L), (8, L), (8, 0)
    nodes = [Node(x=x, y=y) for x, y in corners * 2]
    nodes[0], nodes[3] = FOOT, replace(FOOT, x=8)
    joints = (0, 4, (0.0, 1.0)), (1, 5, (1.0, 0.0)), (6, 2, (1.0, 0.0)), (3, 7, (0.0, 1.0))
    hinges = tuple(
        replace(
            HINGE,
            name=f"hinge {k}",
            start=start,
            end=end,
            axis=axis,
            positive_strengths=(100.0 + 50 * k,) * 2,
            negative_strengths=(200.0 + 100 * k,) * 2,
        )
        for k, (start, end, axis) in enumerate(joints)
    )
    members = tuple(replace(POST, start=a, end=b) for a, b in ((4, 1), (5, 6), (7, 2)))

    def check(response: StaticResponse) -> None:
        moments = response.hinge_forces[-1, :, MOMENT]
        expect("the last moments", moments, (-200, 150, -400, -500), 0.005)
        expect("the collapse load", response.load_factors[-1], 1250 / L, 0.005)

    sways = tuple(np.linspace(0, 0.04, 41)[1:].tolist())
    analysis = PushOver(loads=(_FORTH,), control_node=1, displacements=sways)
    frame = Frame(nodes=tuple(nodes), members=members, hinges=hinges)
    return Trial(Job(model=frame, analysis=analysis), check)


TRIALS: Trials = {
    "frame-static": _leaning_cantilever,
    "frame-static-rigid-link": _rigid_arm,
    "frame-static-springs": partial(_kept_elastic, hinged=False),
    "frame-static-hinge": partial(_kept_elastic, hinged=True),
    "frame-moving-support": partial(_moved, _PLAIN, 0.01, 0.01 * 12 * EI / L**3),
    "frame-moving-support-springs": partial(_moved, sliding(), 0.05, 60),
    "frame-moving-support-springs-backwards": partial(_moved, sliding(), -0.05, -40),
    "frame-moving-support-springs-unloading": _moved_after_slipping,
    "frame-moving-support-hinge": partial(_moved, footed((HINGE,)), 0.002, 0.002 * _HELD),
    "frame-push-over": partial(_pushed, footed((HINGE,)), _FORTH, HINGED, 500 / L),
    "frame-push-over-backwards": partial(_pushed, footed((HINGE,)), _BACK, HINGED, 300 / L),
    "frame-push-over-axial-force": _pushed_and_pressed,
    "frame-push-over-portal": _portal,
    "frame-push-over-springs": partial(_pushed, sliding(), _FORTH, HINGED + 1 / 1e4, 60),
}
