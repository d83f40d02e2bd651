"""One component of ground acceleration."""

import re
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array


@dataclass(frozen=True, eq=False)
class Record:
    """The acceleration varies linearly between samples, and the ground starts from rest."""

    name: str
    step: float
    accelerations: Array

    @property
    def times(self) -> Array:
        return np.arange(len(self.accelerations), dtype=np.float64) * self.step

    @property
    def duration(self) -> float:
        return self.step * (len(self.accelerations) - 1)

    @property
    def peak(self) -> float:
        return float(np.abs(self.accelerations).max())

    @property
    def velocities(self) -> Array:
        a = self.accelerations
        return np.append(0.0, np.cumsum((a[:-1] + a[1:]) * self.step / 2))

    @property
    def displacements(self) -> Array:
        a, step = self.accelerations, self.step
        return np.append(
            0.0, np.cumsum((self.velocities[:-1] + (2 * a[:-1] + a[1:]) * step / 6) * step)
        )

    @property
    def is_vertical(self) -> bool:
        vertical = r"U-?D\d?|UP|DO?WN|V|VER(T(ICAL)?)?|VRT|[BEH][HLN]Z|Z|上下.*|鉛直.*"
        return bool(re.fullmatch(vertical, self.name.strip("-"), re.I))

    def with_samples(self, accelerations: Array) -> "Record":
        return Record(self.name, self.step, accelerations)
