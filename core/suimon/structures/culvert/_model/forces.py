"""The beam's response as diagrams along the culvert."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from suimon._arrays import Array
from suimon.model import StaticResponse
from suimon.structures.culvert._model.beam import Beam, Station


@dataclass(frozen=True, eq=False)
class Diagrams:
    """Two points an element, so that a jump shows. Sagging and compression are positive."""

    span: Array
    x: Array
    settlement: Array
    horizontal: Array
    pressure: Array
    """Of the ground on the culvert, upwards, for each metre."""
    axial: Array
    shear: Array
    moment: Array


def spring_force(response: StaticResponse, spring: int | None, state: int = 1) -> float:
    return 0.0 if spring is None else float(response.spring_forces[state, spring])


def diagrams(beam: Beam, response: StaticResponse, state: int = 1) -> Diagrams:
    """The springs and weights are lumped on the nodes; here they are spread along the elements."""

    def point(
        span: int, station: Station, forces: Array, moment: float, offset: float
    ) -> list[float]:
        up, along = (
            -spring_force(response, spring, state) / station.length
            for spring in (station.vertical, station.horizontal)
        )
        sideways, rise, _ = response.displacements[state, station.node]
        axial, shear = forces[0] + along * offset, forces[1] + (up - station.net_weight) * offset
        return [span, station.x, -rise, sideways, up, axial, shear, moment]

    points = []
    for k, span in enumerate(beam.spans):
        for (start, end), member in zip(pairwise(span.stations), span.members, strict=True):
            forces, half = response.member_forces[state, member], (end.x - start.x) / 2
            points += [
                point(k, start, forces, forces[2], -half),
                point(k, end, forces, forces[3], half),
            ]
    return Diagrams(*np.array(points).T)
