"""Columns of the PEER Structural Performance Database. Run with -s for docs/validation.md."""

import pytest

from support import verify

# Side, length, f'c, fy, fyt, P, bar, bars a face, cover, hoop, spacing, legs, Mmax, δy.
SPECIMENS = {
    "Tanaka & Park 1": (0.4, 1.6, 25.6, 474, 333, 819, "R20", 3, 62, "R12", 80, 3, 290, 13.8),
    "Tanaka & Park 5": (0.55, 1.65, 32.0, 511, 325, 968, "R20", 4, 62, "R12", 110, 4, 704, 13.6),
    "Takemura & Kawashima 1": (
        0.4,
        1.245,
        35.9,
        363,
        368,
        157,
        "D13",
        6,
        40,
        "D6",
        70,
        2,
        189,
        7.8,
    ),
}
DOCUMENTED = dict(zip(SPECIMENS, (0.75, 0.77, 0.86), strict=True))
"""Our Mu over the measured Mmax, as docs/validation.md reports it."""


@pytest.mark.parametrize("name", SPECIMENS)
def test_our_strength_is_below_the_measured_one(name):
    side, length, fc, fy, fyt, load, bar, count, cover, hoop, spacing, legs, *measured = SPECIMENS[
        name
    ]
    ties = {
        "bar": hoop,
        "spacing_mm": spacing,
        "fy_MPa": fyt,
        "legs_along": legs,
        "legs_across": legs,
    }
    ties |= {"confining": True, "effective_length_mm": (1000 * side - 2 * cover) / (legs - 1)}
    column = {"width_m": side, "depth_m": side, "cover_mm": cover, "bar": bar, "hoop": ties}
    column |= {"bars_per_width": count, "bars_per_depth": count}
    changes = {"clear_height_m": length, "fck_MPa": fc, "fy_MPa": fy, "column": column}
    changes |= {"load.0.weight_kN": load, "load.0.height_m": 0}
    values = verify("column", changes).case("along/L2-2").values
    ratio = values["Mu_kNm"] / measured[0]
    print(name, measured, f"{ratio:.2f}", values["failure_mode"])
    print({key: round(values[key], 1) for key in ("My0_kNm", "Mu_kNm", "delta_y_mm")})
    assert ratio == pytest.approx(DOCUMENTED[name], abs=0.01)
    assert values["Mu_kNm"] < values["Mmax_kNm"] < 1.01 * measured[0]
