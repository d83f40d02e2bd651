"""The motion of a dam's upstream face, as its cases pass it to the gates that stand on it."""

from collections.abc import Mapping, Sequence

import numpy as np

from suimon._arrays import Array
from suimon._units import GAL

FACE_PREFIX, FACE_SUFFIX = "x_at_", "_m_gal"


def face_motion(columns: Mapping[str, Sequence[float]]) -> tuple[Array, Array]:
    """The rising heights, and the accelerations [state, height], of a case's series `face`."""
    heights = [float(n.removeprefix(FACE_PREFIX).removesuffix(FACE_SUFFIX)) for n in columns]
    return np.array(heights), np.array(list(columns.values())).T * GAL
