"""The first test of any response: nothing is missing and every number is finite."""

import numpy as np

from suimon._errors import SolverError


def require_arrays(response: object, **shapes: tuple[int, ...]) -> None:
    for name, shape in shapes.items():
        array = getattr(response, name)
        if not isinstance(array, np.ndarray) or array.shape != shape:
            raise SolverError(f"`{name}` should be an array of shape {shape}")
        if not np.isfinite(array).all():
            raise SolverError(f"`{name}` contains NaN or infinity")
