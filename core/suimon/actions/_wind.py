"""Wind on a girder or a face. Air density is in kg/m³, and masses in kg, as in the handbook."""

import cmath
import math
from collections.abc import Sequence

AIR_DENSITY = 1.2
BENDING_VORTEX_ONSET = 2.0
TORSION_VORTEX_ONSET = 1.33
FLUTTER_ONSET = 2.5
GALLOPING_ONSET = {"flat": 8.0, "upslope": 4.0}


def velocity_pressure(density: float, speed: float) -> float:
    """Velocity pressure ½ρU² (速度圧) of air or water, in kN/m² from kg/m³; 各種作用の整理."""
    return density * speed**2 / 2000


def buffeting(
    density: float, speed: float, size: float, along: float, up: float, u: float, w: float
) -> float:
    """Buffeting force ½ρU·size·(2·along·u + up·w) (変動空気力), in kN/m, or kN·m/m if `size` is B²;
    各種作用の整理, unverified. The coefficients include their admittances.
    """
    return density * speed * size * (2 * along * u + up * w) / 2000


def self_excited(
    derivatives: Sequence[float], own: float, twist: float, lead: float, other: float
) -> complex:
    """The bracket of a self-excited force (自励空気力) over K², under harmonic motion;
    各種作用の整理, unverified. The real part is in phase with the translations `own` and `other`,
    which are over B. The twist leads them by `lead`. Angles are in radians.
    """
    d1, d2, d3, d4, d5, d6 = derivatives
    return (
        complex(d4, d1) * own + complex(d3, d2) * cmath.rect(twist, lead) + complex(d6, d5) * other
    )


def turbulence_factor(constant: float, shape: float, slenderness: float, intensity: float) -> float:
    """Factor by which turbulence calms vortex excitation (渦励振): Eth with the `constant` 15, and
    Etθ with 20; 道路橋耐風設計便覧, as 各種作用の整理 quotes it.
    """
    return max(1 - constant * shape * math.sqrt(slenderness) * intensity**2, 0.0)


def bending_vortex_factor(shape: float, slenderness: float) -> float:
    """Shape factor Eh on the amplitude of vortex excitation in bending (たわみ渦励振);
    道路橋耐風設計便覧, as 各種作用の整理 quotes it.
    """
    return 0.065 * shape / slenderness


def torsion_vortex_factor(shape: float, slenderness: float) -> float:
    """Shape factor Eθ on the amplitude of vortex excitation in torsion (ねじれ渦励振);
    道路橋耐風設計便覧, as 各種作用の整理 quotes it.
    """
    return 17.16 * shape / slenderness**3
