"""Falling rock, and flowing soil or snow."""

import math

from suimon._units import GRAVITY

ROCK_DENSITY = 2.6


def rockfall_force(mass: float, lame: float, fall: float) -> float:
    """Impact of a falling rock P (落石衝撃力) by Hertz contact with a sand cushion, in kN from t,
    kN/m² and m; 落石対策便覧, unverified. The λ^(2/3) of 各種作用の整理 is a misprint for λ^(2/5).
    """
    return 2.108 * math.pow(mass * GRAVITY, 2 / 3) * math.pow(lame, 2 / 5) * math.pow(fall, 3 / 5)


def rock_diameter(mass: float) -> float:
    """Diameter D of a spherical rock (落石の直径) of `mass` t, in m; elementary geometry."""
    return math.pow(6 * mass / (math.pi * ROCK_DENSITY), 1 / 3)


def thin_cushion_factor(thickness: float, diameter: float) -> float:
    """Increase α of a rock's impact on a thin cushion (割増し係数); the fit in 各種作用の整理,
    which is above its rounded form √(D/T) throughout.
    """
    return 1.046 * math.pow(thickness / diameter, -0.58) if thickness < diameter else 1.0


def flow_pressure(density: float, speed: float, angle: float) -> float:
    """Impact pressure ρV²sin²α of debris or snow (崩土の衝撃力), in kN/m²; 各種作用の整理. The flow
    loses its momentum square to the face. `angle` is in degrees.
    """
    return density * (speed * math.sin(math.radians(angle))) ** 2
