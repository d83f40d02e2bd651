"""Bending of a skin-plate panel under uniform pressure."""

import numpy as np

_ASPECTS = 1.0, 1.25, 1.5, 1.75, 2.0, 2.5
_LONG_EDGE = 30.9, 40.3, 45.5, 48.4, 49.9, 50.0

CANTILEVER_FACTOR = 300.0
"""k of a strip held along one edge, since σ = 6·(p·a²/2)/t²."""


def panel_factor(aspect: float) -> float:
    """Stress factor k of a skin plate (スキンプレート) against b/a, at the middle of a long edge,
    where a clamped panel is most stressed; ダム・堰施設技術基準(案).
    """
    return float(np.interp(aspect, _ASPECTS, _LONG_EDGE))


def plate_stress(factor: float, short_side: float, pressure: float, thickness: float) -> float:
    """Bending stress σ = k·a²·p/(100·t²) of a skin plate (スキンプレートの曲げ応力度), in kN/m²,
    with t net of corrosion; ダム・堰施設技術基準(案).
    """
    return factor * short_side**2 * pressure / (100 * thickness**2)
