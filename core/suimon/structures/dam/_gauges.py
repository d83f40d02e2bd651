"""The histories that a solver is asked for, and the totals that they give with the static state."""

from dataclasses import dataclass

import numpy as np

from suimon.model._cut import cut_gauges
from suimon.model._dynamics import DynamicSolid, Gauge
from suimon.model._responses import Array
from suimon.model._solid import Indices
from suimon.structures.dam._base import Base
from suimon.structures.dam._mesh import DamMesh
from suimon.structures.dam._static import AtRest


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


def gauges_for(mesh: DamMesh, model: DynamicSolid, paths: Indices) -> tuple[Gauge, ...]:
    on_base = mesh.base_elements.tolist()
    return (
        Gauge(displacements=((mesh.crest, 0, 1.0), (mesh.base_centre, 0, -1.0))),
        Gauge(accelerations=((mesh.crest, 0, 1.0),)),
        *(Gauge(accelerations=((mesh.base_centre, k, 1.0),)) for k in (0, 1)),
        *cut_gauges(model, np.arange(len(mesh.body.elements)), mesh.base),
        *(Gauge(stresses=((element, k, 1.0),)) for k in (1, 2) for element in on_base),
        *(Gauge(stresses=((element, k, 1.0),)) for element in paths.tolist() for k in range(3)),
    )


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
