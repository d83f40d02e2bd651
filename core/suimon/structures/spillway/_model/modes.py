"""Natural modes, and how much each one matters in shaking along the flow."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon.model import Job
from suimon.model._dynamics import Rayleigh
from suimon.model.space import SpaceInertia, SpaceModal, SpaceModel, SpaceModes, SpaceShapes
from suimon.results._unfinished import OutsideMethodError
from suimon.solvers._session import Session

_FIRST_MODES, _MOST_MODES = 16, 256
_SIGNIFICANT = 0.02


@dataclass(frozen=True, eq=False)
class GateModes:
    job: Job
    periods: Array
    shares: Array
    """Each mode's effective mass along the flow, as a share of all that can move."""
    shapes: SpaceShapes

    @property
    def main(self) -> int:
        return int(self.shares.argmax())

    @property
    def main_period(self) -> float:
        return float(self.periods[self.main])

    @property
    def significant(self) -> list[int]:
        least = min(_SIGNIFICANT, self.shares.max())
        return [int(k) for k in np.flatnonzero(self.shares >= least)]

    @property
    def damping_periods(self) -> tuple[float, float]:
        """Either side of the main mode and all others that matter, so that none is overdamped."""
        periods = self.periods[self.significant]
        return float(periods[0]), min(float(periods[-1]), self.main_period / 3)

    def damping(self, ratio: float) -> Rayleigh:
        return Rayleigh.at_periods(ratio, *self.damping_periods)


def find_modes(model: SpaceModel, solver: Session, down_to: float | None = None) -> GateModes:
    """Until no mode that is left could be the main one, or down to the period `down_to`."""
    moving = np.zeros(model.fixed.shape)
    moving[:, 0] = ~model.fixed[:, 0]
    inertia = SpaceInertia(model).forces(moving.reshape(-1, 1))[:, 0]
    most = min(_MOST_MODES, int((~model.fixed[model.masses > 0, :3]).sum()) // 2)
    count = min(_FIRST_MODES, most)
    while True:
        job = Job(model=model, analysis=SpaceModal(modes=count))
        found = solver.solve(job, SpaceModes)
        factors = found.shapes.displacements.reshape(count, -1) @ inertia
        shares = factors**2 / (moving.ravel() @ inertia)
        if found.periods[-1] < down_to if down_to else shares.max() >= 1 - shares.sum():
            return GateModes(job, found.periods, shares, found.shapes)
        if count == most:
            raise OutsideMethodError(say("spillway.no_main_mode", count=count))
        count = min(2 * count, most)
