"""Inertia, and the movement of a shaken surface layer."""

import math


def inertia_force(kh: float, weight: float) -> float:
    """Inertia force kh·W (慣性力), in the unit of `weight`; 各種作用の整理."""
    return kh * weight


def layer_displacement(velocity: float, period: float, thickness: float, depth: float) -> float:
    """Displacement of the ground (地盤変位) at `depth`, in m: the first shear mode of a uniform
    layer under the spectral `velocity` at its base; 各種作用の整理, unverified.
    """
    return 2 / math.pi**2 * velocity * period * math.cos(math.pi * depth / (2 * thickness))
