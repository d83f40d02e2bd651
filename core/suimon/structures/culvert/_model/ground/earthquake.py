"""One level's movement: the undrained step, reconsolidation, and the limit on their sum."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon.model import Job, Stage, StagedStatic
from suimon.model._quads import elastic_stresses
from suimon.structures.culvert._model.ground.liquefaction import Judged
from suimon.structures.culvert._model.ground.mesh import EMBANKMENT, EXCAVATION
from suimon.structures.culvert._model.ground.stages import Built, chosen
from suimon.structures.culvert._model.ground.undrained import Undrained

SETTLEMENT_LIMIT = 0.75
"""Of the levee's height."""


@dataclass(frozen=True, eq=False)
class ShakenGround:
    built: Built
    judged: Judged
    undrained: Undrained
    reconsolidation: Array

    @property
    def sinking(self) -> float:
        """Of the crest in the undrained step, before the limit."""
        return self.built.model.crest_settlement(self.undrained.displacements)

    @property
    def compression(self) -> float:
        """The crest's settlement by reconsolidation."""
        return self.built.model.crest_settlement(self.reconsolidation)

    @property
    def limit(self) -> float:
        return SETTLEMENT_LIMIT * self.built.model.section.levee_height

    @property
    def scale(self) -> float:
        """On the undrained step, since it alone overstates: it knows no buoyancy or recovery."""
        room = max(self.limit - self.compression, 0.0)
        return room / self.sinking if self.limit > 0 and self.sinking > room else 1.0

    @property
    def has_edge(self) -> bool:
        """Whether only a part of some soil that is judged under the levee liquefies."""
        model, liquefies = self.built.model, self.judged.liquefies
        judged = np.isfinite(self.judged.fl) & model.is_under_levee
        soft, firm = (model.material[judged & part] for part in (liquefies, ~liquefies))
        return bool(np.isin(soft, firm).any())

    @property
    def by_earthquake(self) -> Array:
        return self.scale * self.undrained.displacements + self.reconsolidation

    @property
    def since_built(self) -> Array:
        return self.built.moved(EXCAVATION, EMBANKMENT) + self.by_earthquake


def reconsolidation_job(built: Built, judged: Judged) -> Job:
    """Each element shrinks vertically by εv, in ground that has its drained stiffness again."""
    model = built.model
    solid = model.solid(model.modulus, model.poisson)
    restraint = elastic_stresses(solid, np.outer(judged.strain, (0, 1, 0)))
    stage = Stage(added=chosen(model.stays), imposed_stresses=restraint)
    return Job(model=solid, analysis=StagedStatic(stages=(stage,)))
