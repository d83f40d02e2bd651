"""The totals that a solver's gauges give with the static state."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array, Indices
from suimon.structures.dam._checks.static import AtRest
from suimon.structures.dam._model.base import Base


@dataclass(frozen=True, eq=False)
class Readings:
    """The first axis of each is the state."""

    crest_displacements: Array
    """Horizontal, relative to the middle of the base."""
    crest_accelerations: Array
    base_accelerations: Array
    """[state, (x, y)]"""
    base: Base
    path_stresses: Array


def readings_of(gauges: Array, times: Array, rest: AtRest, paths: Indices) -> Readings:
    still, count = rest.base, len(rest.base.mesh.base_elements)
    crest, centre, support, normal, shear, stresses = np.split(
        gauges, np.cumsum([2, 2, 2, count, count]), axis=1
    )
    base = Base(
        still.mesh,
        still.horizontal - support[:, 0],
        still.vertical + support[:, 1],
        still.normal + normal,
        still.shear + shear,
        times,
    )
    totals = rest.stresses[paths] + stresses.reshape(len(times), -1, 3)
    return Readings(crest[:, 0], crest[:, 1], centre, base, totals)
