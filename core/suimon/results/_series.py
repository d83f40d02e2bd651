"""Columns of numbers as a case holds them, and back."""

from collections.abc import Mapping

import numpy as np

from suimon._arrays import Array, Indices
from suimon.results._results import Series


def series(columns: Mapping[str, Array | Indices]) -> Series:
    return {name: np.round(column.astype(float), 6).tolist() for name, column in columns.items()}


def arrays(columns: Series) -> dict[str, Array]:
    return {name: np.array(column) for name, column in columns.items()}
