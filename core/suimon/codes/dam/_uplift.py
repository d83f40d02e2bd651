"""The pressure of water under a dam with no tailwater."""

import numpy as np

from suimon._arrays import Array


def mean_uplifts(edges: Array, at_heel: float, drain: tuple[float, float] | None) -> Array:
    """Mean uplift (揚圧力), in kN/m², over each interval of `edges`, which run from 0 at the heel
    to the toe; a rule of ours. `drain` is the distance to the drains and the pressure there.
    """
    places, pressures = np.array([(0, at_heel), *([drain] if drain else []), (edges[-1], 0)]).T
    x = np.union1d(edges, places)
    u = np.interp(x, places, pressures)
    passed = np.append(0.0, np.cumsum(np.diff(x) * (u[1:] + u[:-1]) / 2))
    return np.asarray(np.diff(np.interp(edges, x, passed)) / np.diff(edges))
