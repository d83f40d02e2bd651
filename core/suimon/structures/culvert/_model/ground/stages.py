"""The works as stages: the existing ground, excavation, backfill and embankment."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array, Mask
from suimon.model import Job, SolidResponse, Stage, StagedStatic
from suimon.structures.culvert._model.ground.mesh import (
    BACKFILL,
    EMBANKMENT,
    EXISTING,
    GroundModel,
)

LEAST_STRESS = 1.0
"""Keeps ratios finite in soil that carries next to nothing, as under the buoyant box."""


@dataclass(frozen=True, eq=False)
class Built:
    """The ground before the earthquake."""

    model: GroundModel
    response: SolidResponse

    @property
    def stresses(self) -> Array:
        """Effective, and positive in tension."""
        return np.asarray(self.response.stresses[EMBANKMENT])

    @property
    def vertical_stress(self) -> Array:
        """σv′"""
        return np.maximum(-self.stresses[:, 1], LEAST_STRESS)

    @property
    def confining_stress(self) -> Array:
        """σc′, the mean of all three normal stresses."""
        in_plane = -self.stresses[:, :2].sum(axis=1)
        return np.asarray(np.maximum((1 + self.model.poisson) * in_plane / 3, LEAST_STRESS))

    def moved(self, since: int, until: int) -> Array:
        return np.asarray(self.response.displacements[until] - self.response.displacements[since])


def stages_job(model: GroundModel) -> Job:
    stages = (
        Stage(added=chosen(model.placed == EXISTING)),
        Stage(removed=chosen(~model.stays)),
        Stage(added=chosen(model.placed == BACKFILL)),
        Stage(added=chosen(model.placed == EMBANKMENT)),
    )
    solid = model.solid(model.modulus, model.poisson, model.body_forces)
    return Job(model=solid, analysis=StagedStatic(stages=stages))


def chosen(elements: Mask) -> tuple[int, ...]:
    return tuple(np.flatnonzero(elements).tolist())
