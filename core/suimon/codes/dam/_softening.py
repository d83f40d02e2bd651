"""Tension softening of CSG and concrete, as (crack widths, stresses)."""

from suimon._units import MM, MPA

Curve = tuple[tuple[float, ...], tuple[float, ...]]

NEWTON = 1e-3


def csg_modulus(compressive: float) -> float:
    """Elastic modulus of CSG (弾性係数) from its peak strength, both in kN/m²;
    土木研究所資料 第4324号, equation 6.
    """
    return (0.18 + (compressive / MPA - 4.0) / 37) * 10_000 * MPA


def concrete_fracture_energy(compressive: float, largest_aggregate: float) -> float:
    """Fracture energy GF (破壊エネルギー) of dam concrete, in kN/m; 土木研究所資料 第4324号,
    equation 7.
    """
    return float((0.79 * largest_aggregate / MM + 80) * (compressive / MPA / 10) ** 0.7) * NEWTON


def csg_curve(tensile: float, fracture_energy: float, first_drop: float) -> Curve:
    """Tension softening of CSG (引張軟化曲線), in m and kN/m²; 土木研究所資料 第4324号, equation 8,
    which drops at once to 2/3 ft and encloses 0.567 GF. In place of that drop a straight line joins
    it at `first_drop` × w1, which adds `first_drop` / 12 of GF.
    """
    knee = 0.5 * fracture_energy / tensile
    shares = sorted({first_drop, 1.0})
    return (
        (0.0, *(share * knee for share in shares), 8 * knee),
        (tensile, *((10 - 7 * share) / 15 * tensile for share in shares), 0.0),
    )


def quarter_point_curve(tensile: float, fracture_energy: float) -> Curve:
    """Tension softening of concrete (引張軟化曲線), in m and kN/m²: two lines that meet at ft / 4
    and enclose GF; コンクリート標準示方書, unverified.
    """
    width = fracture_energy / tensile
    return (0.0, 0.75 * width, 5 * width), (tensile, tensile / 4, 0.0)
