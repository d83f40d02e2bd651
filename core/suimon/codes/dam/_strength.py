"""Strengths of CSG and concrete, and the criteria on principal stresses. Tension is positive."""

import math
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array

LARGEST_FACTOR = 1000.0
"""Stands for the infinite safety factor of something that carries no load."""


@dataclass(frozen=True)
class Strengths:
    """None where a strength is not known. The angle is in radians."""

    compressive: float | None = None
    tensile: float | None = None
    shear: float | None = None
    friction_angle: float | None = None
    elastic_range: float | None = None


def csg_strengths(elastic_range: float) -> Strengths:
    """Strengths of CSG from that of its elastic range (弾性領域強度), in kN/m²;
    土木研究所資料 第4324号, table 3.2.
    """
    peak = elastic_range / 0.7
    return Strengths(peak, elastic_range / 7, peak / 5, math.radians(43), elastic_range)


def concrete_strengths(compressive: float) -> Strengths:
    """Strengths of concrete from its compressive strength (圧縮強度), in kN/m²;
    土木研究所資料 第4324号, table 3.3.
    """
    return Strengths(compressive, compressive / 10, compressive / 5, math.radians(45))


def principal_stresses(stresses: Array) -> tuple[Array, Array]:
    """Principal stresses σ1 and σ3 (主応力) of [..., (σx, σy, τxy)], in their unit; elementary
    mechanics.
    """
    centre = (stresses[..., 0] + stresses[..., 1]) / 2
    radius = np.hypot((stresses[..., 0] - stresses[..., 1]) / 2, stresses[..., 2])
    return centre + radius, centre - radius


def safety_factor(resistance: Array, action: Array) -> Array:
    """Safety factor (安全率): resistance over the size of the action, held within ±LARGEST_FACTOR;
    a rule of ours.
    """
    return np.clip(resistance / np.maximum(np.abs(action), 1e-9), -LARGEST_FACTOR, LARGEST_FACTOR)


def shear_friction_factor(major: Array, minor: Array, cohesion: Array, angle: Array) -> Array:
    """Local shear-friction factor (局所せん断摩擦安全率); 土木研究所資料 第4324号, equation 5,
    which is printed with compression positive. Here tension is positive, and `angle` in radians.
    """
    resistance = cohesion * np.cos(angle) - (major + minor) / 2 * np.sin(angle)
    return safety_factor(resistance, (major - minor) / 2)


def biaxial_line(compressive: float, tensile: float) -> tuple[float, float]:
    """The cohesion in kN/m² and the angle in radians whose factor is 1 on the line of failure under
    biaxial stress (二軸応力), σ1/ft − σ3/fc = 1; 土木研究所資料 第4324号 3.3(2).
    """
    sine = (compressive - tensile) / (compressive + tensile)
    return math.sqrt(compressive * tensile) / 2, math.asin(sine)
