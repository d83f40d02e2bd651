"""The histories that a solver is asked for, and the totals that they give with the static state."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array, Indices
from suimon._units import GAL
from suimon.model._cut import cut_gauges
from suimon.model._dynamics import DynamicSolid, Gauge
from suimon.structures.dam._base import Base
from suimon.structures.dam._mesh import DamMesh
from suimon.structures.dam._static import AtRest

_FACE_INTERVALS = 10
_FACE_PREFIX, _FACE_SUFFIX = "x_at_", "_m_gal"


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


def face_gauges(mesh: DamMesh) -> dict[str, Gauge]:
    """Horizontal accelerations up the upstream face, for gates, by the names of their columns."""
    face = mesh.upstream_face
    heights = mesh.nodes[face, 1]
    wanted = np.linspace(0, heights[-1], _FACE_INTERVALS + 1)
    nearest = np.abs(heights - wanted[:, None]).argmin(axis=1)
    return {
        f"{_FACE_PREFIX}{heights[k]:.3f}{_FACE_SUFFIX}": Gauge(
            accelerations=((int(face[k]), 0, 1.0),)
        )
        for k in nearest
    }


def face_motion(columns: Mapping[str, Sequence[float]]) -> tuple[Array, Array]:
    """The rising heights, and the accelerations [state, height], of a case's series `face`."""
    heights = [float(n.removeprefix(_FACE_PREFIX).removesuffix(_FACE_SUFFIX)) for n in columns]
    return np.array(heights), np.array(list(columns.values())).T * GAL
