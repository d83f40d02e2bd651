"""The burial class (1.2.3 ④) and the deterioration (table 1.4) from what is seen on site."""

from typing import Literal

Position = Literal["buried", "semi-buried", "above-ground"]
Deterioration = Literal["low", "medium", "high"]
Deformation = Literal["none", "members", "tilt"]
Cracks = Literal["none", "diagonal", "countless", "leak", "leak-and-rust"]
Spalling = Literal["none", "slight", "marked"]


def position(buried_depth: float, wall_height: float, high_water: float) -> Position:
    """Burial class (施工位置), from heights in m above the base slab; 浄水施設簡易耐震診断の手引き
    1.2.3 ④. Where two classes meet or overlap, mid-height decides.
    """
    if buried_depth <= wall_height / 2:
        return "above-ground"
    return "buried" if buried_depth >= high_water else "semi-buried"


def deterioration(deformation: Deformation, cracks: Cracks, spalling: Spalling) -> Deterioration:
    """Deterioration (部材の劣化度), the worst of three observations; 浄水施設簡易耐震診断の手引き,
    table 1.4. Spalling alone is never `high`.
    """
    if deformation == "tilt" or cracks == "leak-and-rust":
        return "high"
    if deformation == "members" or cracks != "none" or spalling == "marked":
        return "medium"
    return "low"
