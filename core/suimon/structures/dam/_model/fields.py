"""A field over the dam as the two series `nodes` and `elements`, which plots and VTU files read."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array, Indices
from suimon.results._results import Case, Series
from suimon.results._series import arrays, series
from suimon.structures.dam._model.mesh import DamMesh

_CORNERS = "node_1", "node_2", "node_3", "node_4"


@dataclass(frozen=True, eq=False)
class Field:
    nodes: Array
    elements: Indices
    at_nodes: dict[str, Array]
    in_elements: dict[str, Array]


def field_series(
    mesh: DamMesh, at_nodes: Mapping[str, Array], in_elements: Mapping[str, Array]
) -> dict[str, Series]:
    """Values beyond the dam's own, such as the rock's, are left out."""
    body = mesh.body
    nodes = {"x_m": body.nodes[:, 0], "y_m": body.nodes[:, 1], **at_nodes}
    corners = dict(zip(_CORNERS, body.elements.T, strict=True))
    elements = {**corners, "zone": body.zones, **in_elements}
    return {
        "nodes": series({name: column[: len(body.nodes)] for name, column in nodes.items()}),
        "elements": series({k: column[: len(body.elements)] for k, column in elements.items()}),
    }


def field_of(case: Case) -> Field:
    nodes, elements = (arrays(case.series[name]) for name in ("nodes", "elements"))
    places = np.column_stack([nodes.pop("x_m"), nodes.pop("y_m")])
    corners = np.column_stack([elements.pop(name) for name in _CORNERS]).astype(np.intp)
    return Field(places, corners, nodes, elements)
