"""Carbonation and chloride ingress, in the standard's units: mm, years, cm²/year and kg/m³."""

import math

CARBONATION_SCATTER = 1.15
CARBONATION_EXPOSURE = {"damp": 1.0, "dry": 1.6}
UNCARBONATED_COVER = 10.0

CHLORIDE_SCATTER = 1.3
CHLORIDE_LIMIT = 1.2
SURFACE_CHLORIDE = {
    "splash": 13.0,
    "shoreline": 9.0,
    "0.1km": 4.5,
    "0.25km": 3.0,
    "0.5km": 2.0,
    "1km": 1.5,
}
# log10 D as a quadratic in W/C.
DIFFUSION_FITS = {
    "ordinary": (-3.9, 7.2, -2.5),
    "slag": (-3.0, 5.4, -2.2),
    "ordinary-2012": (0.0, 3.0, -1.8),
}


def carbonation_rate(water_binder: float) -> float:
    """Carbonation rate αp (中性化速度係数), in mm/√year; コンクリート標準示方書, unverified."""
    return -3.57 + 9.0 * water_binder


def carbonation_depth(rate: float, years: float) -> float:
    """Design depth of carbonation yd = γcb·α·√t (中性化深さ), in mm; コンクリート標準示方書,
    unverified.
    """
    return CARBONATION_SCATTER * rate * math.sqrt(years)


def diffusivity(cement: str, water_cement: float) -> float:
    """Diffusivity of chloride D (塩化物イオン拡散係数), in cm²/year; コンクリート標準示方書."""
    a, b, c = DIFFUSION_FITS[cement]
    return math.pow(10, a * water_cement**2 + b * water_cement + c)


def chloride_limit_2012(water_cement: float) -> float:
    """Chloride that starts corrosion Clim (鋼材腐食発生限界濃度), in kg/m³; コンクリート標準示方書
    2012, unverified.
    """
    return 3.4 - 3.0 * water_cement


def chloride(surface: float, cover: float, diffusion: float, years: float) -> float:
    """Design concentration of chloride Cd (塩化物イオン濃度) at the depth `cover` in mm, in kg/m³;
    コンクリート標準示方書.
    """
    return CHLORIDE_SCATTER * surface * math.erfc(0.1 * cover / (2 * math.sqrt(diffusion * years)))
