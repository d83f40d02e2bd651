"""The seed of a synthetic motion, before it is matched to its target."""

import numpy as np

from suimon.motions._record import Record

# Parts of the duration: a quadratic rise, a strong phase, and a decay to 3 %.
_RISE_ENDS, _DECAY_STARTS, _LEFT_AT_END = 0.1, 0.5, 0.03


def shaped_noise(seed: int, duration: float, step: float) -> Record:
    along = np.linspace(0, 1, round(duration / step) + 1)
    rise = np.minimum(along / _RISE_ENDS, 1) ** 2
    decay = _LEFT_AT_END ** (np.maximum(along - _DECAY_STARTS, 0) / (1 - _DECAY_STARTS))
    noise = np.random.default_rng(seed).standard_normal(len(along))
    return Record("synthetic", step, noise * rise * decay)
