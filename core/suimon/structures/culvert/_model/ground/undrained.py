"""The ground sinks under its own weight as it loses shear stiffness, with no water leaving it.

An element whose shear modulus becomes r·G0 keeps its mean stress and r times its shear stress.
The rest is released, and the ground moves until it is in equilibrium again.
"""

from dataclasses import dataclass, replace

import numpy as np

from suimon._arrays import Array, Mask
from suimon._messages import say
from suimon.model import Job, SolidResponse, Stage, StagedStatic
from suimon.model._quads import mean_strains
from suimon.results._unfinished import OutsideMethodError
from suimon.solvers._session import Session
from suimon.structures.culvert._model.ground.mesh import GroundModel
from suimon.structures.culvert._model.ground.stages import Built, chosen

WATER_BULK_MODULUS = 2.2e6
_SOFTEST = 1e-3
_MOST_ROUNDS = 80
_SETTLED = 0.01
"""For the stresses, and for the movement over the last five solutions."""
_STILL = 1e-4
_MEMORY = 5


@dataclass(frozen=True, eq=False)
class Undrained:
    displacements: Array
    ratios: Array
    """G/G0 of each element, as solved."""
    rounds: int


def undrained_job(built: Built, ratios: Array, model: GroundModel | None = None) -> Job:
    model = model or built.model
    bulk = model.modulus / (3 * (1 - 2 * model.poisson)) + WATER_BULK_MODULUS * model.is_wet
    shear = ratios * model.shear_modulus
    poisson = (3 * bulk - 2 * shear) / (2 * (3 * bulk + shear))
    released = (ratios - 1)[:, None] * (_shear(built.stresses) @ [[1, -1, 0], [0, 0, 1]])
    stage = Stage(added=chosen(model.stays), imposed_stresses=released)
    solid = model.solid(2 * shear * (1 + poisson), poisson)
    return Job(model=solid, analysis=StagedStatic(stages=(stage,)))


def deform(built: Built, ratios: Array, liquefies: Mask, solver: Session) -> Undrained:
    """Left elastic, the levee and the crust would tie the ground together with their tension.

    So their secant stiffness is sought, by repeated linear solutions, at which none has more
    shear than leaves its horizontal stress at zero, or than it had before.
    """
    model = built.model
    if not liquefies.any():
        return Undrained(np.zeros_like(model.nodes), ratios, 0)
    if not model.section.given.no_tension:
        return Undrained(_solve(undrained_job(built, ratios), solver), ratios, 1)
    intact, before = model.stays & ~liquefies, _shear(built.stresses)
    strength = np.maximum(built.vertical_stress / 2, np.hypot(*before.T))[intact]
    softest = min(_SOFTEST, ratios.min() / 10)
    # Starting too soft is quicker, and approaches the answer from the safe side.
    above = intact & (model.centres[:, 1] > model.centres[liquefies, 1].min())
    ratios = np.where(above, np.exp(np.log(ratios[liquefies]).mean()), ratios)
    mixer, history = _Mixer(np.sqrt(model.areas[intact])), list[Array]()
    for rounds in range(1, _MOST_ROUNDS + 1):
        moved = _solve(undrained_job(built, ratios), solver)
        strains = mean_strains(model.nodes, model.elements, moved) * (2, 2, 1)
        elastic = np.hypot(*(before + model.shear_modulus[:, None] * _shear(strains)).T)[intact]
        wanted = np.maximum(strength / np.maximum(elastic, strength), softest)
        history = [*history[-4:], moved[np.concatenate([model.underside, model.crest])]]
        softened = strength * model.areas[intact] * (np.minimum(wanted, ratios[intact]) < 1)
        is_within = softened @ np.abs(ratios[intact] / wanted - 1) <= _SETTLED * softened.sum()
        change = np.ptp(history, axis=0).max() if len(history) == 5 else np.inf
        if is_within and change <= max(_SETTLED * np.abs(history[-1]).max(), _STILL):
            return Undrained(moved, ratios, rounds)
        logarithms = mixer.next(np.log(ratios[intact]), np.log(wanted))
        ratios[intact] = np.exp(np.clip(logarithms, np.log(softest), 0.0))
    raise OutsideMethodError(say("ground_cause.unsettled", rounds=_MOST_ROUNDS))


def with_sides_further(built: Built, undrained: Undrained, solver: Session) -> Array:
    """The displacements when the outer half of each margin is stretched to double the margin."""
    if not undrained.rounds:
        return undrained.displacements
    model, nodes = built.model, built.model.nodes.copy()
    (start, end), half = model.section.toes, model.section.margin / 2
    nodes[:, 0] += 2 * (nodes[:, 0] - np.clip(nodes[:, 0], start - half, end + half))
    return _solve(undrained_job(built, undrained.ratios, replace(model, nodes=nodes)), solver)


def _solve(job: Job, solver: Session) -> Array:
    return np.asarray(solver.solve(job, SolidResponse).displacements[0])


def _shear(stresses: Array) -> Array:
    """((σx − σy)/2, τxy), whose length is the radius of Mohr's circle."""
    return np.column_stack([(stresses[:, 0] - stresses[:, 1]) / 2, stresses[:, 2]])


class _Mixer:
    """Anderson's acceleration of a fixed-point iteration."""

    def __init__(self, weights: Array) -> None:
        self._weights = weights
        self._answers: list[Array] = []
        self._misfits: list[Array] = []

    def next(self, tried: Array, answer: Array) -> Array:
        self._answers = [*self._answers[-_MEMORY:], answer]
        self._misfits = [*self._misfits[-_MEMORY:], (answer - tried) * self._weights]
        if len(self._answers) == 1:
            return answer
        shares = np.linalg.lstsq(np.diff(self._misfits, axis=0).T, self._misfits[-1], rcond=1e-8)[0]
        return np.asarray(answer - shares @ np.diff(self._answers, axis=0))
