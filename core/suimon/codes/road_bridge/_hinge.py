"""Plastic hinges and the displacement of a cantilever (Part V, H14, 10.3 and 10.8)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from suimon.codes.road_bridge._moment_curvature import MomentCurvature

FRAME_CURVATURE_FACTOR = 2.0
"""A frame is spent when any hinge reaches this multiple of its ultimate curvature."""


def hinge_length(shear_span: float, depth: float) -> float:
    """Lp = 0.2h − 0.1D, within 0.1D to 0.5D."""
    return min(max(0.2 * shear_span - 0.1 * depth, 0.1 * depth), 0.5 * depth)


def first_yield_displacement(curve: "MomentCurvature", height: float, flexible: float) -> float:
    """δy0 = ∫φ·y dy for a force at `height` on a cantilever that is rigid above `flexible`."""
    cracking, yielding = curve.cracking, curve.first_yield
    top = height - flexible
    # y is measured down from the force, so the moment is My0·y/height.
    crack = min(max(height * cracking.moment / yielding.moment, top), height)

    def integral(start: float, end: float, constant: float, per_moment: float) -> float:
        slope = per_moment * yielding.moment / height
        return constant * (end**2 - start**2) / 2 + slope * (end**3 - start**3) / 3

    total = 0.0
    if crack > top:
        total += integral(top, crack, 0.0, cracking.curvature / cracking.moment)
    if crack < height:
        softer = (yielding.curvature - cracking.curvature) / (yielding.moment - cracking.moment)
        total += integral(crack, height, cracking.curvature - softer * cracking.moment, softer)
    return total
