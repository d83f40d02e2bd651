"""What is kept of the samples. None of it grows with their number."""

import numpy as np
import shapely

from suimon._arrays import Array, Indices, Mask
from suimon.structures.dam._checks.resolution import Estimate
from suimon.structures.dam._checks.scatter.sample import CRITERIA, Sample
from suimon.structures.dam._input.scatter import ON_THE_EDGE_M, Scatter
from suimon.structures.dam._model.mesh import DamMesh

MOST_PLOTTED = 1000


class Running:
    """Extremes, mean and deviation, by Welford's updates."""

    def __init__(self, *shape: int) -> None:
        self.count = 0
        self.least: Array = np.full(shape, np.inf)
        self.greatest: Array = np.full(shape, -np.inf)
        self.mean: Array = np.zeros(shape)
        self._squares = np.zeros(shape)

    def add(self, values: Array) -> None:
        self.count += 1
        np.minimum(self.least, values, out=self.least)
        np.maximum(self.greatest, values, out=self.greatest)
        change = values - self.mean
        self.mean += change / self.count
        self._squares += change * (values - self.mean)

    @property
    def deviation(self) -> Array:
        return np.sqrt(self._squares / max(self.count - 1, 1))


class Tally:
    """Counts have a row for each criterion, and a last row for any of them."""

    def __init__(self, body: DamMesh, points: Indices) -> None:
        self.body, self.points = body, points
        elements, zones = len(body.elements), len(body.section.zones)
        self.stresses, self.factors = Running(2, elements), Running(len(CRITERIA), elements)
        self.in_elements = np.zeros((len(CRITERIA) + 1, elements), dtype=np.intp)
        self.in_zones = np.zeros((len(CRITERIA) + 1, zones), dtype=np.intp)
        self.anywhere = np.zeros(len(CRITERIA) + 1, dtype=np.intp)
        self.surely = self.possibly = 0
        """The samples that exceed a strength on any finer mesh, and those that might."""
        self.closest: Estimate | None = None
        """Of the samples that the mesh leaves in doubt, the one that is nearest to a strength."""
        self.worst, self.least_factor = 0, np.inf
        """The sample with the least factor of all."""
        self.plotted: dict[int, Array] = {}
        """The first samples, by number: [(strength, σ1, σ3, each factor), point]."""

    @property
    def count(self) -> int:
        return self.stresses.count

    def add(self, number: int, sample: Sample) -> None:
        self.stresses.add(sample.stresses)
        self.factors.add(sample.factors)
        past = sample.factors < 1
        past = np.vstack([past, past.any(axis=0)])
        self.in_elements += past
        self.anywhere += past.any(axis=1)
        if loading := sample.loading:
            self.surely += loading.low > 100
            self.possibly += loading.high > 100
            nearer = not self.closest or abs(loading.value - 100) < abs(self.closest.value - 100)
            if loading.low <= 100 < loading.high and nearer:
                self.closest = loading
        for counts, row in zip(self.in_zones, past, strict=True):
            counts[np.unique(self.body.zones[row])] += 1
        if (least := float(sample.factors.min())) < self.least_factor:
            self.worst, self.least_factor = number, least
        if len(self.plotted) < MOST_PLOTTED:
            rows = np.vstack([sample.strengths, sample.stresses, sample.factors])
            self.plotted[number] = rows[:, self.points]


def point_elements(scatter: Scatter, body: DamMesh, varies: Mask) -> Indices:
    if not scatter.points_m:
        return _usual_elements(body, varies)
    quads, elements = shapely.polygons(body.nodes[body.elements]), []
    for point in scatter.points_m:
        distances = shapely.distance(quads, shapely.Point(point))
        touching = distances <= distances.min() + ON_THE_EDGE_M
        # A point on the border between zones is meant for the material that varies.
        among = touching & varies if (touching & varies).any() else touching
        elements.append(_nearest(body, among, point))
    return np.array(elements)


def _usual_elements(body: DamMesh, varies: Mask) -> Indices:
    """At the heel or the corner of its concrete, the centroid and the downstream end."""
    section, dam = body.section, body.section.dam
    blocks = [block for block in (dam.seepage_concrete, dam.structural_concrete) if block]
    corner = blocks[-1].length_m if blocks else section.heel, sum(b.height_m for b in blocks)
    x, y = np.average(body.centroids[varies], axis=0, weights=body.areas[varies])
    return np.array([_nearest(body, varies, at) for at in (corner, (x, y), (section.toe, 0.0))])


def _nearest(body: DamMesh, among: Mask, point: tuple[float, float]) -> int:
    return int(np.where(among, np.hypot(*(body.centroids - point).T), np.inf).argmin())
