"""A frame's time history, by Newmark's average acceleration on its masses and joints alone.

The frame stays elastic, and a yielding joint (a hinge or a spring) adds a pair of loads, its
`relief`: the elastic force less the true one. Joints follow straight branches, so a step is two
matrix products until one leaves its branch, and is then traced exactly from corner to corner.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse

from suimon._arrays import Array
from suimon.model import Frame, HistoryResponse, TimeHistory
from suimon.model._frame_arrays import AXIAL, SHEAR
from suimon.solvers import SolverError
from suimon_scipy._deadline import Deadline
from suimon_scipy.frame._hysteresis import ElasticPlastic, PeakOriented, YieldingJoint
from suimon_scipy.frame._system import FrameSystem

_STEPS_AT_ONCE = 256
_ROUNDING = 1e-12
"""How far a joint may be past the end of its branch, in rad or m."""
_MOST_CORNERS_A_JOINT = 100


def history_refusal(frame: Frame) -> str | None:
    # Beyond 1 a hinge would give back more work than it took.
    known = all(0 <= hinge.unloading_exponent <= 1 for hinge in frame.hinges)
    return None if known else "an unloading exponent outside 0 to 1"


def time_history(frame: Frame, analysis: TimeHistory, time_limit_s: float) -> HistoryResponse:
    deadline, condensed = Deadline(time_limit_s), _Condensed(frame, analysis)
    record, hinges = analysis.accelerations, len(frame.hinges)
    count = (len(record) - 1) * analysis.substeps + 1
    ground = np.interp(np.arange(count) / analysis.substeps, np.arange(len(record)), record)
    stepper = _Stepper(condensed, analysis)
    joints = _Joints(frame, analysis, condensed.dead_deformations, stepper.flexibility)
    readings = np.empty((count, 1 + 4 * hinges))
    rows = np.empty((_STEPS_AT_ONCE + 1, stepper.width))
    rows[0] = stepper.at_rest(ground[0], joints.deformations, joints.forces())
    readings[0] = stepper.readings @ rows[0]
    rows[1:] = rows[0]
    # Slicing costs as much as a small product, so each row is sliced once.
    views = [
        (before, row[stepper.unrelieved], row[stepper.given], row[stepper.answer])
        for before, row in pairwise(rows)
    ]
    advance, settle = stepper.matrix.dot, joints.settle
    for first in range(1, count, _STEPS_AT_ONCE):
        deadline.check()
        steps = min(_STEPS_AT_ONCE, count - first)
        rows[:steps, stepper.next_ground] = ground[first : first + steps]
        for k, (before, unrelieved, given, answer) in enumerate(views[:steps], first):
            advance(before, unrelieved)
            if not settle(given, answer):
                raise SolverError(f"no convergence at {k * stepper.step:.3f} s")
        readings[first : first + steps] = rows[1 : steps + 1] @ stepper.readings.T
        rows[0] = rows[steps]
    if not np.isfinite(readings).all():
        raise SolverError("the response is not finite")
    axial, shear, moments, rotations = np.hsplit(readings[:, 1:], 4)
    return HistoryResponse(
        gauge=readings[:, 0].copy(),
        hinge_forces=np.stack([axial, shear, moments], axis=2),
        hinge_rotations=rotations.copy(),
        dead_reactions=condensed.dead_reactions,
    )


class _Condensed:
    """The elastic frame under a unit load on each mass, and then a unit pair across each joint."""

    def __init__(self, frame: Frame, analysis: TimeHistory) -> None:
        system = FrameSystem(frame)
        carrying = [k for k, node in enumerate(frame.nodes) if node.mass]
        self.masses = np.array([frame.nodes[k].mass for k in carrying], float)
        self.hinges = len(frame.hinges)
        sways = sparse.csr_array(sparse.identity(system.size))[3 * np.array(carrying, int)]
        picks = sparse.vstack([sways, system.hinge_turns, system.stretches]).toarray()
        loads = np.column_stack([picks.T, system.loads(frame.dead_loads)])
        solution = system.solver(system.spring_stiffness)(loads, None)
        causes, moved = loads.shape[1], solution[: system.size]
        unyielded = np.zeros((self.hinges, causes))
        springs = system.spring_stiffness[:, np.newaxis] * (system.stretches @ moved)
        statics = system.response(solution, np.zeros(causes), unyielded, springs)
        gauge = sum((weight * moved[3 * node] for node, weight in analysis.gauge), np.zeros(causes))
        forces = statics.hinge_forces
        readings = np.vstack([gauge, forces[..., AXIAL].T, forces[..., SHEAR].T])
        self.readings, self.dead_readings = readings[:, :-1], readings[:, -1]
        """The gauge, the hinges' axial forces and their shears."""
        self.flexibility = picks @ moved[:, :-1]
        self.dead_deformations = picks[len(carrying) :] @ moved[:, -1]
        self.dead_reactions = statics.reactions[-1]

    def free_share(self) -> Array:
        """[mass]: how much of a sudden ground acceleration it lags by; 0 if it is held."""
        roots, count = np.sqrt(self.masses), len(self.masses)
        values, shapes = np.linalg.eigh(np.outer(roots, roots) * self.flexibility[:count, :count])
        free = shapes[:, values > 1e-12 * values.max(initial=0.0)]
        return np.asarray(free @ (roots @ free) / roots)


class _Stepper:
    """One step as a matrix, from a row to the `unrelieved` part of the next.

    The state is the loads that would bend the frame as it is, their rates, and the masses'
    accelerations. A row holds the state before that step's relief; `given`, which is the joints'
    deformations likewise, their `carried` rates and 1; and the joints' `answer`, which is their
    deformations, forces and reliefs. It ends with the ground's next acceleration.
    """

    def __init__(self, condensed: _Condensed, analysis: TimeHistory) -> None:
        self._condensed, self._analysis = condensed, analysis
        self.step = analysis.record_step / analysis.substeps
        masses, loads = len(condensed.masses), len(condensed.flexibility)
        joints, size = loads - masses, 2 * loads + masses
        self.unrelieved = slice(size + 2 * joints)
        self.given = slice(size, size + 2 * joints + 1)
        self.answer = slice(self.given.stop, self.given.stop + 3 * joints)
        self.next_ground, self.width = self.answer.stop, self.answer.stop + 1
        self._accelerations = slice(2 * loads, size)

        unit = np.eye(self.width)
        one, (deformations, forces, reliefs) = (
            unit[self.given.stop - 1],
            np.split(unit[self.answer], 3),
        )
        relieved = self._advanced(np.zeros((size, self.width)), 0 * one, reliefs)
        state = unit[:size] + relieved
        ahead = self._advanced(state, unit[self.next_ground], 0 * reliefs)
        across = condensed.flexibility[masses:]
        free = across @ ahead[:loads] + np.outer(condensed.dead_deformations, one)
        # The next rate of deformation is 2 / step × the next deformation − this.
        carried = 2 / self.step * deformations + across @ state[loads : 2 * loads]
        self.matrix = np.vstack([ahead, free, carried])
        self.flexibility = across @ relieved[:loads] @ reliefs.T
        """[joint, joint]: the deformation that a unit relief adds within its step."""
        linear = condensed.readings @ state[:loads] + np.outer(condensed.dead_readings, one)
        hinges = slice(condensed.hinges)
        self.readings = np.vstack([linear, forces[hinges], deformations[hinges]])

    def at_rest(self, ground: float, deformations: list[float], forces: list[float]) -> Array:
        row = np.zeros(self.width)
        row[self._accelerations] = -ground * self._condensed.free_share()
        row[self.given.stop - 1] = 1.0
        row[self.answer] = *deformations, *forces, *[0.0] * len(forces)
        return row

    def _advanced(self, state: Array, ground: Array, reliefs: Array) -> Array:
        """Newmark's rule on: load + β × its rate = the inertia and its damping, or the relief."""
        count, size = len(self._condensed.masses), len(self._condensed.flexibility)
        masses, sways = self._condensed.masses[:, np.newaxis], self._condensed.flexibility[:count]
        alpha, beta = self._analysis.mass_damping, self._analysis.stiffness_damping
        loads, rates, accelerations = np.split(state, [size, 2 * size])
        rate = 2 / self.step
        carried_rates = rate * loads + rates
        carried_accelerations = rate * sways @ rates + accelerations
        inertia = (rate + alpha) * sways @ carried_rates + carried_accelerations - ground
        matrix = (1 + rate * beta) * np.eye(size)
        matrix[:count] += rate * (rate + alpha) * masses * sways
        loads = np.linalg.solve(
            matrix, beta * carried_rates + np.vstack([masses * inertia, reliefs])
        )
        rates = rate * loads - carried_rates
        return np.vstack([loads, rates, rate * sways @ rates - carried_accelerations])


class _Joints:
    """The hinges and then the springs, solved together for each step."""

    def __init__(
        self, frame: Frame, analysis: TimeHistory, dead: Array, flexibility: Array
    ) -> None:
        self._all: list[YieldingJoint] = [
            *map(PeakOriented, frame.hinges),
            *map(ElasticPlastic, frame.springs),
        ]
        self.deformations: list[float] = dead.tolist()
        self._branches = [joint.branch for joint in self._all]
        if not self._stay_on_branches(self.deformations):
            raise SolverError("a hinge or a spring yields under the dead loads")
        self._flexibility, self._beta = flexibility, analysis.stiffness_damping
        self._rate = 2 * analysis.substeps / analysis.record_step
        self._stiffness = np.array([joint.stiffness for joint in self._all])
        self._unit = np.eye(len(dead))
        self._take_branches()

    def forces(self) -> list[float]:
        return [b.force(x) for b, x in zip(self._branches, self.deformations, strict=True)]

    def settle(self, given: Array, answer: Array) -> bool:
        """Fill in `answer`, and return whether the step has a solution."""
        self._matrix.dot(given, answer)
        reached = answer[: len(self._all)].tolist()
        if not self._stay_on_branches(reached):
            if not self._trace_corners(given, reached):
                return False
            # The step is damped by the tangents that it began with, and the next by the new ones.
            self._matrix.dot(given, answer)
            self._take_branches()
            reached = answer[: len(self._all)].tolist()
        self.deformations = reached
        return True

    def _stay_on_branches(self, reached: list[float]) -> bool:
        for (low, high, _, _, sense), last, now in zip(
            self._branches, self.deformations, reached, strict=True
        ):
            if not low - _ROUNDING <= now <= high + _ROUNDING or sense * (last - now) > _ROUNDING:
                return False
        return True

    def _trace_corners(self, given: Array, target: list[float]) -> bool:
        """Go towards the solution on the present branches, turning at each corner (Katzenelson)."""
        here = self.deformations
        for joint, deformation in zip(self._all, here, strict=True):
            joint.commit(deformation)
        self._branches = [joint.branch for joint in self._all]
        for _ in range(_MOST_CORNERS_A_JOINT * len(here)):
            corners = [
                (max(((high if end > high else low) - start) / (end - start), 0.0), k, end > high)
                for k, ((low, high, *_), start, end) in enumerate(
                    zip(self._branches, here, target, strict=True)
                )
                if end != start and (end > high + _ROUNDING or end < low - _ROUNDING)
            ]
            if not corners:
                return bool(np.isfinite(target).all())
            share, k, upwards = min(corners)
            here = [start + share * (end - start) for start, end in zip(here, target, strict=True)]
            self._all[k].place += 1 if upwards else -1
            self._branches[k] = self._all[k].branch
            self._matrix = self._answering()
            target = (self._matrix[: len(here)] @ given).tolist()
        return False

    def _take_branches(self) -> None:
        slopes = np.array([branch.slope for branch in self._branches])
        self._lost_damping = self._beta * (self._stiffness - slopes)
        self._matrix = self._answering()

    def _answering(self) -> Array:
        """From `given` to `answer`, while every joint stays on its branch."""
        slopes = np.array([branch.slope for branch in self._branches])
        intercepts = np.array([branch.intercept for branch in self._branches])
        lost = self._stiffness - slopes + self._rate * self._lost_damping
        fixed = np.column_stack([0 * self._unit, np.diag(self._lost_damping), intercepts])
        equations = self._unit - self._flexibility * lost
        deformations = np.linalg.solve(equations, np.eye(*fixed.shape) - self._flexibility @ fixed)
        forces = slopes[:, np.newaxis] * deformations
        forces[:, -1] += intercepts
        return np.vstack([deformations, forces, lost[:, np.newaxis] * deformations - fixed])
