"""The histories of σ1 against σ3 at a few places."""

import numpy as np

from suimon._arrays import Array, Indices
from suimon._units import MPA
from suimon.codes.dam._strength import principal_stresses
from suimon.results._outcome import Outcome
from suimon.results._series import series
from suimon.structures._dam_site.strengths import in_mpa
from suimon.structures.dam._model.mesh import DamMesh
from suimon.structures.dam._model.models import DamModels


def path_elements(mesh: DamMesh) -> Indices:
    body, section = mesh.body, mesh.section
    among, points = np.arange(len(body.elements)), section.dam.stress_points_m
    if not points:
        among = np.flatnonzero(body.zones == np.bincount(body.zones, body.areas).argmax())
        points = _usual_points(mesh, body.centroids[among])
    return among[[np.hypot(*(body.centroids[among] - point).T).argmin() for point in points]]


def stress_paths(models: DamModels, elements: Indices, times: Array, stresses: Array) -> Outcome:
    """`stresses` are [state, place, component], static part included."""
    mesh, (major, minor) = models.mesh, principal_stresses(stresses / MPA)
    columns, outcome = {"time_s": times}, Outcome(tables={"dam_paths": []})
    for k, element in enumerate(elements):
        columns |= {f"sigma1_{k + 1}_MPa": major[:, k], f"sigma3_{k + 1}_MPa": minor[:, k]}
        strengths = models.strengths[mesh.zones[element]]
        outcome.tables["dam_paths"].append(
            {
                "dam_point": k + 1,
                "dam_zone": mesh.section.zones[mesh.zones[element]].title,
                "dam_x_m": round(float(mesh.centroids[element, 0]), 2),
                "dam_y_m": round(float(mesh.centroids[element, 1]), 2),
                "dam_sigma1_MPa": round(float(major[:, k].max()), 3),
                "dam_ft_MPa": in_mpa(strengths.tensile),
                "dam_sigma3_MPa": round(float(minor[:, k].min()), 3),
                "dam_fc_MPa": in_mpa(strengths.compressive),
                "dam_elastic_range_MPa": in_mpa(strengths.elastic_range),
            }
        )
    outcome.series["paths"] = series(columns)
    return outcome


def _usual_points(mesh: DamMesh, centroids: Array) -> list[tuple[float, float]]:
    """At the heel or the corner of its concrete, and three across at a quarter of the height."""
    dam, level = mesh.section.dam, mesh.section.height / 4
    blocks = [block for block in (dam.seepage_concrete, dam.structural_concrete) if block]
    corner = blocks[-1].length_m if blocks else mesh.section.heel, sum(b.height_m for b in blocks)
    away = np.abs(centroids[:, 1] - level)
    x = centroids[away <= away.min() + dam.mesh_size_m, 0]
    return [corner, *((float(at), level) for at in np.linspace(x.min(), x.max(), 3))]
