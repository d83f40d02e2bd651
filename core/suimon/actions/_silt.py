"""The pressure of silt that has settled against a vertical face."""


def silt_pressure(coefficient: float, unit_weight: float, depth: float) -> float:
    """Ce·γ·d at `depth` below the silt's surface. The water in it presses separately."""
    return coefficient * unit_weight * max(depth, 0.0)
