"""Plane solids that are built, loaded and dug out."""

from dataclasses import replace
from functools import partial

import numpy as np

from suimon._arrays import Array, Indices
from suimon.model import Elastic, Job, NodalLoad, PlaneSolid, SolidResponse, Stage, StagedStatic
from suimon.solvers._trials._trial import (
    MODULUS,
    POISSON,
    SHEAR_MODULUS,
    Plane,
    Trial,
    Trials,
    column,
    confined_modulus,
    expect,
    grid,
)

_WEIGHT = 20.0


def _job(solid: PlaneSolid, *stages: Stage) -> Job:
    return Job(model=solid, analysis=StagedStatic(stages=stages))


def _tractions(solid: PlaneSolid, path: Indices, stress: Array) -> tuple[NodalLoad, ...]:
    """Of a uniform stress tensor, on the sides along a path that has the solid on its left."""
    halves = np.diff(solid.nodes[path], axis=0)[:, ::-1] * (0.5, -0.5) @ stress
    return tuple(
        NodalLoad(node=node, x=x, y=y)
        for ends in (path[:-1], path[1:])
        for node, (x, y) in zip(ends.tolist(), halves.tolist(), strict=True)
    )


def _loaded(solid: PlaneSolid, loads: tuple[NodalLoad, ...]) -> Job:
    return _job(solid, Stage(added=tuple(range(len(solid.elements))), loads=loads))


def _patch(plane: Plane, triangles: bool = False) -> Trial:
    """Distorted elements under a uniform stress."""
    solid = grid([0, 0.8, 2], [0, 1.1, 2], plane, triangles)
    solid.nodes[4] = 1.2, 0.7
    solid.fixed[0] = solid.fixed[2, 1] = True
    x, y, shear = 100.0, -60.0, 30.0
    outline = np.array([0, 1, 2, 5, 8, 7, 6, 3, 0])

    def check(response: SolidResponse) -> None:
        z = POISSON * (x + y) if plane == "strain" else 0.0
        along, up = (x - POISSON * (y + z)) / MODULUS, (y - POISSON * (x + z)) / MODULUS
        exact = solid.nodes @ [[along, 0], [shear / SHEAR_MODULUS, up]]
        expect("the displacements", response.displacements[0], exact)
        expect("the stresses", response.stresses[0], (x, y, shear))

    loads = _tractions(solid, outline, np.array([[x, shear], [shear, y]]))
    return Trial(_loaded(solid, loads), check)


def _thick_ring(plane: Plane, poisson: float) -> Trial:
    """Lamé's quarter of a ring of radii 1 and 2, with a pressure inside."""
    solid = grid(np.linspace(1, 2, 9), np.linspace(0, np.pi / 2, 17), plane, poisson=poisson)
    radii, angles = solid.nodes.T.copy()
    outwards = np.column_stack([np.cos(angles), np.sin(angles)])
    solid.nodes[:] = radii[:, None] * outwards
    solid.fixed[:9, 1] = solid.fixed[-9:, 0] = True

    def check(response: SolidResponse) -> None:
        swelling = 1 - 2 * poisson if plane == "strain" else (1 - poisson) / (1 + poisson)
        exact = 100 / 3 * (1 + poisson) / MODULUS * (swelling * radii + 4 / radii)
        expect("the displacements", response.displacements[0], exact[:, None] * outwards, 0.01)

    inside = np.flatnonzero(radii == 1)[::-1]
    return Trial(_loaded(solid, _tractions(solid, inside, -100 * np.eye(2))), check)


def _heavy(solid: PlaneSolid) -> PlaneSolid:
    return replace(solid, body_forces=np.tile([0, -_WEIGHT], (len(solid.elements), 1)))


def _expect_column(
    response: SolidResponse, stage: int, sunk: list[float], borne: list[float]
) -> None:
    """`sunk` is by level and `borne` by element, both for a unit weight and stiffness."""
    settlements = -_WEIGHT / confined_modulus("strain") * np.repeat(sunk, 2)
    expect(f"uy in stage {stage}", response.displacements[stage, :, 1], settlements)
    expect(f"σy in stage {stage}", response.stresses[stage, :, 1], -_WEIGHT * np.array(borne))


def _two_layers() -> Trial:
    """Under their own weight. The upper is half as stiff."""
    solid = _heavy(column([0, 1, 2], 1))
    softer = Elastic(modulus=MODULUS / 2, poisson=POISSON)

    def check(response: SolidResponse) -> None:
        _expect_column(response, 0, [0, 1.5, 2.5], [1.5, 0.5])
        expect("the base's reactions", response.reactions[0, :2, 1], _WEIGHT)

    return Trial(_loaded(replace(solid, materials=(solid.materials[0], softer)), ()), check)


def _lifts() -> Trial:
    def check(response: SolidResponse) -> None:
        _expect_column(response, 0, [0, 0.5, 0], [0.5, 0])
        _expect_column(response, 1, [0, 1.5, 1.5], [1.5, 0.5])
        _expect_column(response, 2, [0, 2.5, 3.5], [2.5, 1.5])

    on_top = Stage(loads=tuple(NodalLoad(node=node, y=-_WEIGHT / 2) for node in (4, 5)))
    solid = _heavy(column([0, 1, 2], 1))
    return Trial(_job(solid, Stage(added=(0,)), Stage(added=(1,)), on_top), check)


def _dug_and_refilled() -> Trial:
    solid = column([0, 1, 2], 1)
    solid = replace(solid, elements=solid.elements[[0, 1, 1]], materials=solid.materials[:1] * 3)

    def check(response: SolidResponse) -> None:
        _expect_column(response, 1, [0, 0.5, 2], [0.5, 0, 0])
        _expect_column(response, 2, [0, 1.5, 3.5], [1.5, 0, 0.5])

    stages = Stage(added=(0, 1)), Stage(removed=(1,)), Stage(added=(2,))
    return Trial(_job(_heavy(solid), *stages), check)


def _imposed_stress() -> Trial:
    """The column sheds the vertical part, and its sides hold the horizontal."""

    def check(response: SolidResponse) -> None:
        expect("the rise", response.displacements[1, 2:, 1], 90 / confined_modulus("strain"))
        expect("the stresses", response.stresses[1, 0], (-50 + 90 * POISSON / (1 - POISSON), 0, 0))

    imposed = Stage(imposed_stresses=np.array([(-50.0, -90.0, 0.0)]))
    return Trial(_job(column([0, 1], 1), Stage(added=(0,)), imposed), check)


TRIALS: Trials = {
    "solid-static-plane-strain": partial(_patch, "strain"),
    "solid-static-plane-stress": partial(_patch, "stress"),
    "solid-static-triangles-plane-strain": partial(_patch, "strain", triangles=True),
    "solid-static-triangles-plane-stress": partial(_patch, "stress", triangles=True),
    "solid-static-ring-plane-stress": partial(_thick_ring, "stress", POISSON),
    "solid-static-ring-without-locking": partial(_thick_ring, "strain", 0.499),
    "solid-static-weight": _two_layers,
    "solid-static-lifts": _lifts,
    "solid-static-excavation": _dug_and_refilled,
    "solid-static-imposed-stress": _imposed_stress,
}
