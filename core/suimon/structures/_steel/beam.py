"""The section of a girder or stiffener after corrosion, bending along the flow."""

from dataclasses import dataclass

from suimon._messages import Text
from suimon._units import MM
from suimon.structures._steel.grades import Steel
from suimon.structures._steel.tables import Girder, Stiffener


@dataclass(frozen=True)
class SteelSection:
    inertia: float
    skin_modulus: float
    """Z at the outer face of the skin plate, or of the flange on it if no skin is counted."""
    free_modulus: float
    web_modulus: float
    """Z at the more stressed end of the web."""
    shear_area: float
    flange_width: float
    flange_area: float

    @property
    def least_modulus(self) -> float:
        return min(self.skin_modulus, self.free_modulus)


def net_section(
    profile: Girder | Stiffener, corrosion: float, skin_thickness: float
) -> SteelSection:
    """Fillets are left out. About this axis a channel is the same as an H."""

    def net(size_mm: float | None) -> float:
        return 0.0 if size_mm is None else size_mm * MM - 2 * corrosion

    width, flange = net(profile.width_mm), net(profile.flange_mm)
    web, clear = net(profile.web_mm), net(profile.depth_mm) - 2 * flange
    skin = skin_thickness if profile.skin_width_mm else 0.0
    # (breadth, thickness, centre) of each plate, from the skin's outer face.
    plates, depth = [], 0.0
    stack = (profile.skin_width_mm * MM, skin), (width, flange), (web, clear), (width, flange)
    for breadth, thickness in stack:
        plates.append((breadth, thickness, depth + thickness / 2))
        depth += thickness
    centroid = sum(b * t * x for b, t, x in plates) / sum(b * t for b, t, _ in plates)
    inertia = sum(b * t * (t**2 / 12 + (x - centroid) ** 2) for b, t, x in plates)
    return SteelSection(
        inertia=inertia,
        skin_modulus=inertia / centroid,
        free_modulus=inertia / (depth - centroid),
        web_modulus=inertia / max(centroid - skin - flange, depth - flange - centroid),
        # Without flanges the shear stress peaks at 1.5 times its mean.
        shear_area=web * clear / (1.0 if flange else 1.5),
        flange_width=width,
        flange_area=width * flange,
    )


@dataclass(frozen=True)
class Beam:
    title: Text
    key: str
    """Its table in the project file."""
    profile: Girder | Stiffener
    steel: Steel
    section: SteelSection
    unbraced: float
