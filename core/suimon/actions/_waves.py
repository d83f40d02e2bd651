"""Water waves: linear theory, Goda's pressures and Morison's forces."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from suimon._units import GRAVITY

STEEPEST_WAVE = 1 / 7
SLENDER_COLUMN = 0.2
"""The largest D/L at which a column leaves the wave undisturbed."""
LARGEST_URSELL = 26.0
"""H·L²/h³, beyond which a wave is cnoidal rather than sinusoidal."""
# Deeper than this in k·h a wave does not feel the bed, and cosh would overflow.
DEEPEST = 150.0


def wavelength(period: float, depth: float) -> float:
    """Wavelength L (波長), in m, from a period in s and a depth in m; linear wave theory."""
    from scipy.optimize import brentq

    deep = GRAVITY * period**2 / (2 * math.pi)
    return float(brentq(lambda x: x - deep * math.tanh(2 * math.pi * depth / x), 1e-6, 2 * deep))


def goda_alpha1(kh: float) -> float:
    """Goda's coefficient α1 (波圧係数), where `kh` is the wave number times the depth;
    港湾の施設の技術上の基準.
    """
    return 0.6 + (2 * kh / math.sinh(2 * kh)) ** 2 / 2


def goda_alpha2(height: float, seaward_depth: float, mound_depth: float) -> float:
    """Goda's coefficient α2 (波圧係数) of the mound's effect; 港湾の施設の技術上の基準."""
    shoaling = (seaward_depth - mound_depth) / (3 * seaward_depth) * (height / mound_depth) ** 2
    return min(shoaling, 2 * mound_depth / height)


def goda_alpha3(kh: float, depth: float, base_depth: float) -> float:
    """Goda's coefficient α3 = p3/p1 (波圧係数), where `kh` is the wave number times the depth;
    港湾の施設の技術上の基準.
    """
    return 1 - base_depth / depth * (1 - 1 / math.cosh(kh))


def mound_shape(
    berm: float, length: float, depth: float, mound_depth: float
) -> tuple[float, float]:
    """Takahashi's δ1 and δ2 for the impulsive coefficient (衝撃砕波力係数): how far the mound is
    from the one that trips the wave worst; 港湾の施設の技術上の基準.
    """
    wide, high = berm / length - 0.12, (depth - mound_depth) / depth - 0.6
    first, second = 0.93 * wide + 0.36 * high, 0.93 * high - 0.36 * wide
    return first * (20 if first <= 0 else 15), second * (4.9 if second <= 0 else 3)


def impulsive_coefficient(height: float, mound_depth: float, first: float, second: float) -> float:
    """Takahashi's impulsive coefficient αI (衝撃砕波力係数), from the two numbers of `mound_shape`;
    港湾の施設の技術上の基準.
    """
    shape = math.cos(second) if second <= 0 else 1 / math.sqrt(math.cosh(second))
    return min(height / mound_depth, 2) * shape / math.cosh(first)


@dataclass(frozen=True)
class ColumnInWave:
    """Morison's forces. `density` is in t/m³, and a `phase` is in radians before the crest."""

    height: float
    k: float
    depth: float
    density: float
    diameter: float
    cd: float
    cm: float

    def wetted(self, phase: float) -> float:
        """Height from the bed to the surface (水面の高さ), in m; linear wave theory."""
        return self.depth + self.height / 2 * math.cos(phase)

    def line_load(self, phase: float, above_bed: float) -> float:
        """Morison's wave force (波力) at a height above the bed, in kN/m; 各種作用の整理,
        unverified.
        """
        drag, inertia = self._at_the_bed(phase)
        growth = math.cosh(self.k * above_bed)
        return drag * growth**2 + inertia * growth

    def forces(self, phase: float) -> tuple[float, float]:
        """Morison's drag (抗力) and inertia force (慣性力) up to the surface, in kN;
        各種作用の整理, unverified.
        """
        (drag, inertia), ks = self._at_the_bed(phase), self.k * self.wetted(phase)
        return drag * (2 * ks + math.sinh(2 * ks)) / (4 * self.k), inertia * math.sinh(ks) / self.k

    def moment(self, phase: float) -> float:
        """Moment of Morison's forces about the bed (転倒モーメント), in kN·m; 各種作用の整理,
        unverified.
        """
        (drag, inertia), ks = self._at_the_bed(phase), self.k * self.wetted(phase)
        dragged = (2 * ks**2 + 2 * ks * math.sinh(2 * ks) - math.cosh(2 * ks) + 1) / 8
        return (drag * dragged + inertia * (ks * math.sinh(ks) - math.cosh(ks) + 1)) / self.k**2

    def _at_the_bed(self, phase: float) -> tuple[float, float]:
        """The drag and the inertia force on a metre of the column at the bed, in kN/m."""
        kh, scale = self.k * self.depth, self.density * GRAVITY * self.k * self.diameter
        drag = self.cd * (self.height * math.cos(phase)) ** 2 / (4 * math.sinh(2 * kh))
        inertia = self.cm * math.pi * self.diameter * self.height * math.sin(phase) / 8
        return scale * drag, scale * inertia / math.cosh(kh)


def worst_phase(effect: Callable[[float], float]) -> float:
    """Phase (位相) of the greatest `effect`, in radians, sought to a tenth of a degree between the
    crest and the rising node; a rule of ours.
    """
    return max((math.radians(k / 10) for k in range(901)), key=effect)
