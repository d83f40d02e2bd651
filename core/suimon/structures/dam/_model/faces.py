"""Stresses on the faces, the base and the joints between materials, as sums of elements' means.

Each is the mean along a stretch whose ends do not depend on the mesh. From a singular corner the
stretch has the stated length, since the stress at the corner itself has no limit.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from suimon._arrays import Array, Indices, Mask
from suimon.model._dynamics import Gauge
from suimon.structures.dam._model.boundaries import Run, runs_of, singular_nodes
from suimon.structures.dam._model.models import DamModels

_STRETCHES_IN_THE_HEIGHT = 20
_SHORTEST = 1e-3
# Neighbours that lie nearly in a line tell nothing of the slope across it.
_LEAST_SPREAD = 0.05


@dataclass(frozen=True, eq=False)
class Stretch:
    weights: dict[int, float]
    """By element."""
    element: int
    """The one at its middle."""
    corner: int | None
    """The singular node that it starts from."""
    middle: Array
    length: float
    size: float
    """Of the largest element along it."""


class Faces:
    def __init__(self, models: DamModels) -> None:
        self.body = body = models.mesh.body
        own = models.zone_materials[: len(body.section.zones)]
        constants = [(m.E_MPa, m.dynamic_E_MPa or m.E_MPa, m.poisson) for m in own]
        self._materials = _numbered(own)[body.zones]
        self.corners = singular_nodes(body, _numbered(constants)[body.zones])
        rows = np.repeat(np.arange(len(body.elements)), 4)
        nodes = sparse.csr_array((np.ones(len(rows)), (rows, body.elements.ravel())))
        self._touching = sparse.csr_array(nodes @ nodes.T)
        self._slopes: dict[int, tuple[Indices, Array]] = {}
        runs = runs_of(body, self._materials, self.corners)
        self.stretches = [stretch for run in runs for stretch in self._along(run)]
        self.elements: Indices = np.array([each.element for each in self.stretches])

    @cached_property
    def weights(self) -> sparse.csr_array:
        """[stretch, element]"""
        terms = [(k, *term) for k, s in enumerate(self.stretches) for term in s.weights.items()]
        rows, columns, weights = zip(*terms, strict=True)
        shape = len(self.stretches), len(self.body.elements)
        return sparse.csr_array((weights, (rows, columns)), shape)

    @cached_property
    def gauges(self) -> tuple[Gauge, ...]:
        """σx, σy and τxy of each stretch."""
        return tuple(
            Gauge(stresses=tuple((element, k, w) for element, w in stretch.weights.items()))
            for stretch in self.stretches
            for k in range(3)
        )

    @cached_property
    def stand_ins(self) -> Indices:
        """[element]: the stretch that is checked in place of one near a singular corner, or -1."""
        body, reach = self.body, self.body.section.corner_length
        chosen, nearest = np.full(len(body.elements), -1), np.full(len(body.elements), np.inf)
        for k, stretch in enumerate(self.stretches):
            if stretch.corner is not None:
                near = np.hypot(*(body.centroids - body.nodes[stretch.corner]).T) < reach
                near |= (body.elements == stretch.corner).any(axis=1)
                away = np.hypot(*(body.centroids - stretch.middle).T)
                near &= (self._materials == self._materials[stretch.element]) & (away < nearest)
                chosen[near], nearest[near] = k, away[near]
        return chosen

    def drawing_on(self, elements: Mask) -> Mask:
        """[stretch]"""
        return np.asarray(abs(self.weights) @ elements > 0)

    def _along(self, run: Run) -> Iterator[Stretch]:
        points = self.body.nodes[run.nodes]
        sides = np.hypot(*np.diff(points, axis=0).T)
        passed = np.append(0.0, np.cumsum(sides))
        sizes = np.maximum(sides, self.body.areas[run.elements] / sides)

        def at(distance: float) -> Array:
            return np.array([np.interp(distance, passed, axis) for axis in points.T])

        for start, end, corner in self._spans(run, float(passed[-1])):
            cut, weights = np.clip(passed, start, end), dict[int, float]()
            shares = np.diff(cut) / (end - start)
            within = np.flatnonzero(shares > 1e-6)
            for k in within:
                place = at((cut[k] + cut[k + 1]) / 2)
                for element, weight in self._extrapolated(int(run.elements[k]), place):
                    weights[element] = weights.get(element, 0.0) + float(shares[k]) * weight
            middle = (start + end) / 2
            element = int(run.elements[np.searchsorted(passed, middle) - 1])
            size = float(sizes[within].max())
            yield Stretch(weights, element, corner, at(middle), end - start, size)

    def _spans(self, run: Run, whole: float) -> Iterator[tuple[float, float, int | None]]:
        section, (first, last) = self.body.section, run.nodes[[0, -1]].tolist()
        reach, start, end = min(section.corner_length, whole), 0.0, whole
        if first in self.corners:
            start = reach
            yield 0.0, start, first
        if last in self.corners:
            end = whole - reach
            yield end, whole, last
        if end - start > _SHORTEST:
            count = math.ceil(_STRETCHES_IN_THE_HEIGHT * (end - start) / section.height - 1e-6)
            for low, high in pairwise(np.linspace(start, end, count + 1).tolist()):
                yield low, high, None

    def _extrapolated(self, element: int, place: Array) -> Iterator[tuple[int, float]]:
        """From the element's own mean, on the slope that best fits its neighbours'."""
        centroids = self.body.centroids
        if element not in self._slopes:
            starts = self._touching.indptr
            around = self._touching.indices[starts[element] : starts[element + 1]]
            alike = self._materials[around] == self._materials[element]
            around = around[alike & (around != element)].astype(np.intp)
            offsets = centroids[around] - centroids[element]
            weighted = offsets.T / (offsets**2).sum(axis=1)
            fit = np.linalg.pinv(weighted @ offsets, _LEAST_SPREAD, hermitian=True) @ weighted
            self._slopes[element] = around, fit
        around, fit = self._slopes[element]
        weights = (place - centroids[element]) @ fit
        yield element, 1 - float(weights.sum())
        yield from zip(around.tolist(), weights.tolist(), strict=True)


def _numbered(items: Sequence[object]) -> Indices:
    return np.array([items.index(item) for item in items])
