"""A frame's equations. Supports, rigid links and hinge ties are constraints with multipliers."""

import math
from collections.abc import Callable, Iterable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from suimon._arrays import Array
from suimon.model import Frame, Member, NodalLoad, StaticResponse
from suimon.model._frame_arrays import DIRECTIONS, ROTATION, loads_at_nodes, node_places
from suimon.solvers import SolverError

Row = dict[int, float]
"""Factors on the displacements, by index: 3·node + 0 for x, 1 for y and 2 for rotation."""


class FrameSystem:
    """A `solution` is the displacements and then the multipliers, with a column for each state."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.size = frame, 3 * len(frame.nodes)
        self.places = node_places(frame)
        deformations = [self._deformations(member) for member in frame.members]
        self.member_strains = self._matrix(row for rows in deformations for row in rows)
        blocks = [sparse.coo_array(self._member_stiffness(member)) for member in frame.members]
        self.member_stiffness = (
            sparse.block_diag(blocks, "csr") if blocks else sparse.csr_array((0, 0))
        )
        self.hinge_turns = self._matrix(
            {3 * h.end + ROTATION: 1, 3 * h.start + ROTATION: -1} for h in frame.hinges
        )
        self.hinge_stiffness = np.array([hinge.stiffness for hinge in frame.hinges], float)
        self.stretches = self._matrix(
            {3 * s.end + DIRECTIONS[s.direction]: 1, 3 * s.start + DIRECTIONS[s.direction]: -1}
            for s in frame.springs
        )
        self.spring_stiffness = np.array([spring.stiffness for spring in frame.springs], float)
        self.stiffness = self.member_strains.T @ self.member_stiffness @ self.member_strains
        self.stiffness += _weighted(self.hinge_turns, self.hinge_stiffness)
        self.supports = [k for k, node in enumerate(frame.nodes) if node.fixed]
        held = ({3 * node + k: 1.0} for node in self.supports for k in range(3))
        # Scaled to the stiffness, so that pivoting treats both kinds of equation alike.
        self.scale = float(self.stiffness.diagonal().max(initial=1.0))
        self.constraints = self.scale * self._matrix([*held, *self._ties(), *self._links()])

    def loads(self, loads: Iterable[NodalLoad]) -> Array:
        return loads_at_nodes(self.frame, loads).ravel()

    def solver(self, spring_stiffness: Array) -> Callable[[Array, Array | None], Array]:
        """Solves for loads and, optionally, movements of the supports."""
        stiffness = self.stiffness + _weighted(self.stretches, spring_stiffness)
        matrix = sparse.bmat([[stiffness, self.constraints.T], [self.constraints, None]], "csc")
        try:
            factors = splu(matrix)
        except RuntimeError as error:
            raise SolverError("the frame is a mechanism, or is held twice in one place") from error

        def solve(loads: Array, movements: Array | None) -> Array:
            known = np.zeros((matrix.shape[0], *loads.shape[1:]))
            known[: self.size] = loads
            if movements is not None:
                known[self.size : self.size + len(movements)] = self.scale * movements
            solution = factors.solve(known)
            return np.asarray(solution + factors.solve(known - matrix @ solution))

        return solve

    def hinge_forces(self, solution: Array, plastic: Array) -> Array:
        """[state, hinge, (N, V, M)]."""
        first, count = self.size + 3 * len(self.supports), len(self.frame.hinges)
        ties = -self.scale * solution[first : first + 2 * count].T
        moments = ((self.hinge_turns @ solution[: self.size]) - plastic).T * self.hinge_stiffness
        return np.stack([ties[:, 0::2], ties[:, 1::2], moments], axis=2)

    def response(
        self, solution: Array, factors: Array, plastic: Array, springs: Array
    ) -> StaticResponse:
        states, moved = len(factors), solution[: self.size]
        basic = (self.member_stiffness @ (self.member_strains @ moved)).T.reshape(states, -1, 3)
        lengths = np.array([self._length(member) for member in self.frame.members])
        tension, at_start, at_end = np.moveaxis(basic, 2, 0)
        shears = (at_start + at_end) / lengths
        held = solution[self.size : self.size + 3 * len(self.supports)]
        fx, fy, moment = (-self.scale * held[k::3].T for k in range(3))
        x, y = self.places[self.supports].T
        return StaticResponse(
            load_factors=factors,
            displacements=moved.T.reshape(states, -1, 3),
            member_forces=np.stack([-tension, shears, -at_start, at_end], 2),
            hinge_forces=self.hinge_forces(solution, plastic),
            hinge_rotations=(self.hinge_turns @ moved).T,
            spring_forces=springs.T,
            reactions=np.stack([fx.sum(1), fy.sum(1), (moment + x * fy - y * fx).sum(1)], axis=1),
        )

    def _length(self, member: Member) -> float:
        return math.dist(self.places[member.start], self.places[member.end])

    def _deformations(self, member: Member) -> list[Row]:
        """The stretch, and each end's rotation from the chord."""
        length, i, j = self._length(member), 3 * member.start, 3 * member.end
        c, s = (self.places[member.end] - self.places[member.start]) / length
        chord = {i: -s / length, i + 1: c / length, j: s / length, j + 1: -c / length}
        return [{i: -c, i + 1: -s, j: c, j + 1: s}, chord | {i + 2: 1}, chord | {j + 2: 1}]

    def _member_stiffness(self, member: Member) -> Array:
        ea, ei = member.axial_stiffness, member.bending_stiffness
        terms = [[ea, 0, 0], [0, 4 * ei, 2 * ei], [0, 2 * ei, 4 * ei]]
        return np.array(terms) / self._length(member)

    def _ties(self) -> Iterable[Row]:
        for hinge in self.frame.hinges:
            (c, s), i, j = hinge.axis, 3 * hinge.start, 3 * hinge.end
            yield {i: -c, i + 1: -s, j: c, j + 1: s}
            yield {i: s, i + 1: -c, j: -s, j + 1: c}

    def _links(self) -> Iterable[Row]:
        for first, second in self.frame.rigid_links:
            (dx, dy), i, j = self.places[second] - self.places[first], 3 * first, 3 * second
            yield {j: 1, i: -1, i + 2: dy}
            yield {j + 1: 1, i + 1: -1, i + 2: -dx}
            yield {j + 2: 1, i + 2: -1}

    def _matrix(self, rows: Iterable[Row]) -> sparse.csr_array:
        rows = list(rows)
        starts = np.cumsum([0, *map(len, rows)])
        columns = np.array([column for row in rows for column in row], int)
        values = np.array([value for row in rows for value in row.values()], float)
        return sparse.csr_array((values, columns, starts), shape=(len(rows), self.size))


def _weighted(operator: sparse.csr_array, weights: Array) -> sparse.csr_array:
    return operator.T @ operator.multiply(weights[:, np.newaxis]).tocsr()
