"""A job with a known answer, and what several of them share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import Elastic, Job, PlaneSolid

Plane = Literal["strain", "stress"]
MODULUS, POISSON = 2e5, 0.25
SHEAR_MODULUS = MODULUS / (2 * (1 + POISSON))


@dataclass(frozen=True)
class Trial:
    job: Job
    check: Callable[[Any], None]
    """Given an audited response, raises SolverError if it is wrong."""


Trials = dict[str, Callable[[], Trial]]


def expect(what: str, found: ArrayLike, exact: ArrayLike, tolerance: float = 1e-4) -> None:
    """`tolerance` is a share of the greatest exact value."""
    got, wanted = np.broadcast_arrays(np.asarray(found, float), np.asarray(exact, float))
    errors, allowed = np.abs(got - wanted), tolerance * np.abs(wanted).max()
    if not errors.max() <= allowed:
        worst = np.unravel_index(errors.argmax(), errors.shape)
        place = f" at {list(map(int, worst))}" if worst else ""
        raise SolverError(
            f"{what}{place}: {got[worst]:.6g}, where the closed form gives "
            f"{wanted[worst]:.6g} ± {allowed:.2g}"
        )


def oscillator(mass: float, damping: float, stiffness: float, pace: float, times: Array) -> Array:
    """[(u, u̇, ü), time] from rest under a force of sin(`pace` t), with under critical damping."""
    steady = -1j / (stiffness - mass * pace**2 + 1j * damping * pace)
    decay = damping / (2 * mass)
    root = complex(-decay, np.sqrt(stiffness / mass - decay**2))
    free = complex(-steady.real, (decay * steady.real - pace * steady.imag) / root.imag)
    parts = (steady, 1j * pace), (free, root)
    return np.array(
        [sum(size * rate**n * np.exp(rate * times) for size, rate in parts) for n in range(3)]
    ).real.astype(float)


def confined_modulus(plane: Plane) -> float:
    """Stress over strain where the width cannot change."""
    if plane == "stress":
        return MODULUS / (1 - POISSON**2)
    return MODULUS * (1 - POISSON) / ((1 + POISSON) * (1 - 2 * POISSON))


def grid(
    xs: ArrayLike,
    ys: ArrayLike,
    plane: Plane = "strain",
    triangles: bool = False,
    poisson: float = POISSON,
) -> PlaneSolid:
    """With nothing fixed yet. Nodes and cells run along x, row by row from the bottom."""
    x, y = np.meshgrid(np.asarray(xs, float), np.asarray(ys, float))
    ids = np.arange(x.size).reshape(x.shape)
    cells = np.stack([ids[:-1, :-1], ids[:-1, 1:], ids[1:, 1:], ids[1:, :-1]], -1).reshape(-1, 4)
    if triangles:
        cells = cells[:, [[0, 1, 2, 2], [0, 2, 3, 3]]].reshape(-1, 4)
    return PlaneSolid(
        nodes=np.column_stack([x.ravel(), y.ravel()]),
        elements=cells,
        materials=(Elastic(modulus=MODULUS, poisson=poisson),) * len(cells),
        fixed=np.zeros((x.size, 2), dtype=bool),
        plane=plane,
    )


def column(
    heights: ArrayLike, direction: int, plane: Plane = "strain", triangles: bool = False
) -> PlaneSolid:
    """1 m wide on a fixed base, and free to move in `direction` alone."""
    solid = grid([0, 1], heights, plane, triangles)
    solid.fixed[:2] = solid.fixed[:, 1 - direction] = True
    return solid
