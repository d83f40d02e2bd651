"""The histories that a solver is asked for."""

import numpy as np

from suimon._arrays import Indices
from suimon.model._cut import cut_gauges
from suimon.model._dynamics import DynamicSolid, Gauge
from suimon.structures._dam_site.face_motion import FACE_PREFIX, FACE_SUFFIX
from suimon.structures.dam._model.mesh import DamMesh

_FACE_INTERVALS = 10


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


def face_gauges(mesh: DamMesh) -> dict[str, Gauge]:
    """Horizontal accelerations up the upstream face, for gates, by the names of their columns."""
    face = mesh.upstream_face
    heights = mesh.nodes[face, 1]
    wanted = np.linspace(0, heights[-1], _FACE_INTERVALS + 1)
    nearest = np.abs(heights - wanted[:, None]).argmin(axis=1)
    return {
        f"{FACE_PREFIX}{heights[k]:.3f}{FACE_SUFFIX}": Gauge(
            accelerations=((int(face[k]), 0, 1.0),)
        )
        for k in nearest
    }
