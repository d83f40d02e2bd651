"""The pressure of silt that has settled against a vertical face."""


def silt_pressure(coefficient: float, unit_weight: float, depth: float) -> float:
    """Silt pressure Ce·γ·d (泥圧) at `depth` below the silt's surface, in kN/m²; a rule of ours.
    The water in it presses separately.
    """
    return coefficient * unit_weight * max(depth, 0.0)
