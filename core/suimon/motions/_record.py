"""One component of ground acceleration."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Record:
    name: str
    step: float
    accelerations: NDArray[np.float64]

    @property
    def duration(self) -> float:
        return self.step * (len(self.accelerations) - 1)

    @property
    def peak(self) -> float:
        return float(np.abs(self.accelerations).max())

    @property
    def is_vertical(self) -> bool:
        return self.name.upper().startswith(("UD", "UP", "DWN", "DOWN", "VER", "Z"))
