"""Where the dam has softened, and how much of it is left between its two faces."""

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from suimon._arrays import Array, Indices, Mask
from suimon._messages import Text, say
from suimon._units import MM
from suimon.codes.dam import _clauses as clauses
from suimon.results._check import compare, incomplete
from suimon.results._outcome import Outcome
from suimon.results._results import Table
from suimon.results._series import series
from suimon.structures.dam._checks.thin_parts import LEAST_ELEMENTS_ACROSS
from suimon.structures.dam._model.mesh import DamMesh

UNDECIDED = "undecided"
# Of the length from face to face. With less left, small causes decide whether a crack goes on.
_LEAST_SHARE = 0.1
# In place of nothing, which a sparse graph would take for no link at all.
_FREE = 1e-12
_PAIRS = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]


class _Ways:
    """From the upstream face to each node of the downstream one, along sides and diagonals.

    Softened elements and galleries count for nothing, and are joined even by a corner.
    """

    def __init__(self, body: DamMesh) -> None:
        self._body, self.ends = body, _downstream_face(body)
        links = [body.elements[:, _PAIRS].reshape(-1, 2)]
        self.lengths: Array = np.linalg.norm(np.diff(body.nodes[links[0]], axis=1)[:, 0], axis=1)
        for gallery in body.section.outline.interiors:
            around = np.flatnonzero(shapely.dwithin(gallery, shapely.points(body.nodes), 1e-4))
            links.append(np.column_stack([around[:-1], around[1:]]))
        self._links = np.sort(np.vstack(links), axis=1)

    def least(self, costs: Array, softened: Mask) -> tuple[Array, Indices]:
        """The cost to each of `ends`, and the node before each node."""
        weights = np.full(len(self._links), _FREE)
        weights[: len(costs)] = np.where(np.repeat(softened, len(_PAIRS)), _FREE, costs)
        order, body = np.argsort(weights), self._body
        links, cheapest = np.unique(self._links[order], axis=0, return_index=True)
        graph = sparse.csr_matrix((weights[order][cheapest], links.T), (len(body.nodes),) * 2)
        reach, before, _ = dijkstra(
            graph, False, body.upstream_face, return_predecessors=True, min_only=True
        )
        return reach[self.ends].round(6), before


def check_through_crack(body: DamMesh, softened: Mask, required: float | None) -> Outcome:
    """Any softening counts, since a crack that has begun lets water in and has lost strength."""
    ways = _Ways(body)
    left, before = ways.least(ways.lengths, softened)
    intact, way = float(left.min()), [int(ways.ends[left.argmin()])]
    while before[way[0]] >= 0:
        way.insert(0, int(before[way[0]]))
    x, y = body.nodes[way].T
    where = say(f"dam_cracking.{'way' if intact else 'through'}", start=y[0], end=y[-1])
    # Whatever is left is at least one side of an element long.
    least = required or float(ways.lengths.min())
    numbers, clause = {"ℓia": least, "ℓi": intact}, clauses.THROUGH_CRACK
    check = compare("dam_through_crack", least, intact, "m", clause, "{ℓia} ≤ {ℓi}", numbers, where)
    answer = "no" if intact else "yes"
    if intact and (doubt := _too_near(body, ways, softened, left, required is None)):
        answer = UNDECIDED
        if check.verdict == "OK":
            check = incomplete(check.id, doubt, clauses.LIGAMENT)
    return Outcome(
        values={"intact_length_m": intact, "through_crack": answer},
        checks=[check],
        series={"weakest_way": series({"x_m": x, "y_m": y})},
    )


def _too_near(
    body: DamMesh, ways: _Ways, softened: Mask, left: Array, by_share: bool
) -> Text | None:
    """Each end is set against itself uncracked, or a narrow crest would hide a crack below it."""
    heights, ones = body.nodes[ways.ends, 1], np.ones_like(ways.lengths)
    uncracked = np.zeros_like(softened)
    counts, whole = (ways.least(ones, each)[0] for each in (softened, uncracked))
    if (few := np.flatnonzero(counts < np.minimum(whole, LEAST_ELEMENTS_ACROSS))).size:
        end = few[counts[few].argmin()]
        numbers = {"count": int(counts[end]), "least": LEAST_ELEMENTS_ACROSS}
        return say("dam_cracking.few_left", y=heights[end], **numbers)
    if by_share and (shares := left / ways.least(ways.lengths, uncracked)[0]).min() < _LEAST_SHARE:
        end = shares.argmin()
        numbers_m = {"left": left[end], "percent": 100 * _LEAST_SHARE}
        return say("dam_cracking.little_left", y=heights[end], **numbers_m)
    return None


def _downstream_face(body: DamMesh) -> Indices:
    """The nodes from the toe up to the crest, short of a pointed crest's own."""
    sides = {(quad[k - 1], quad[k]) for quad in body.elements.tolist() for k in range(4)}
    after = {a: b for a, b in sides if (b, a) not in sides}
    face = [int(body.base[-1])]
    while body.nodes[face[-1], 1] < body.section.height - 1e-6:
        face.append(after[face[-1]])
    return np.setdiff1d(face, body.upstream_face)


def softened_zones(body: DamMesh, widths: Array, opened: Mask, since: Array) -> Outcome:
    """`since` is the time at which each element softened."""
    softened, rows = widths > 0, Table()
    for k, zone in enumerate(body.section.zones):
        if (cracked := softened & (body.zones == k)).any():
            x, y = body.centroids[(widths * cracked).argmax()].round(1).tolist()
            rows.append(
                {
                    "dam_zone": zone.title,
                    "dam_softened_m2": round(float(body.areas @ cracked), 2),
                    "dam_open_m2": round(float(body.areas @ (cracked & opened)), 2),
                    "dam_width_mm": round(float(widths[cracked].max() / MM), 4),
                    "dam_x_m": x,
                    "dam_y_m": y,
                    "dam_first_softened_s": round(float(since[cracked].min()), 6),
                }
            )
    return Outcome(
        values={
            "crack_width_max_mm": float(widths.max() / MM),
            "softened_area_m2": float(body.areas @ softened),
            "open_area_m2": float(body.areas @ opened),
        },
        tables={"dam_cracks": rows} if rows else {},
        notes=[] if rows else [say("dam_cracking.none")],
    )
