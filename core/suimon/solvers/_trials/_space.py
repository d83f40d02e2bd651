"""Beams, shells and bricks in three dimensions."""

from dataclasses import replace
from functools import partial

import numpy as np

from suimon._arrays import Array
from suimon.model import Job, Rayleigh
from suimon.model.space import (
    Beams,
    Bricks,
    Shells,
    SpaceHistory,
    SpaceMass,
    SpaceModal,
    SpaceModel,
    SpaceModes,
    SpaceShaking,
    SpaceShapes,
    SpaceStatic,
    Tie,
)
from suimon.solvers._trials._trial import (
    MODULUS,
    POISSON,
    Trial,
    Trials,
    confined_modulus,
    expect,
    grid,
    oscillator,
)

_L, _MASS = 3.0, 2.0
_AXES = np.array([(1, 2, 2), (2, 1, -2), (-2, 2, -1)]) / 3
# The tip's flexibility along each local axis, from the section in `_cantilever`.
_GIVE = _L / np.array([2e8 * 0.02, 8e7 * 0.004, 8e7 * 0.009]) + _L**3 / 6e8 * np.array(
    [0, 2e3, 8e3]
)


def _bare(nodes: Array, fixed: bool = False) -> SpaceModel:
    return SpaceModel(
        nodes=nodes, fixed=np.full((len(nodes), 6), fixed), masses=np.zeros(len(nodes))
    )


def _cantilever() -> SpaceModel:
    """Along a skew axis, with a mass at its tip, node 2."""
    beams = Beams(
        nodes=np.array([(0, 1), (1, 2)]),
        y_axes=np.array([_AXES[1]] * 2),
        modulus=2e8,
        shear_modulus=8e7,
        area=0.02,
        shear_areas=(0.004, 0.009),
        torsion=6e-5,
        inertias=(1 / 8e3, 1 / 2e3),
    )
    model = _bare(np.outer([0, _L / 2, _L], _AXES[0]))
    model.fixed[0], model.masses[2] = True, _MASS
    return replace(model, beams=(beams,))


def _cube() -> SpaceModel:
    """Of 1 m, on rollers on three faces. Its top is nodes 4 to 7."""
    square = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
    model = _bare(np.array([(*corner, z) for z in (0.0, 1.0) for corner in square]), fixed=True)
    model.fixed[:, :3] = model.nodes == 0
    return replace(model, bricks=Bricks(nodes=np.arange(8)[None], modulus=MODULUS, poisson=POISSON))


def _beam() -> Trial:
    loads, forces = np.zeros((3, 6)), np.array([50.0, -20.0, 10.0])
    loads[2] = *forces @ _AXES, *4 * _AXES[0]

    def check(response: SpaceShapes) -> None:
        tip = response.displacements[0, 2]
        expect("the tip's motion, in local axes", _AXES @ tip[:3], forces * _GIVE)
        expect("the tip's twist", _AXES[0] @ tip[3:], 4 * _L / (8e7 * 6e-5))
        at_root = -50, 20, -10, -4, 10 * _L, 20 * _L
        expect("the forces at the root", response.beam_forces[0, 0, 0], at_root)

    return Trial(Job(model=_cantilever(), analysis=SpaceStatic(loads=loads)), check)


def _plate() -> Trial:
    """Simply supported and 1 m square, under one wave of Navier's series and a pull in x."""
    mesh = grid(np.linspace(0, 1, 13), np.linspace(0, 1, 13))
    (x, y), model = mesh.nodes.T, _bare(np.pad(mesh.nodes, ((0, 0), (0, 1))))
    sides, ends = x % 1 == 0, y % 1 == 0
    model.fixed[:, :5] = np.column_stack([x == 0, y == 0, sides | ends, sides, ends])
    loads, wave = np.zeros((len(x), 6)), np.sin(np.pi * x) * np.sin(np.pi * y)
    loads[:, 0], loads[:, 2] = (x == 1) * np.where(ends, 0.5, 1) / 12, wave / 12**2
    shells = Shells(nodes=mesh.elements, thickness=0.01, modulus=2e8, poisson=0.3)

    def check(response: SpaceShapes) -> None:
        moved, rigidity = response.displacements[0], 2e8 * 0.01**3 / (12 * (1 - 0.3**2))
        expect("the sag", moved[:, 2], wave / (4 * np.pi**4 * rigidity), 0.02)
        expect("the stretch", moved[:, :2], mesh.nodes * (1, -0.3) / (2e8 * 0.01), 0.005)

    return Trial(Job(model=replace(model, shells=shells), analysis=SpaceStatic(loads=loads)), check)


def _brick() -> Trial:
    model, loads = _cube(), np.zeros((8, 6))
    loads[4:, 2] = 25.0

    def check(response: SpaceShapes) -> None:
        exact = model.nodes * (-POISSON, -POISSON, 1) * 100 / MODULUS
        expect("the displacements", response.displacements[0, :, :3], exact)

    return Trial(Job(model=model, analysis=SpaceStatic(loads=loads)), check)


def _tied() -> Trial:
    """A lever: the loaded node moves in x by twice the tip's x."""
    beam, model = _cantilever(), _bare(np.outer([0, _L / 2, _L, _L], _AXES[0]), fixed=True)
    model.fixed[1:3] = model.fixed[3, 0] = False
    model = replace(model, beams=beam.beams, ties=(Tie(node=3, direction=0, weights=((2, 2.0),)),))
    loads = np.zeros((4, 6))
    loads[3, 0] = 10.0

    def check(response: SpaceShapes) -> None:
        expect(
            "the tied node's motion", response.displacements[0, 3, 0], 40 * _GIVE @ _AXES[:, 0] ** 2
        )

    return Trial(Job(model=model, analysis=SpaceStatic(loads=loads)), check)


def _wet(masses: Array | None) -> tuple[SpaceModel, float]:
    """With two added masses along the tip's local z, and the mass that then moves that way."""
    if masses is None:
        return _cantilever(), _MASS
    added = SpaceMass(nodes=np.array([2, 2]), normals=_AXES[[2, 2]], masses=masses.copy())
    return replace(_cantilever(), added_mass=added), _MASS + float(masses.sum())


def _ringing(masses: Array | None = None) -> Trial:
    model, heavy = _wet(masses)

    def check(response: SpaceModes) -> None:
        exact = 2 * np.pi * np.sqrt([heavy * _GIVE[2], _MASS * _GIVE[1]])
        expect("the periods", response.periods, exact, 0.002)

    return Trial(Job(model=model, analysis=SpaceModal(modes=2)), check)


def _resonating(model: SpaceModel, pattern: Array, mass: float, stiffness: float) -> Trial:
    """`pattern` is [node, 3] and a unit force in all. Every part is damped by `_DAMPING`."""
    omega = np.sqrt(stiffness / mass)
    times, forces = np.linspace(0, 4 * np.pi / omega, 201), np.pad(pattern, ((0, 0), (0, 3)))[None]
    analysis = SpaceShaking(forces=forces, factors=np.sin(omega * times)[:, None], step=times[1])

    def check(response: SpaceHistory) -> None:
        damping = _DAMPING.mass * mass + _DAMPING.stiffness * stiffness
        u, _, a = oscillator(mass, damping, stiffness, omega, times)
        along = (response.shapes.displacements * forces).sum(axis=(1, 2))
        expect("the displacement", response.displacements @ along, u, 0.01)
        expect("the acceleration", response.accelerations @ along, a, 0.01)

    return Trial(Job(model=model, analysis=analysis), check)


def _swaying(masses: Array | None = None) -> Trial:
    model, heavy = _wet(masses)
    pattern = np.outer([0, 0, 1], _AXES[2])
    return _resonating(replace(model, damping=_DAMPING), pattern, heavy, 1 / _GIVE[2])


def _bouncing() -> Trial:
    model = _cube()
    assert model.bricks is not None
    model.masses[4:], model.fixed[:, :2] = 25.0, True
    model = replace(model, bricks=replace(model.bricks, damping=_DAMPING))
    pattern = np.outer(model.nodes[:, 2], (0, 0, 0.25))
    return _resonating(model, pattern, 100.0, confined_modulus("strain"))


_DAMPING = Rayleigh(mass=2.0, stiffness=0.003)
_DIAGONAL, _FULL = np.array([3.0, 5.0]), np.array([(3.0, 2.0), (2.0, 5.0)])

TRIALS: Trials = {
    "space-static-beams": _beam,
    "space-static-shells": _plate,
    "space-static-bricks": _brick,
    "space-static-ties": _tied,
    "space-modal": _ringing,
    "space-modal-diagonal-mass": partial(_ringing, _DIAGONAL),
    "space-modal-full-mass": partial(_ringing, _FULL),
    "space-shaking": _swaying,
    "space-shaking-diagonal-mass": partial(_swaying, _DIAGONAL),
    "space-shaking-full-mass": partial(_swaying, _FULL),
    "space-shaking-bricks": _bouncing,
}
