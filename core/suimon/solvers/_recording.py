"""Turning a solver's stream of states into gauges and envelopes, without keeping the states."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from suimon._arrays import Array, Indices
from suimon.model._dynamic_responses import Envelopes, Extreme
from suimon.model._dynamics import DynamicSolid, Shaking, Terms
from suimon.model._inertia import corner_areas

FACTOR_LIMIT = 1000.0
_LEAST_RADIUS = 1e-9


class Rate:
    """The time derivative, by Newmark's average acceleration, of a history from rest."""

    def __init__(self, step: float) -> None:
        self._step = step
        self._value: Array | float = 0.0
        self._rate: Array | float = 0.0

    def __call__(self, values: Array) -> Array:
        """Of the next states, [state, quantity]."""
        rates = np.empty_like(values)
        np.subtract(values[1:], values[:-1], out=rates[1:])
        rates[0] = values[0] - self._value
        # The rule v = 2 Δu / h − (the last v) is a running sum of alternating sign.
        signs = np.where(np.arange(len(values)) % 2, -1.0, 1.0)[:, None]
        rates *= signs * (2 / self._step)
        rates[0] -= self._rate
        np.cumsum(rates, axis=0, out=rates)
        rates *= signs
        self._value, self._rate = values[-1].copy(), rates[-1].copy()
        return rates


class Recorder:
    """An aid for any solver of `Shaking`.

    Its matrices act on the displacements, 2 × node + direction, and on the elements' dynamic
    stresses, 3 × element + component. Hand their products to `read` and `watch`, state by state.
    """

    def __init__(self, model: DynamicSolid, analysis: Shaking) -> None:
        self._analysis = analysis
        solid, gauges = model.solid, analysis.gauges
        self.snapshots = sorted({*analysis.snapshots, audited_state(analysis)})
        """The states that the response must hold whole."""

        # A channel is the part of a gauge that is differentiated a given number of times.
        channels = [
            (number, order, of_nodes, of_elements)
            for number, gauge in enumerate(gauges)
            for order, (of_nodes, of_elements) in enumerate(
                [
                    (gauge.displacements, gauge.stresses),
                    (gauge.velocities, gauge.stress_rates),
                    (gauge.accelerations, ()),
                ]
            )
            if of_nodes or of_elements
        ]
        self._owners = np.array([channel[0] for channel in channels], dtype=np.intp)
        self._orders = np.array([channel[1] for channel in channels], dtype=np.intp)
        self._rates = Rate(analysis.step), Rate(analysis.step)
        self.channels_of_displacements = _rows([c[2] for c in channels], 2, len(solid.nodes))
        self.channels_of_stresses = _rows([c[3] for c in channels], 3, len(solid.elements))
        self.gauges: Array = np.zeros((len(analysis.accelerations), len(gauges)))
        for number, gauge in enumerate(gauges):
            for _, direction, weight in gauge.accelerations:
                self.gauges[1:, number] += weight * analysis.accelerations[1:, direction]

        watch = analysis.watch
        points = watch.points if watch else ()
        self.point_count = len(points)
        members, rows = members_and_owners(points)
        areas = corner_areas(solid).sum(axis=1)[members]
        shares = areas / np.bincount(rows, areas, len(points))[rows]
        means = sparse.csr_array((shares, (rows, members)), (len(points), len(solid.elements)))
        circle = [[0.5, 0.5, 0.0], [0.5, -0.5, 0.0], [0.0, 0.0, 1.0]]
        self.circles_of_stresses = sparse.csr_array(sparse.kron(means, circle))
        """Three rows a point: (σx + σy) / 2, (σx − σy) / 2 and τxy."""
        self._worst = np.full((3, len(points)), np.inf)
        self._when = np.zeros((3, len(points)), dtype=np.intp)
        self._static_circles = np.zeros((0, 3))
        if watch is not None:
            static = self.circles_of_stresses @ watch.static_stresses.ravel()
            angles = watch.friction_angles
            self._static_circles = static.reshape(-1, 3)
            self._lines = np.array([watch.cohesions * np.cos(angles), -np.sin(angles)])

    def read(self, first: int, channels: Array) -> None:
        """Take [state, channel] from the state `first` on. Each state comes once, in order."""
        channels = channels.copy()
        for order, rate in enumerate(self._rates, 1):
            chosen = self._orders >= order
            channels[:, chosen] = rate(channels[:, chosen])
        for order in range(3):
            chosen = self._orders == order
            self.gauges[first : first + len(channels), self._owners[chosen]] += channels[:, chosen]

    def watch(self, first: int, circles: NDArray[np.floating[Any]], start: int = 0) -> None:
        """Take, and overwrite, [3 × point + row, state] for the points from `start` on."""
        if not len(circles):
            return
        static = self._static_circles[start : start + len(circles) // 3].astype(circles.dtype)
        self._watch_totals(first, [circles[k::3] + static[:, k, None] for k in range(3)], start)

    def _watch_totals(self, first: int, totals: Iterable[NDArray[Any]], start: int) -> None:
        """As `watch`, for [row, point, state] with `_static_circles` already added."""
        centre, radius, shear = totals
        points = slice(start, start + len(centre))
        lines = self._lines[:, points, None].astype(centre.dtype)
        radius *= radius
        shear *= shear
        radius += shear
        radius += _LEAST_RADIUS**2
        np.sqrt(radius, out=radius)
        spare = shear
        self._keep(0, points, first, np.add(centre, radius, out=spare), greatest=True)
        self._keep(1, points, first, np.subtract(centre, radius, out=spare))
        centre *= lines[1]
        centre += lines[0]
        self._keep(2, points, first, np.divide(centre, radius, out=spare))

    def envelopes(self) -> Envelopes | None:
        if self._analysis.watch is None:
            return None
        major, minor, factor = self._worst
        return Envelopes(
            major=Extreme(values=-major, states=self._when[0]),
            minor=Extreme(values=minor, states=self._when[1]),
            shear_factor=Extreme(
                values=np.clip(factor, -FACTOR_LIMIT, FACTOR_LIMIT), states=self._when[2]
            ),
        )

    def _keep(
        self, kind: int, points: slice, first: int, values: NDArray[Any], greatest: bool = False
    ) -> None:
        states = values.argmax(axis=1) if greatest else values.argmin(axis=1)
        found = values[np.arange(len(values)), states] * (-1 if greatest else 1)
        worst = self._worst[kind, points]
        np.copyto(self._when[kind, points], first + states, where=found < worst)
        # `minimum` passes a NaN on to the audit, where a comparison would hide it.
        np.minimum(worst, found, out=worst)


def members_and_owners(points: tuple[tuple[int, ...], ...]) -> tuple[Indices, Indices]:
    """The elements of all the points in a row, and the point of each."""
    members = np.fromiter(chain.from_iterable(points), np.intp)
    return members, np.repeat(np.arange(len(points)), np.fromiter(map(len, points), np.intp))


def audited_state(analysis: Shaking) -> int:
    """That of the ground's greatest acceleration, or failing any, of the first load's."""
    strength = np.abs(analysis.accelerations).sum(axis=1)
    if not strength[1:].any() and analysis.loads:
        strength = np.abs(analysis.loads[0].factors)
    return 1 + int(np.argmax(strength[1:]))


def _rows(sums: list[Terms], width: int, count: int) -> sparse.csr_array:
    rows = np.repeat(np.arange(len(sums)), [len(terms) for terms in sums])
    index, part, weights = np.reshape([term for terms in sums for term in terms], (-1, 3)).T
    columns = (width * index + part).astype(np.intp)
    return sparse.csr_array((weights.astype(float), (rows, columns)), (len(sums), width * count))
