"""Settlement as the excess pore pressure drains. Dr and strains are fractions.

The river guideline reads the strain from Ishihara and Yoshimine's chart; this is the closed-form
fit to that chart by Yoshimine (2006), as Idriss and Boulanger (2008) give it.
"""

import math

NO_STRAIN_FL = 2.0


def relative_density(n: float, effective_stress: float) -> float:
    """Relative density Dr = 0.21 √(N / (σv′/98 + 0.7)) (相対密度), at most 1, with σv′ in kN/m²;
    Meyerhof, unverified.
    """
    return min(0.21 * math.sqrt(n / (effective_stress / 98 + 0.7)), 1.0)


def peak_shear_strain(fl: float, dr: float) -> float:
    """Peak shear strain γmax (最大せん断ひずみ), as a fraction; Idriss and Boulanger (2008)."""
    if fl >= NO_STRAIN_FL:
        return 0.0
    limit = 1.859 * (1.1 - dr) ** 3
    # The parabola turns at Dr = 0.4.
    held = max(dr, 0.4)
    f_alpha = 0.032 + 4.7 * held - 6.0 * held**2
    if fl <= f_alpha:
        return limit
    return min(limit, 0.035 * (2 - fl) * (1 - f_alpha) / (fl - f_alpha))


def volumetric_strain(fl: float, dr: float) -> float:
    """Volumetric strain εv = 1.5 exp(−2.5 Dr) min(0.08, γmax) (体積ひずみ), as a fraction; Idriss
    and Boulanger (2008). The settlement is Σ εv ΔH.
    """
    return 1.5 * math.exp(-2.5 * dr) * min(0.08, peak_shear_strain(fl, dr))
